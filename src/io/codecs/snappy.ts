import { copyBytes } from "../../runtime/columns/bytes.js";

/** Snappy's raw blocks, with no framing. Results have memory of their own. */
export interface Snappy {
  compress(source: Uint8Array): Uint8Array;
  /** Throws an Error if the block is damaged, or holds more than `most` bytes. */
  decompress(source: Uint8Array, most: number): Uint8Array;
}

/** The longest copy makes 64 bytes from three. */
const MAX_RATIO = 22;
/** A tag that has this for a literal's length is followed by one byte of length; the next tag by two; and so on. */
const LONG_LITERAL = 60;

let loaded: Promise<Snappy> | undefined;

export function loadSnappy(): Promise<Snappy> {
  return (loaded ??= import("hysnappy")
    .then(({ snappyCompressor, snappyUncompressor }): Snappy => {
      const [compress, decompress] = [snappyCompressor(), snappyUncompressor()];
      return {
        compress: (source) => (source.length === 0 ? Uint8Array.of(0) : compress(source)),
        decompress: (source, most) => decompress(source, headerOf(source, most).size),
      };
    })
    .catch(() => portableSnappy));
}

/** For where WebAssembly is absent or forbidden. Its blocks are valid, but no smaller than their contents. */
export const portableSnappy: Snappy = { compress: asOneLiteral, decompress };

function headerOf(source: Uint8Array, most: number): { size: number; end: number } {
  let [size, end] = [0, 0];
  do size += (source[end] & 0x7f) * 2 ** (7 * end);
  while (source[end++] >= 0x80 && end < 5);
  if (end > source.length || size > Math.min(most, MAX_RATIO * source.length))
    throw new Error("a Snappy block claims too many bytes");
  return { size, end };
}

function asOneLiteral(source: Uint8Array): Uint8Array {
  const head = [];
  let rest = source.length;
  for (; rest >= 0x80; rest >>>= 7) head.push(rest | 0x80);
  head.push(rest);
  if (source.length > 0) head.push((LONG_LITERAL + 3) << 2, ...[0, 8, 16, 24].map((bit) => (source.length - 1) >> bit));
  const block = new Uint8Array(head.length + source.length);
  block.set(head);
  block.set(source, head.length);
  return block;
}

/** After its length, a block is literal bytes and copies of earlier output. A tag's low two bits say which. */
function decompress(source: Uint8Array, most: number): Uint8Array {
  const { size, end: start } = headerOf(source, most);
  const target = new Uint8Array(size);
  let [at, to] = [start, 0];
  const littleEndian = (count: number): number => {
    let value = 0;
    for (let byte = 0; byte < count; byte++) value |= source[at++] << (8 * byte);
    return value >>> 0;
  };
  while (at < source.length) {
    const tag = source[at++];
    const kind = tag & 3;
    const high = tag >> 2;
    if (kind === 0) {
      const length = 1 + (high < LONG_LITERAL ? high : littleEndian(high - LONG_LITERAL + 1));
      if (at + length > source.length || to + length > size) throw new Error("a Snappy literal is too long");
      copyBytes(source, at, (at += length), target, to);
      to += length;
    } else {
      const end = to + (kind === 1 ? 4 + (high & 7) : 1 + high);
      const distance = kind === 1 ? ((tag >> 5) << 8) | source[at++] : littleEndian(kind === 2 ? 2 : 4);
      if (distance === 0 || distance > to || end > size) throw new Error("a Snappy copy lies outside its block");
      for (; to < end; to++) target[to] = target[to - distance];
    }
  }
  if (to < size || at > source.length) throw new Error("a Snappy block ends too soon");
  return target;
}
