import { gather } from "../../../runtime/columns/select.js";
import { isNullAt, makeVector, NO_OFFSETS, rowNumbers, type Vector } from "../../../runtime/columns/vector.js";
import type { DataType, Field } from "../../../runtime/data-type.js";
import { refuseNull } from "../../../runtime/operators/enforce.js";
import { isOptional, REPEATED_NAMES, storedFields } from "./schema.js";

/** One primitive column, with an entry for each value, each null and each empty list. */
export interface Leaf {
  readonly path: readonly string[];
  readonly type: DataType;
  /** The highest definition and repetition levels. */
  readonly defined: number;
  readonly depth: number;
  readonly definitions: Int32Array;
  /** Empty outside lists. */
  readonly repetitions: Int32Array;
  /** Those of the entries that have one. */
  readonly values: Vector;
}

/** The entries so far on the way down to a leaf. */
interface Entries extends Pick<Leaf, "defined" | "depth" | "repetitions"> {
  /** Each one's row in the current vector, or the complement of the definition level at which it ended. */
  readonly rows: Int32Array;
}

/** Takes a column apart into its leaves, one at a time. */
export function shred(field: Field, vector: Vector): Iterable<Leaf> {
  const rows = rowNumbers(vector.length).subarray(0, vector.length);
  return descend(field, vector, { rows, repetitions: NO_OFFSETS, defined: 0, depth: 0 }, [field.name]);
}

function* descend(field: Field, vector: Vector, outer: Entries, path: readonly string[]): Iterable<Leaf> {
  const { type } = field;
  let entries = withoutNulls(field, vector, outer, path);
  let { children } = vector;
  if (type.kind === "array" || type.kind === "map") {
    entries = intoLists(vector.offsets, entries);
    path = [...path, REPEATED_NAMES[type.kind]];
    if (type.kind === "map") children = children[0].children;
  } else if (type.kind !== "struct") yield leafOf(type, vector, entries, path);
  for (const [at, child] of storedFields(type).entries())
    yield* descend(child, children[at], entries, [...path, child.name]);
}

function withoutNulls(field: Field, vector: Vector, entries: Entries, path: readonly string[]): Entries {
  const mayBeNull = isOptional(field);
  const isVoid = field.type.kind === "null";
  let { rows } = entries;
  if (vector.validity !== null || isVoid) {
    rows = rows.slice();
    for (let at = 0; at < rows.length; at++) {
      if (rows[at] < 0 || !(isVoid || isNullAt(vector, rows[at]))) continue;
      if (!mayBeNull) refuseNull(path.join("."));
      rows[at] = ~entries.defined;
    }
  }
  return { ...entries, rows, defined: entries.defined + +mayBeNull };
}

function intoLists(offsets: Int32Array, { rows: lists, repetitions: outer, defined, depth }: Entries): Entries {
  let count = 0;
  for (const list of lists) count += list < 0 ? 1 : Math.max(1, offsets[list + 1] - offsets[list]);
  const rows = new Int32Array(count);
  const repetitions = new Int32Array(count).fill(depth + 1);
  for (let at = 0, to = 0; at < lists.length; at++) {
    const list = lists[at];
    repetitions[to] = depth === 0 ? 0 : outer[at];
    if (list < 0) rows[to++] = list;
    else if (offsets[list] === offsets[list + 1]) rows[to++] = ~defined;
    else for (let element = offsets[list]; element < offsets[list + 1]; element++) rows[to++] = element;
  }
  return { rows, repetitions, defined: defined + 1, depth: depth + 1 };
}

function leafOf(
  type: DataType,
  vector: Vector,
  { rows, repetitions, defined, depth }: Entries,
  path: readonly string[],
): Leaf {
  const definitions = new Int32Array(rows.length).fill(defined);
  let count = rows.length;
  for (let at = 0; at < rows.length; at++) {
    if (rows[at] >= 0) continue;
    definitions[at] = ~rows[at];
    count--;
  }
  let values = makeVector(vector.length, { ...vector, validity: null });
  if (count < vector.length) {
    const present = new Int32Array(count);
    for (let at = 0, to = 0; to < count; at++) if (rows[at] >= 0) present[to++] = rows[at];
    values = gather(values, type, present);
  }
  return { path, type, defined, depth, definitions, repetitions, values };
}
