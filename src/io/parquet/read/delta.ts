import { copyBytes } from "../../../runtime/columns/bytes.js";
import { makeVector, type Vector } from "../../../runtime/columns/vector.js";
import { kernelsFor } from "../../wasm/kernels.js";
import { damaged } from "../errors.js";
import { type ByteCursor, dataViewOf } from "../format/cursor.js";
import { MAX_PAGE_BYTES } from "../limits.js";
import { bitsAt, unpackGroups } from "./hybrid.js";
import { checkPageBytes, type Scratch } from "./scratch.js";

/** Past this, which no writer nears, a kernel's counts could overflow. */
const MOST_KERNEL_BLOCK = 1 << 20;

/** DELTA_BINARY_PACKED: at most `most` integers, each of one or two 32-bit `words`. */
export function decodeDeltas(cursor: ByteCursor, most: number, words: number, scratch: Scratch): Int32Array {
  const [blockSize, miniblocks, count] = [cursor.varint(), cursor.varint(), cursor.varint()];
  const miniSize = blockSize / miniblocks;
  if (count > most || !(miniSize > 0 && miniSize % 8 === 0)) throw damaged("a page of deltas has a bad header");
  // A group is unpacked whole, so there is room for one more.
  const values = scratch.array<Int32Array>(Int32Array, words * count + 8);
  cursor.zigzagHalves(values);
  const kernels = blockSize <= MOST_KERNEL_BLOCK ? kernelsFor(cursor.bytes, values) : undefined;
  const start = cursor.bytes.byteOffset + cursor.at;
  const size = kernels?.addDeltas(start, cursor.left, miniblocks, miniSize, count, 4 * words, values.byteOffset) ?? -1;
  if (size >= 0) cursor.at += size;
  else addDeltas(cursor, miniblocks, miniSize, count, words, values);
  return values.subarray(0, words * count);
}

function addDeltas(
  cursor: ByteCursor,
  miniblocks: number,
  miniSize: number,
  count: number,
  words: number,
  values: Int32Array,
): void {
  const { bytes } = cursor;
  const view = dataViewOf(bytes);
  const least = new Int32Array(2);
  for (let at = 1; at < count;) {
    cursor.zigzagHalves(least);
    const widths = cursor.take(miniblocks);
    for (let mini = 0; mini < miniblocks && at < count; mini++) {
      const width = widths[mini];
      const end = Math.min(count, at + miniSize);
      // DuckDB does not let 32-bit differences wrap round, so they may be wider than their type.
      if (width > 64 || (end - at) * width > 8 * cursor.left) throw damaged("a page of deltas ends too soon");
      if (width > 32 && words === 2) addWide(bytes, cursor.at, width, least, values, at, end);
      else if (words === 2) {
        // They are unpacked into the second half of the room that they will fill.
        unpackGroups(bytes, view, cursor.at, width, (end - at + 7) >> 3, values, at + end);
        addToPairs(values, least[0], least[1], at, end);
      } else {
        unpackGroups(bytes, view, cursor.at, width, (end - at + 7) >> 3, values, at);
        addToWords(values, least[0], at, end);
      }
      cursor.at += Math.min(cursor.left, (miniSize / 8) * width);
      at = end;
    }
  }
}

function addToWords(values: Int32Array, least: number, at: number, end: number): void {
  for (let value = values[at - 1]; at < end; at++) values[at] = value = (value + least + values[at]) | 0;
}

/** The carry out of the 32-bit addition that gave `sum`. */
const carryOf = (left: number, right: number, sum: number): number => ((left & right) | ((left | right) & ~sum)) >>> 31;

function addToPairs(halves: Int32Array, leastLow: number, leastHigh: number, at: number, end: number): void {
  let low = halves[2 * at - 2];
  let high = halves[2 * at - 1];
  for (; at < end; at++) {
    const extra = halves[at + end];
    const step = (leastLow + extra) | 0;
    const sum = (low + step) | 0;
    halves[2 * at] = sum;
    halves[2 * at + 1] = high = (high + leastHigh + carryOf(leastLow, extra, step) + carryOf(low, step, sum)) | 0;
    low = sum;
  }
}

function addWide(
  bytes: Uint8Array,
  from: number,
  width: number,
  least: Int32Array,
  halves: Int32Array,
  at: number,
  end: number,
): void {
  for (let bit = 0; at < end; at++, bit += width) {
    const low = (halves[2 * at - 2] >>> 0) + (least[0] >>> 0) + (bitsAt(bytes, from, bit, 32) >>> 0);
    const high = bitsAt(bytes, from, bit + 32, width - 32);
    halves[2 * at] = low;
    halves[2 * at + 1] = halves[2 * at - 1] + least[1] + high + ((low / 2 ** 32) | 0);
  }
}

function offsetsOf(lengths: Int32Array, scratch: Scratch): Int32Array {
  const offsets = scratch.array<Int32Array>(Int32Array, lengths.length + 1).fill(0, 0, 1);
  const total =
    kernelsFor(lengths, offsets)?.sumLengths(lengths.byteOffset, lengths.length, offsets.byteOffset) ??
    sumLengths(lengths, offsets);
  if (total > MAX_PAGE_BYTES && lengths.some((length) => length < 0)) throw damaged("a value has a negative length");
  checkPageBytes(total);
  return offsets;
}

function sumLengths(lengths: Int32Array, offsets: Int32Array): number {
  let total = 0;
  for (let index = 0; index < lengths.length; index++) offsets[index + 1] = total += lengths[index] >>> 0;
  return total;
}

/** DELTA_LENGTH_BYTE_ARRAY: all the lengths, and then all the bytes. */
export function decodeDeltaLengths(cursor: ByteCursor, most: number, scratch: Scratch): Vector {
  const lengths = decodeDeltas(cursor, most, 1, scratch);
  const offsets = offsetsOf(lengths, scratch.next);
  return makeVector(lengths.length, { offsets, values: cursor.take(offsets[lengths.length]) });
}

/** DELTA_BYTE_ARRAY: how much each value shares with the one before, and then the rest of each. */
export function decodeDeltaBytes(cursor: ByteCursor, most: number, scratch: Scratch): Vector {
  const shared = decodeDeltas(cursor, most, 1, scratch);
  const [forOffsets, forValues] = [scratch.next, scratch.next.next];
  const { length, offsets: starts, values: rests } = decodeDeltaLengths(cursor, most, forValues.next);
  if (length !== shared.length) throw damaged("a page's prefixes and suffixes differ in number");
  const offsets = offsetsOf(wholeLengths(shared, starts, forValues.array<Int32Array>(Int32Array, length)), forOffsets);
  const values = forValues.bytes(offsets[length]);
  const kernels = kernelsFor(shared, starts, rests, offsets, values);
  kernels?.joinPrefixes(
    shared.byteOffset,
    starts.byteOffset,
    rests.byteOffset,
    length,
    offsets.byteOffset,
    values.byteOffset,
  );
  for (let index = 0; !kernels && index < length; index++) {
    if (index > 0) copyBytes(values, offsets[index - 1], offsets[index - 1] + shared[index], values, offsets[index]);
    copyBytes(rests as Uint8Array, starts[index], starts[index + 1], values, offsets[index] + shared[index]);
  }
  return makeVector(length, { offsets, values });
}

function wholeLengths(shared: Int32Array, starts: Int32Array, lengths: Int32Array): Int32Array {
  for (let index = 0, previous = 0; index < lengths.length; index++) {
    if (shared[index] >>> 0 > previous) throw damaged("a value shares more than the one before it has");
    lengths[index] = previous = shared[index] + starts[index + 1] - starts[index];
  }
  return lengths;
}
