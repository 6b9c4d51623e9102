import { checkByteCount } from "./bytes.js";
import { gatherValues } from "./gather-values.js";
import type { Allocator } from "./shared.js";
import { borrow, giveBack } from "./spare-memory.js";
import { makeVector, type ValueArray, type Vector } from "./vector.js";

const CACHED_BYTES = 1 << 20;
const TOUCHED_STRINGS = 512;

/** Makes each end the sum of the lengths so far, and returns the last. */
function addLengths(starts: Int32Array, ends: Int32Array): number {
  let end = 0;
  for (let at = 0; at < starts.length; at++) ends[at] = end += ends[at] - starts[at];
  return end;
}

/** The offsets of these entries once they are gathered, and where each starts now. */
export function gatherOffsets(offsets: Int32Array, entries: Int32Array, allocate: Allocator): [Int32Array, Int32Array] {
  const [gathered, starts] = [allocate(Int32Array, entries.length + 1), gatherValues(offsets, 1, entries, borrow)];
  const ends = gatherValues(offsets.subarray(1), 1, entries, (() => gathered.subarray(1)) as Allocator);
  checkByteCount(addLengths(starts, ends));
  return [gathered, starts];
}

const viewOf = ({ buffer, byteOffset, byteLength }: ValueArray): DataView =>
  new DataView(buffer, byteOffset, byteLength);

/** Fetches strings into the cache, in a loop that is short enough for many fetches to be under way at once. */
function touch(bytes: Uint8Array, starts: Int32Array, first: number, last: number): number {
  let sum = 0;
  for (let at = first, most = bytes.length - 1; at < last; at++) sum ^= bytes[Math.min(most, starts[at])];
  return sum;
}

/** Copies sixteen bytes at a time. What runs over a string's end is overwritten by the next. */
function copyStrings(
  source: DataView,
  starts: Int32Array,
  copy: DataView,
  ends: Int32Array,
  first: number,
  last: number,
): void {
  const lastFrom = source.byteLength - 16;
  const lastTo = copy.byteLength - 16;
  for (let at = first; at < last; at++) {
    let from = starts[at];
    let to = ends[at];
    const end = ends[at + 1];
    for (; to < end && to <= lastTo && from <= lastFrom; from += 16, to += 16) {
      copy.setInt32(to, source.getInt32(from, true), true);
      copy.setInt32(to + 4, source.getInt32(from + 4, true), true);
      copy.setInt32(to + 8, source.getInt32(from + 8, true), true);
      copy.setInt32(to + 12, source.getInt32(from + 12, true), true);
    }
    while (to < end) copy.setUint8(to++, source.getUint8(from++));
  }
}

export function gatherStrings(
  vector: Vector,
  entries: Int32Array,
  validity: Uint8Array | null,
  allocate: Allocator,
): Vector {
  const [offsets, starts] = gatherOffsets(vector.offsets, entries, allocate);
  const values = allocate(Uint8Array, offsets[entries.length]);
  const [source, copy] = [viewOf(vector.values), viewOf(values)];
  for (let first = 0; first < entries.length; first += TOUCHED_STRINGS) {
    const last = Math.min(entries.length, first + TOUCHED_STRINGS);
    // Storing the sum, where a string is about to go, keeps the reads from being optimised away.
    if (source.byteLength > CACHED_BYTES)
      values[offsets[first]] = touch(vector.values as Uint8Array, starts, first, last);
    copyStrings(source, starts, copy, offsets, first, last);
  }
  giveBack(starts);
  return makeVector(entries.length, { validity, values, offsets });
}
