import type { ColumnBuilder } from "../../columns/column-builder.js";
import { compareRows } from "../../columns/compare.js";
import { isNullAt, type Vector } from "../../columns/vector.js";
import { fail } from "../../errors.js";

/** Spark's limit, which 32-bit offsets share. */
const MAX_ELEMENTS = 2_147_483_632;

export function failArrayIndex(code: string, index: number | bigint, length: number, tolerant: string): never {
  const size = `${length} element${length === 1 ? "" : "s"}`;
  return fail(code, `the index ${index} is outside an array of ${size}`, `Use ${tolerant}() to have null instead.`);
}

/** Passes the length of an array that is about to be made, or refuses it. */
export function checkArrayLength(length: number): number {
  if (length <= MAX_ELEMENTS) return length;
  return fail(
    "COLLECTION_SIZE_LIMIT_EXCEEDED.PARAMETER",
    `an array of ${length} elements is too long`,
    `The most is ${MAX_ELEMENTS}.`,
  );
}

export function appendElements(target: ColumnBuilder, vector: Vector, start: number, end: number): void {
  for (let row = start; row < end; row++) target.appendFrom(vector, row);
}

/** Up to this many elements, insertion beats the built-in sort. */
const MOST_INSERTED = 16;
const fewRows = new Int32Array(MOST_INSERTED);

/** Appends elements in order. `direction` is 1 or -1, and `nulls` is -1 to put nulls first or 1 to put them last. */
export function sortElements(
  target: ColumnBuilder,
  vector: Vector,
  start: number,
  end: number,
  direction: number,
  nulls: number,
): void {
  if (end - start > MOST_INSERTED) {
    return sortElementsBy(target, vector, start, end, (a, b) => compare(target, vector, a, b, direction, nulls));
  }
  for (let row = start; row < end; row++) {
    let at = row - start;
    for (; at > 0 && compare(target, vector, fewRows[at - 1], row, direction, nulls) > 0; at--)
      fewRows[at] = fewRows[at - 1];
    fewRows[at] = row;
  }
  for (let at = 0; at < end - start; at++) target.appendFrom(vector, fewRows[at]);
}

function compare(
  target: ColumnBuilder,
  vector: Vector,
  a: number,
  b: number,
  direction: number,
  nulls: number,
): number {
  if (isNullAt(vector, a) || isNullAt(vector, b)) return nulls * (+isNullAt(vector, a) - +isNullAt(vector, b));
  if (target.layout === "number") {
    const difference = (vector.values[a] as number) - (vector.values[b] as number);
    if (!Number.isNaN(difference)) return direction * difference;
  }
  return direction * compareRows(target.type, vector, a, vector, b);
}

/** Appends elements in the order that a comparison of their rows gives. Equal ones keep their order. */
export function sortElementsBy(
  target: ColumnBuilder,
  vector: Vector,
  start: number,
  end: number,
  comparison: (a: number, b: number) => number,
): void {
  const rows = Array.from({ length: end - start }, (_, at) => start + at);
  for (const row of rows.sort(comparison)) target.appendFrom(vector, row);
}
