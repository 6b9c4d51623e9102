import { kernelsFor } from "../wasm/kernels.js";

const MAGIC = 0x184d2204;
const HAS_BLOCK_CHECKSUMS = 0x10;
const HAS_CONTENT_SIZE = 0x08;
const HAS_CONTENT_CHECKSUM = 0x04;
const SHORTEST_MATCH = 4;

/** Fills `target` from one or more LZ4 frames. Their checksums are skipped. Damage throws an Error. */
export function decompressLz4(source: Uint8Array, target: Uint8Array): void {
  const words = new DataView(source.buffer, source.byteOffset, source.length);
  let written = 0;
  for (let at = 0; at < source.length;) {
    if (words.getUint32(at, true) !== MAGIC) throw new Error("a compressed buffer is not an LZ4 frame");
    const flags = source[at + 4];
    at += 7 + (flags & HAS_CONTENT_SIZE ? 8 : 0);
    for (let header; (header = words.getInt32(at, true)) !== 0;) {
      const block = source.subarray(at + 4, (at += 4 + (header & 0x7fffffff)));
      // The highest bit marks a block that was stored as it is.
      if (header < 0) target.set(block, written);
      written = header < 0 ? written + block.length : decompressBlock(block, target, written);
      if (flags & HAS_BLOCK_CHECKSUMS) at += 4;
    }
    at += flags & HAS_CONTENT_CHECKSUM ? 8 : 4;
  }
  if (written !== target.length) throw new Error("an LZ4 buffer has the wrong length");
}

/** A block is runs of literal bytes, each but the last followed by a copy of earlier output. */
export function decompressBlock(block: Uint8Array, target: Uint8Array, to: number): number {
  const kernels = kernelsFor(block, target);
  const written = kernels?.expandLz4(block.byteOffset, block.length, target.byteOffset, to, target.length) ?? -1;
  if (written >= 0) return written;
  for (let at = 0; at < block.length;) {
    const token = block[at++];
    let literals = token >> 4;
    if (literals === 15) {
      do literals += block[at];
      while (block[at++] === 255);
    }
    if (!(at + literals <= block.length && to + literals <= target.length)) throw new Error("an LZ4 block is damaged");
    if (literals > 32) target.set(block.subarray(at, at + literals), to);
    else for (let index = 0; index < literals; index++) target[to + index] = block[at + index];
    to += literals;
    if ((at += literals) === block.length) break;

    const distance = block[at++] | (block[at++] << 8);
    let length = (token & 15) + SHORTEST_MATCH;
    if ((token & 15) === 15) {
      do length += block[at];
      while (block[at++] === 255);
    }
    if (!(distance > 0 && distance <= to && to + length <= target.length)) throw new Error("an LZ4 block is damaged");
    // A copy may overlap itself, to repeat a pattern.
    for (const end = to + length; to < end; to++) target[to] = target[to - distance];
  }
  return to;
}
