import { murmur3 } from "../strings/hashes.js";

/** The seed with which Scala hashes arrays. */
const ARRAY_SEED = 0x3c074a61;

/** Spark's random numbers: a 64-bit xorshift generator that starts, in each partition, from the seed plus its index. */
export class PartitionRandom {
  private partition = -1;
  private high = 0;
  private low = 0;
  /** Normal numbers come in pairs. This is the second, or NaN. */
  private spare = NaN;

  constructor(private readonly seed: bigint) {}

  /** The partition's next number from 0 up to 1. */
  uniform(partition: number): number {
    if (partition !== this.partition) this.enter(partition);
    return ((this.step() & 0x3ffffff) * 2 ** 27 + (this.step() & 0x7ffffff)) * 2 ** -53;
  }

  /** The partition's next number from the standard normal distribution, by Marsaglia's polar method. */
  normal(partition: number): number {
    if (partition !== this.partition) this.enter(partition);
    const spare = this.spare;
    this.spare = NaN;
    if (spare === spare) return spare;
    for (;;) {
      const x = 2 * this.uniform(partition) - 1;
      const y = 2 * this.uniform(partition) - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      this.spare = y * factor;
      return x * factor;
    }
  }

  private enter(partition: number): void {
    const bytes = new Uint8Array(8);
    new DataView(bytes.buffer).setBigInt64(0, this.seed + BigInt(partition));
    this.low = murmur3(bytes, 0, 8, ARRAY_SEED);
    this.high = murmur3(bytes, 0, 8, this.low);
    this.partition = partition;
    this.spare = NaN;
  }

  /** Shifts the state left by 21, right by 35 and left by 4, and returns its low word. */
  private step(): number {
    const high = this.high ^ ((this.high << 21) | (this.low >>> 11));
    const low = this.low ^ (this.low << 21) ^ (high >>> 3);
    this.high = high ^ ((high << 4) | (low >>> 28));
    return (this.low = low ^ (low << 4));
  }
}
