import { ByteBuffer } from "../columns/bytes.js";
import { encodeKey } from "../columns/compare.js";
import { asWords } from "../columns/select.js";
import { isNullAt, layoutOf, type Vector } from "../columns/vector.js";
import type { DataType } from "../data-type.js";
import { hashBytes } from "./interner.js";
import { mixWord } from "./word-index.js";

function mixWords(words: Int32Array, width: number, hashes: Int32Array): void {
  for (let row = 0; row < hashes.length; row++) hashes[row] = mixWord(hashes[row], words[Math.imul(row, width)]);
}

function mixDoubles(values: Float64Array, hashes: Int32Array): void {
  const halves = asWords(values);
  for (let row = 0; row < hashes.length; row++) {
    const value = values[row];
    // Both zeros are one key, and so is every NaN.
    const isPlain = (value | 0) === value || value !== value;
    hashes[row] = mixWord(hashes[row], isPlain ? value | 0 : mixWord(halves[2 * row], halves[2 * row + 1]));
  }
}

/** It is never zero. */
function hashEntry(bytes: Uint8Array, offsets: Int32Array, entry: number): number {
  return hashBytes(bytes, offsets[entry], offsets[entry + 1]) | 1;
}

function mixStrings(bytes: Uint8Array, offsets: Int32Array, hashes: Int32Array): void {
  for (let row = 0; row < hashes.length; row++) hashes[row] = mixWord(hashes[row], hashEntry(bytes, offsets, row));
}

/** The hash of each entry of a dictionary that has been needed so far. */
const entryHashes = /* @__PURE__ */ new WeakMap<Int32Array, Int32Array>();

function mixEntries(bytes: Uint8Array, offsets: Int32Array, codes: Int32Array, hashes: Int32Array): void {
  if (!entryHashes.has(offsets)) entryHashes.set(offsets, new Int32Array(offsets.length));
  const known = entryHashes.get(offsets)!;
  for (let row = 0; row < hashes.length; row++) {
    const entry = codes[row];
    hashes[row] = mixWord(hashes[row], (known[entry] ||= hashEntry(bytes, offsets, entry)));
  }
}

function mixNested(vector: Vector, type: DataType, hashes: Int32Array): void {
  const key = new ByteBuffer();
  for (let row = 0; row < hashes.length; row++) {
    encodeKey(key.clear(), type, vector, row, row + 1);
    hashes[row] = mixWord(hashes[row], hashBytes(key.bytes, 0, key.length));
  }
}

function mixValues(vector: Vector, type: DataType, hashes: Int32Array): void {
  const { values, offsets, codes } = vector;
  const layout = layoutOf(type);
  if (layout === "int64" || layout === "wide") {
    const width = layout === "wide" ? 4 : 2;
    for (let word = 0; word < width; word++) mixWords(asWords(values).subarray(word), width, hashes);
  } else if (layout === "bytes") {
    if (codes === null) mixStrings(values as Uint8Array, offsets, hashes);
    else mixEntries(values as Uint8Array, offsets, codes, hashes);
  } else if (layout !== "number") mixNested(vector, type, hashes);
  else if (values instanceof Float64Array) mixDoubles(values, hashes);
  else if (values instanceof Float32Array) mixDoubles(new Float64Array(values), hashes);
  else mixWords(values instanceof Int32Array ? values : new Int32Array(values as Uint8Array), 1, hashes);
}

function mixNulls(vector: Vector, before: Int32Array, hashes: Int32Array): void {
  for (let row = 0; row < hashes.length; row++) if (isNullAt(vector, row)) hashes[row] = mixWord(before[row], -1);
}

/** Folds each row's value into its hash, in the same way for equal values however they are stored. */
export function hashColumn(vector: Vector, type: DataType, hashes: Int32Array): void {
  const before = vector.validity && hashes.slice();
  if (type.kind !== "null") mixValues(vector, type, hashes);
  if (before) mixNulls(vector, before, hashes);
}
