import { copyBytes } from "../../runtime/columns/bytes.js";
import { kernelsFor } from "../wasm/kernels.js";

/** The longest copy makes 64 bytes from three. */
const MAX_RATIO = 22;
/** A tag that has this for a literal's length is followed by one byte of length; the next tag by two; and so on. */
export const LONG_LITERAL = 60;
/** More than the longest short literal or copy, with its overshoot. */
const SLACK = 80;

function headerOf(source: Uint8Array, most: number): { size: number; end: number } {
  let [size, end] = [0, 0];
  do size += (source[end] & 0x7f) * 2 ** (7 * end);
  while (source[end++] >= 0x80 && end < 5);
  if (end > source.length || size > Math.min(most, MAX_RATIO * source.length))
    throw new Error("a Snappy block claims too many bytes");
  return { size, end };
}

/** Reads one of Snappy's raw blocks, with no framing. It is a `Decompressor`. */
export function decompressSnappy(source: Uint8Array, most: number, allocate: (size: number) => Uint8Array): Uint8Array {
  const { size, end: start } = headerOf(source, most);
  const target = allocate(size);
  const kernels = kernelsFor(source, target);
  if (kernels?.expandSnappy(source.byteOffset + start, source.length - start, target.byteOffset, size)) return target;
  const input = new DataView(source.buffer, source.byteOffset, source.length);
  const output = new DataView(target.buffer, target.byteOffset, size);
  const place = Int32Array.of(start, 0);
  while (place[0] < source.length) {
    expandQuickly(input, source.length - SLACK, output, size - SLACK, place);
    expandOne(source, target, place);
  }
  if (place[1] < size || place[0] > source.length) throw new Error("a Snappy block ends too soon");
  return target;
}

// After its length, a block is literal bytes and copies of earlier output. A tag's low two bits say which. `place` is
// how far the source and the target have got.

/** Moves whole words, which may overshoot, and stops near either end and at any tag that is rare or wrong. */
function expandQuickly(
  input: DataView,
  inputEnd: number,
  output: DataView,
  outputEnd: number,
  place: Int32Array,
): void {
  let at = place[0];
  let to = place[1];
  while (at < inputEnd && to < outputEnd) {
    const word = input.getInt32(at, true);
    const high = (word >> 2) & 63;
    if ((word & 3) === 0) {
      if (high >= LONG_LITERAL) break;
      output.setInt32(to, input.getInt32((at + 1) | 0, true), true);
      for (let done = 4; done <= high; done += 4)
        output.setInt32((to + done) | 0, input.getInt32((at + 1 + done) | 0, true), true);
      at = (at + high + 2) | 0;
      to = (to + high + 1) | 0;
      continue;
    }
    // All ones if the distance takes two bytes. A branch on that would be mispredicted.
    const isFar = (word << 30) >> 31;
    const distance = ((word >> 8) & (0xff | (isFar & 0xff00))) | ((word << 3) & 0x700 & ~isFar);
    const end = (to + ((((high & 7) + 4) & ~isFar) | ((high + 1) & isFar))) | 0;
    const from = (to - distance) | 0;
    if ((word & 3) === 3 || from < 0 || distance === 0) break;
    if (distance < 4) for (; to < end; to++) output.setUint8(to, output.getUint8(to - distance));
    else {
      output.setInt32(to, output.getInt32(from, true), true);
      output.setInt32((to + 4) | 0, output.getInt32((from + 4) | 0, true), true);
      for (to = (to + 8) | 0; to < end; to = (to + 8) | 0) {
        output.setInt32(to, output.getInt32((to - distance) | 0, true), true);
        output.setInt32((to + 4) | 0, output.getInt32((to + 4 - distance) | 0, true), true);
      }
    }
    at = (at + 2 - isFar) | 0;
    to = end;
  }
  place[0] = at;
  place[1] = to;
}

function expandOne(source: Uint8Array, target: Uint8Array, place: Int32Array): void {
  let to = place[1];
  const tag = source[place[0]];
  const kind = tag & 3;
  const high = tag >> 2;
  const extra = kind === 0 ? Math.max(0, high - LONG_LITERAL + 1) : 1 << (kind - 1);
  let number = 0;
  for (let byte = extra; byte > 0; byte--) number = (number << 8) | source[place[0] + byte];
  let at = place[0] + 1 + extra;
  if (kind === 0) {
    const length = 1 + (extra === 0 ? high : number >>> 0);
    if (at + length > source.length || to + length > target.length) throw new Error("a Snappy literal is too long");
    copyBytes(source, at, (at += length), target, to);
    to += length;
  } else {
    const end = to + (kind === 1 ? 4 + (high & 7) : 1 + high);
    const distance = kind === 1 ? ((tag >> 5) << 8) | number : number;
    if (distance <= 0 || distance > to || end > target.length) throw new Error("a Snappy copy lies outside its block");
    for (; to < end; to++) target[to] = target[to - distance];
  }
  place[0] = at;
  place[1] = to;
}
