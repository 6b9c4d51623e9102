import { mixWord } from "./word-index.js";

/** Keys index an array directly while they span no more than this, or than a few slots a key. */
const ALWAYS_DIRECT_SPAN = 1 << 17;
const DIRECT_SLOTS_A_KEY = 8;
const MAX_DIRECT_SPAN = 1 << 28;

/** Numbers distinct integers from zero, in the order that they are first seen. */
export class IntegerIndex {
  private size = 0;
  /** Each key's number plus one, at the key's distance from `base`. Empty while keys are hashed. */
  private direct = new Int32Array(0);
  private base = 0;
  /** Pairs of a key and its number plus one. Empty while keys index directly. */
  private hashed = new Float64Array(0);
  private shift = 32;
  private least = Infinity;
  private greatest = -Infinity;
  private nullGroup = -1;

  groupOf(key: number): number {
    const offset = key - this.base;
    const direct = this.direct;
    if (offset >= 0 && offset < direct.length) {
      const found = direct[offset | 0];
      if (found !== 0) return found - 1;
    }
    return this.findOrAdd(key);
  }

  groupOfNull(): number {
    if (this.nullGroup < 0) this.nullGroup = this.size++;
    return this.nullGroup;
  }

  private findOrAdd(key: number): number {
    const hashed = this.hashed;
    if (hashed.length > 0) {
      const found = hashed[this.slotOf(key) + 1];
      if (found !== 0) return (found - 1) | 0;
    }
    if (key < this.least) this.least = key;
    if (key > this.greatest) this.greatest = key;
    const fits =
      hashed.length > 0 ? 4 * this.size < hashed.length : key >= this.base && key - this.base < this.direct.length;
    if (!fits) this.rebuild();
    this.put(key, ++this.size);
    return this.size - 1;
  }

  private slotOf(key: number): number {
    const hashed = this.hashed;
    let slot = (mixWord(mixWord(0, (key / 2 ** 32) | 0), key | 0) >>> this.shift) << 1;
    while (hashed[slot + 1] !== 0 && hashed[slot] !== key) slot = (slot + 2) & (hashed.length - 1);
    return slot;
  }

  private put(key: number, entry: number): void {
    if (this.hashed.length === 0) {
      this.direct[(key - this.base) | 0] = entry;
      return;
    }
    const slot = this.slotOf(key);
    this.hashed[slot] = key;
    this.hashed[slot + 1] = entry;
  }

  private rebuild(): void {
    const { direct, base, hashed } = this;
    const span = this.greatest - this.least + 1;
    if (span <= Math.min(MAX_DIRECT_SPAN, Math.max(ALWAYS_DIRECT_SPAN, DIRECT_SLOTS_A_KEY * this.size))) {
      // Room on both sides, since keys may go on rising or falling.
      const margin = 16 + (span >> 1);
      this.base = Math.max(this.least - margin, Number.MIN_SAFE_INTEGER);
      this.direct = new Int32Array(span + 2 * margin);
      this.hashed = new Float64Array(0);
    } else {
      const bits = Math.max(10, 34 - Math.clz32(this.size - 1 || 1));
      this.shift = 32 - bits;
      this.direct = new Int32Array(0);
      this.hashed = new Float64Array(2 ** (bits + 1));
    }
    for (let offset = 0; offset < direct.length; offset++)
      if (direct[offset] !== 0) this.put(base + offset, direct[offset]);
    for (let slot = 0; slot < hashed.length; slot += 2)
      if (hashed[slot + 1] !== 0) this.put(hashed[slot], hashed[slot + 1]);
  }
}
