import { decodeText } from "../../../runtime/columns/bytes.js";
import { vectorOf } from "../../../runtime/columns/datum.js";
import { isNullAt, makeVector, type Vector } from "../../../runtime/columns/vector.js";
import { FlintsetError } from "../../../runtime/errors.js";
import { EntryMemo } from "../../../runtime/operators/entry-memo.js";
import { Interner } from "../../../runtime/operators/interner.js";
import { describeValue } from "../../../runtime/rows/misfit.js";
import type { Workspace } from "../../wasm/workspace.js";
import type { LeafReader } from "./leaf-reader.js";
import { offsetsOf, rowOfEntry, rowOfPlace, validityOf } from "./levels.js";
import type { Part } from "./projection.js";
import type { Levels } from "./schema.js";
import { Scratch } from "./scratch.js";

/** Makes a part's vector from what its leaves have just read. `where` names a row of the batch. */
export type Assembler = (length: number, where: (row: number) => string) => Vector;

export function assemblerOf(part: Part, leaves: readonly LeafReader[], workspace: Workspace): Assembler {
  const { type, from, path } = part;
  if (from === undefined) {
    let nulls: Vector | undefined;
    return (length) => (nulls?.length === length ? nulls : (nulls = vectorOf(type, new Array(length).fill(null))));
  }
  const { levels } = from;
  const leaf = leaves[from.leaf];
  const children = part.children.map((child) => assemblerOf(child, leaves, workspace));
  const scratch = new Scratch(workspace);
  const findStranger = type.kind === "string" && type.values ? strangerFinder(type.values) : undefined;

  return (length, where) => {
    const validity = validityOf(leaf, levels, length, scratch);
    if (validity !== null && levels.isOptional && !part.nullable) refuseNulls(leaf, levels, path, where);
    if (type.kind === "struct")
      return makeVector(length, { validity, children: children.map((child) => child(length, where)) });
    if (type.kind === "array" || type.kind === "map") {
      const offsets = offsetsOf(leaf, levels, length, scratch.next);
      return makeVector(length, { validity, offsets, children: [children[0](offsets[length], where)] });
    }
    const vector = leaf.sink!.finish(length, validity);
    const stranger = findStranger?.(vector);
    if (stranger === undefined) return vector;
    throw new FlintsetError("INVALID_EXTERNAL_TYPE", `column '${path}' is ${stranger.problem}`, {
      location: where(rowOfPlace(leaf, levels, stranger.place)),
      advice: "Add it to the declared values, or declare a string.",
    });
  };
}

/** A value inside a null one is null too, which is no fault. */
function refuseNulls(leaf: LeafReader, { defined }: Levels, path: string, where: (row: number) => string): void {
  const entry = leaf.definitions.subarray(0, leaf.entryCount).indexOf(defined - 1);
  if (entry < 0) return;
  throw new FlintsetError("NOT_NULL_ASSERT_VIOLATION", `column '${path}' is null, but it is not nullable`, {
    location: where(rowOfEntry(leaf, entry)),
    advice: "Declare it nullable.",
  });
}

/** Finds the first string that is outside a union. */
function strangerFinder(values: readonly string[]): (vector: Vector) => { place: number; problem: string } | undefined {
  const allowed = Interner.of(values);
  const memo = new EntryMemo();
  return (vector) => {
    const { offsets, codes } = vector;
    const bytes = vector.values as Uint8Array;
    const known = memo.slotsFor(vector);
    for (let place = 0; place < vector.length; place++) {
      const entry = codes === null ? place : codes[place];
      if (known[entry] >= 0 || isNullAt(vector, place)) continue;
      if ((known[entry] = allowed.find(bytes, offsets[entry], offsets[entry + 1])) >= 0) continue;
      const found = describeValue(decodeText(bytes, offsets[entry], offsets[entry + 1]));
      return { place, problem: `${found}, which is not one of ${values.map(describeValue).join(", ")}` };
    }
    return undefined;
  };
}
