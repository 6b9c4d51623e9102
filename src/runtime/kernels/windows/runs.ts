import { equalBytes } from "../../columns/bytes.js";
import { compareRows } from "../../columns/compare.js";
import { asWords } from "../../columns/select.js";
import type { Allocator } from "../../columns/shared.js";
import { codesOf, isNullAt, layoutOf, type Vector } from "../../columns/vector.js";
import type { DataType } from "../../data-type.js";

// Each of these sets `changes` for the rows whose value is not that of the row before.

function markWords(words: Int32Array, width: number, changes: Uint8Array): void {
  for (let word = 0; word < width; word++) {
    for (let row = 1, at = width + word; row < changes.length; row++, at += width)
      changes[row] |= +(words[at] !== words[at - width]);
  }
}

function markNumbers(values: Float64Array, changes: Uint8Array): void {
  for (let row = 1; row < changes.length; row++) {
    const before = values[row - 1];
    const value = values[row];
    changes[row] |= +(value !== before && (value === value || before === before));
  }
}

function markBytes(vector: Vector, changes: Uint8Array): void {
  const [bytes, offsets, codes] = [vector.values as Uint8Array, vector.offsets, codesOf(vector)];
  for (let row = 1; row < changes.length; row++) {
    const before = codes[row - 1];
    const entry = codes[row];
    if (
      entry !== before &&
      !equalBytes(bytes, offsets[before], offsets[before + 1], bytes, offsets[entry], offsets[entry + 1])
    )
      changes[row] = 1;
  }
}

function markValues(vector: Vector, type: DataType, changes: Uint8Array): void {
  const { values } = vector;
  switch (layoutOf(type)) {
    case "bytes":
      return markBytes(vector, changes);
    case "int64":
      return markWords(asWords(values), 2, changes);
    case "wide":
      return markWords(asWords(values), 4, changes);
    case "number":
      if (values instanceof Int32Array) return markWords(values, 1, changes);
      return markNumbers(values instanceof Float64Array ? values : new Float64Array(values as Uint8Array), changes);
    default:
      for (let row = 1; row < changes.length; row++)
        changes[row] |= +(compareRows(type, vector, row - 1, vector, row) !== 0);
  }
}

/** Marks the rows of a sorted key at which a new run of equal values starts. */
export function markChanges(vector: Vector, type: DataType, changes: Uint8Array): void {
  if (vector.validity === null) return markValues(vector, type, changes);
  const own = new Uint8Array(changes.length);
  markValues(vector, type, own);
  for (let row = 1; row < changes.length; row++) {
    const isNull = isNullAt(vector, row);
    changes[row] |= isNull !== isNullAt(vector, row - 1) ? 1 : isNull ? 0 : own[row];
  }
}

/** For each row, where its run starts. */
export function runStarts(changes: Uint8Array, allocate: Allocator): Int32Array {
  const starts = allocate(Int32Array, changes.length);
  for (let row = 1, start = 0; row < changes.length; row++) starts[row] = start = changes[row] === 0 ? start : row;
  return starts;
}

/** For each row, one past the last row of its run. */
export function runEnds(changes: Uint8Array, allocate: Allocator): Int32Array {
  const ends = allocate(Int32Array, changes.length);
  for (let end = changes.length, row = end - 1; row >= 0; row--) {
    ends[row] = end;
    if (changes[row] !== 0) end = row;
  }
  return ends;
}
