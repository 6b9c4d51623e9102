import { murmur3 } from "../strings/hashes.js";

const HEADER = 16;

/** A Bloom filter, held in version 2 of Spark's format: four 32-bit numbers and then 64-bit words, all big-endian. */
export class BloomSketch {
  private readonly bytes: Uint8Array;

  constructor(
    private readonly hashes: number,
    private readonly words: number,
  ) {
    this.bytes = new Uint8Array(HEADER + 8 * words);
    const view = new DataView(this.bytes.buffer);
    [2, hashes, 0, words].forEach((field, index) => view.setInt32(4 * index, field));
  }

  add(item: Uint8Array, start: number, end: number): void {
    this.probe(item, start, end, 0xff);
  }

  has(item: Uint8Array, start: number, end: number): boolean {
    return this.probe(item, start, end, 0);
  }

  merge(bytes: Uint8Array, start: number, end: number): this {
    for (let at = start; at < end; at++) this.bytes[at - start] |= bytes[at];
    return this;
  }

  toBytes(): Uint8Array {
    return this.bytes;
  }

  /** The chance that an item that was never added seems to be there. */
  falsePositiveRate(): number {
    let set = 0;
    for (let byte of this.bytes.subarray(HEADER)) for (; byte !== 0; byte &= byte - 1) set++;
    return (set / (64 * this.words)) ** this.hashes;
  }

  /** Whether all of an item's bits were set. It sets those that `writable` has. */
  private probe(item: Uint8Array, start: number, end: number, writable: number): boolean {
    const first = murmur3(item, start, end, 0);
    const step = murmur3(item, start, end, first);
    const size = 64 * this.words;
    // The hash is first × (2^31 - 1) + round × step, which is too long for a double, so it is reduced in two steps.
    const base = ((first * 2 ** 16) % size) * 2 ** 15 - first;
    let found = true;
    for (let round = 1; round <= this.hashes; round++) {
      const sum = base + round * step;
      const remainder = sum - Math.floor(sum / size) * size;
      const bit = first * (2 ** 31 - 1) + round * step < 0 ? size - 1 - remainder : remainder;
      const at = HEADER + (Math.floor(bit / 8) ^ 7);
      const mask = 1 << (bit & 7);
      found &&= (this.bytes[at] & mask) !== 0;
      this.bytes[at] |= mask & writable;
    }
    return found;
  }
}
