import { NO_BYTES } from "../../runtime/columns/vector.js";
import { FlintsetError } from "../../runtime/errors.js";
import { type ArrowData, hasLargeOffsets } from "./model.js";

export function damaged(problem: string, cause?: unknown): FlintsetError {
  return new FlintsetError("INVALID_ARROW_DATA", problem, {
    cause,
    advice: "Check that it is Arrow IPC data, and whole.",
  });
}

export interface ViewClass<View> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): View;
  readonly BYTES_PER_ELEMENT: number;
}

/** Items `start` up to `end` of a buffer, as another class. They are copied only if they are not aligned for it. */
export function viewOf<View>(
  Class: ViewClass<View>,
  source: ArrayBufferView = NO_BYTES,
  start: number,
  end: number,
): View {
  const size = Class.BYTES_PER_ELEMENT;
  if (start === end) return new Class(NO_BYTES.buffer, 0, 0);
  if (start < 0 || end < start || end * size > source.byteLength) throw damaged("an Arrow buffer is too short");
  const from = source.byteOffset + start * size;
  if (from % size === 0) return new Class(source.buffer, from, end - start);
  return new Class(source.buffer.slice(from, from + (end - start) * size), 0, end - start);
}

export function bytesOf(source: ArrayBufferView | undefined, start: number, end: number): Uint8Array {
  return viewOf<Uint8Array>(Uint8Array, source, start, end);
}

/** A range of bits, moved to start at bit zero. */
export function sliceBits(bitmap: ArrayBufferView | undefined, start: number, end: number): Uint8Array {
  const source = bytesOf(bitmap, start >> 3, (end + 7) >> 3);
  const shift = start & 7;
  if (shift === 0) return source;
  const bits = new Uint8Array((end - start + 7) >> 3);
  for (let at = 0; at < bits.length; at++) bits[at] = (source[at] | ((source[at + 1] ?? 0) << 8)) >> shift;
  return bits;
}

export function isSet(bitmap: Uint8Array | null, at: number): boolean {
  return bitmap === null || (bitmap[at >> 3] & (1 << (at & 7))) !== 0;
}

export function validityIn(data: ArrowData, start: number, end: number): Uint8Array | null {
  return data.nullCount > 0 ? sliceBits(data.nullBitmap, data.offset + start, data.offset + end) : null;
}

export function evenOffsets(count: number, size: number): Int32Array {
  const offsets = new Int32Array(count + 1);
  for (let at = 0; at <= count; at++) offsets[at] = at * size;
  return offsets;
}

/** The offsets of some rows, checked and moved to start at zero, and what was taken from each for that. */
export function offsetsIn(data: ArrowData, start: number, end: number): { offsets: Int32Array; first: number } {
  if (start === end) return { offsets: new Int32Array(1), first: 0 };
  const stored = hasLargeOffsets(data.type)
    ? doublesOf(viewOf<Int32Array>(Int32Array, data.valueOffsets, 2 * start, 2 * end + 2))
    : viewOf<Int32Array>(Int32Array, data.valueOffsets, start, end + 1);
  for (let at = 1; at < stored.length; at++)
    if (stored[at] < stored[at - 1]) throw damaged("Arrow offsets go backwards");
  const first = stored[0];
  if (stored[end - start] - first >= 2 ** 31) {
    throw new FlintsetError("COLUMN_TOO_LARGE", `${end - start} rows of an Arrow column hold more than 2 GiB`, {
      advice: "Write the data in smaller record batches.",
    });
  }
  return { offsets: rebased(stored), first };
}

export function rebased(stored: Int32Array | Float64Array): Int32Array {
  const first = stored[0];
  if (first === 0 && stored instanceof Int32Array) return stored;
  const offsets = new Int32Array(stored.length);
  for (let at = 0; at < offsets.length; at++) offsets[at] = stored[at] - first;
  return offsets;
}

/** The nearest doubles to signed 64-bit integers, given as their halves. */
export function doublesOf(halves: Int32Array): Float64Array {
  const doubles = new Float64Array(halves.length / 2);
  for (let at = 0; at < doubles.length; at++) doubles[at] = halves[2 * at + 1] * 2 ** 32 + (halves[2 * at] >>> 0);
  return doubles;
}

/** A bit for each of the first `count` flags, set where it is not zero. */
export function packedBits(flags: Uint8Array | Int32Array, count = flags.length): Uint8Array {
  const bits = new Uint8Array((count + 7) >> 3);
  for (let row = 0; row < count; row++) bits[row >> 3] |= +(flags[row] !== 0) << (row & 7);
  return bits;
}
