import { decodeText } from "../columns/bytes.js";
import { isNullAt, type Vector } from "../columns/vector.js";
import type { DataType } from "../data-type.js";

/** What `columnValues` is for a basic type. */
export function basicValues(vector: Vector, { kind }: DataType, start = 0, end = vector.length): unknown[] {
  const values = new Array<unknown>(end - start);
  const numbers = vector.values;
  if (kind === "boolean") for (let row = start; row < end; row++) values[row - start] = numbers[row] !== 0;
  else if (kind !== "string") for (let row = start; row < end; row++) values[row - start] = numbers[row];
  else if (vector.codes === null) decodeRuns(vector, start, end, values);
  else decodeEntries(vector, vector.codes, start, end, values);
  return withNulls(values, vector, start);
}

/** Overwrites the values of null rows. The first value is that of row `start`. */
export function withNulls(values: unknown[], vector: Vector, start: number): unknown[] {
  if (vector.validity === null) return values;
  for (let at = 0; at < values.length; at++) if (isNullAt(vector, start + at)) values[at] = null;
  return values;
}

/** A slice can keep its whole run alive, and one character beyond ASCII spoils a run, so runs are short. */
const RUN_BYTES = 2048;

function decodeRuns({ values, offsets }: Vector, start: number, end: number, texts: unknown[]): void {
  const bytes = values as Uint8Array;
  for (let row = start; row < end;) {
    const first = offsets[row];
    let stop = row + 1;
    while (stop < end && offsets[stop + 1] - first <= RUN_BYTES) stop++;
    let seen = 0;
    for (let at = first, last = offsets[stop]; at < last; at++) seen |= bytes[at];
    if (seen < 0x80) {
      const run = decodeText(bytes, first, offsets[stop]);
      for (; row < stop; row++) texts[row - start] = run.slice(offsets[row] - first, offsets[row + 1] - first);
    } else {
      for (; row < stop; row++) texts[row - start] = decodeText(bytes, offsets[row], offsets[row + 1]);
    }
  }
}

const dictionaries = /* @__PURE__ */ new WeakMap<Int32Array, string[]>();

function decodeEntries(vector: Vector, codes: Int32Array, start: number, end: number, texts: unknown[]): void {
  const { values, offsets } = vector;
  let entries = dictionaries.get(offsets);
  if (entries === undefined) dictionaries.set(offsets, (entries = new Array<string>(offsets.length)));
  for (let row = start; row < end; row++) {
    const code = codes[row];
    texts[row - start] = entries[code] ??= decodeText(values as Uint8Array, offsets[code], offsets[code + 1]);
  }
}
