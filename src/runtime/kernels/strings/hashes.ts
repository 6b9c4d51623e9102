import type { ByteBuffer } from "../../columns/bytes.js";

export function wordAt(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
}

function mixWord(hash: number, word: number): number {
  word = Math.imul(word, 0xcc9e2d51);
  hash ^= Math.imul((word << 15) | (word >>> 17), 0x1b873593);
  return (Math.imul((hash << 13) | (hash >>> 19), 5) + 0xe6546b64) | 0;
}

/** 32-bit MurmurHash3 as Spark has it, which mixes each byte of the tail, with its sign, as a whole word. */
export function murmur3(bytes: Uint8Array, start: number, end: number, seed: number): number {
  let hash = seed;
  let at = start;
  for (; at + 4 <= end; at += 4) hash = mixWord(hash, wordAt(bytes, at));
  for (; at < end; at++) hash = mixWord(hash, (bytes[at] << 24) >> 24);
  hash ^= end - start;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** Appends an integer in the fewest big-endian bytes that hold it with its sign. */
export function appendTwosComplement(buffer: ByteBuffer, value: bigint): void {
  let bits = 8;
  while (BigInt.asIntN(bits, value) !== value) bits += 8;
  while (bits > 0) buffer.push(Number(BigInt.asUintN(8, value >> BigInt((bits -= 8)))));
}

let crcTable: Int32Array | undefined;

function crcOfByte(_: unknown, remainder: number): number {
  for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  return remainder;
}

export function crc32(bytes: Uint8Array, start: number, end: number): number {
  const table = (crcTable ??= Int32Array.from({ length: 256 }, crcOfByte));
  let crc = -1;
  for (let at = start; at < end; at++) crc = table[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
