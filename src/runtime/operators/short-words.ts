import { compareRows } from "../columns/compare.js";
import { gather } from "../columns/select.js";
import type { Allocator } from "../columns/shared.js";
import { layoutOf, makeVector, rowNumbers, type Vector } from "../columns/vector.js";
import type { DataType } from "../data-type.js";
import { bytesReader, entryReader, integerReader, type WordReader, wordReader } from "./sort-words.js";

// Readers that are fitted to one vector's values, so that its first word settles most of the order.

/** Fewer rows than this are not worth a look at their values. */
const LEAST_ROWS = 64;

function fitsInt32(values: Float64Array, length: number): boolean {
  for (let row = 0; row < length; row++) if ((values[row] | 0) !== values[row]) return false;
  return true;
}

/** The entries that a dictionary's rows use. It sets their `marks`. */
function usedEntries(codes: Int32Array, length: number, marks: Int32Array): Int32Array {
  const used = new Int32Array(Math.min(length, marks.length));
  let count = 0;
  for (let row = 0; row < length; row++) {
    const entry = codes[row];
    if (marks[entry] !== 0) continue;
    marks[entry] = 1;
    used[count++] = entry;
  }
  return used.subarray(0, count);
}

/** Sorts the entries, which need not be distinct, so that a row's word is its entry's place. */
function rankReader(vector: Vector, type: DataType, sort: (vector: Vector) => Int32Array): WordReader | undefined {
  const { length, values, offsets } = vector;
  const ranks = new Int32Array(offsets.length);
  const used = usedEntries(vector.codes!, length, ranks);
  if (2 * used.length > length) return undefined;
  const entries = gather(makeVector(offsets.length - 1, { values, offsets }), type, used);
  let rank = 0;
  sort(entries).forEach((entry, at, order) => {
    if (at > 0 && compareRows(type, entries, order[at - 1], entries, entry) !== 0) rank++;
    ranks[used[entry]] = rank;
  });
  return entryReader(vector.codes!, ranks);
}

function leastOf(words: Int32Array, flip: number): number {
  let least = words[0] ^ flip;
  for (let at = 1; at < words.length; at++) if ((words[at] ^ flip) < least) least = words[at] ^ flip;
  return least ^ flip;
}

/** Replaces each high word by its distance from the least, followed by as much of the low word as there is room for. */
function pack(highs: Int32Array, lows: Int32Array, least: number, room: number): void {
  for (let at = 0; at < highs.length; at++)
    highs[at] = (((highs[at] - least) << room) | ((lows[at] ^ (1 << 31)) >>> (32 - room))) ^ (1 << 31);
}

/** For values of two words. Those that lie close together, as in one range of a sort, differ little in the first. */
function packedReader(reader: WordReader, length: number, allocate: Allocator): WordReader {
  const [highs, lows] = [allocate(Int32Array, length), allocate(Int32Array, length)];
  reader.fill(rowNumbers(length), highs, 0, length, 0);
  reader.fill(rowNumbers(length), lows, 0, length, 1);
  const least = leastOf(highs, 0);
  const room = Math.clz32(leastOf(highs, -1) - least);
  if (room === 32) return integerReader(lows, 1);
  if (room > 0) pack(highs, lows, least, room);
  const parts = [integerReader(highs, 1), integerReader(lows, 1)];
  return {
    fill: (rows, words, start, end, depth) => parts[depth].fill(rows, words, start, end, 0),
    hasMore: (_, depth) => depth === 0,
  };
}

/** How many leading bytes all the strings have in common. */
function commonPrefix(bytes: Uint8Array, offsets: Int32Array, length: number): number {
  const first = offsets[0];
  let common = offsets[1] - first;
  for (let row = 1; row < length && common > 0; row++) {
    const start = offsets[row];
    const most = Math.min(common, offsets[row + 1] - start);
    for (common = 0; common < most && bytes[start + common] === bytes[first + common];) common++;
  }
  return common;
}

/** Skips what the strings have in common, and reads their second word ahead, while the rows are still in the order of memory. */
function stringReader(vector: Vector, allocate: Allocator): WordReader {
  const { length, values, offsets } = vector;
  const reader = bytesReader(vector, commonPrefix(values as Uint8Array, offsets, length));
  const second = allocate(Int32Array, length);
  reader.fill(rowNumbers(length), second, 0, length, 1);
  const readAhead = integerReader(second, 1);
  return {
    fill: (rows, words, start, end, depth) =>
      depth === 1 ? readAhead.fill(rows, words, start, end, 0) : reader.fill(rows, words, start, end, depth),
    hasMore: (word, depth) => reader.hasMore(word, depth),
  };
}

/** Like `wordReader`, but its words compare only with each other. `sort` orders the rows of a vector of this type. */
export function shortReader(
  vector: Vector,
  type: DataType,
  sort: (vector: Vector) => Int32Array,
  allocate: Allocator,
): WordReader | undefined {
  const { length, values, codes } = vector;
  const reader = wordReader(vector, type);
  if (length < LEAST_ROWS) return reader;
  if (codes !== null) return rankReader(vector, type, sort) ?? reader;
  if (layoutOf(type) === "bytes") return stringReader(vector, allocate);
  if (values instanceof Float64Array && fitsInt32(values, length)) {
    const words = allocate(Int32Array, length);
    words.set(values.subarray(0, length));
    return integerReader(words, 1);
  }
  return values instanceof Float64Array || layoutOf(type) === "int64"
    ? packedReader(reader!, length, allocate)
    : reader;
}
