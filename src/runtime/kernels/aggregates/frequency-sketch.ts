import { murmur3 } from "../strings/hashes.js";

const HEADER = 20;
const MAX_INT = 2 ** 31 - 1;

/** What java.util.Random's `nextInt(Integer.MAX_VALUE)` gives, in turn. */
function javaRandomInts(seed: number, count: number): bigint[] {
  const multiplier = 0x5deece66dn;
  const ints: bigint[] = [];
  for (let state = BigInt(seed) ^ multiplier; ints.length < count;) {
    state = BigInt.asUintN(48, state * multiplier + 11n);
    if (state >> 17n < MAX_INT) ints.push(state >> 17n);
  }
  return ints;
}

/** A count-min sketch, with Spark's hashes and Spark's format. */
export class FrequencySketch {
  total = 0;
  private readonly counts: Float64Array;
  private readonly multipliers: readonly bigint[];

  constructor(
    readonly depth: number,
    readonly width: number,
    seed: number,
  ) {
    this.counts = new Float64Array(depth * width);
    this.multipliers = javaRandomInts(seed, depth);
  }

  /** Takes an integer, or a range of bytes. */
  add(item: bigint | Uint8Array, start = 0, end = 0): void {
    this.total++;
    this.visit(item, start, end, 1);
  }

  estimate(item: bigint | Uint8Array, start = 0, end = 0): number {
    return this.visit(item, start, end, 0);
  }

  merge(bytes: Uint8Array, start: number, end: number): this {
    const view = new DataView(bytes.buffer, bytes.byteOffset + start, end - start);
    this.total += Number(view.getBigInt64(4));
    this.counts.forEach((_, cell) => (this.counts[cell] += Number(view.getBigInt64(HEADER + 8 * (this.depth + cell)))));
    return this;
  }

  toBytes(): Uint8Array {
    const view = new DataView(new ArrayBuffer(HEADER + 8 * (this.depth + this.counts.length)));
    view.setInt32(0, 1);
    view.setBigInt64(4, BigInt(this.total));
    view.setInt32(12, this.depth);
    view.setInt32(16, this.width);
    [...this.multipliers, ...this.counts].forEach((word, index) => view.setBigInt64(HEADER + 8 * index, BigInt(word)));
    return new Uint8Array(view.buffer);
  }

  /** Adds to each of an item's counters, and returns the least of them. */
  private visit(item: bigint | Uint8Array, start: number, end: number, increase: number): number {
    const first = typeof item === "bigint" ? 0 : murmur3(item, start, end, 0);
    const step = typeof item === "bigint" ? 0 : murmur3(item, start, end, first);
    let least = Infinity;
    for (let row = 0; row < this.depth; row++) {
      let hash = (first + Math.imul(row, step)) | 0;
      if (typeof item === "bigint") {
        const product = BigInt.asIntN(64, this.multipliers[row] * item);
        hash = Number(BigInt.asUintN(31, product + (product >> 32n)));
      }
      least = Math.min(least, (this.counts[row * this.width + Math.abs(hash % this.width)] += increase));
    }
    return least;
  }
}
