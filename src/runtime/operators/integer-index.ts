import { borrow, giveBack, lengthened } from "../columns/spare-memory.js";
import type { Vector } from "../columns/vector.js";
import { mixWord } from "./word-index.js";

/** Keys index an array directly while they span no more than this, or than a few slots a key. */
const ALWAYS_DIRECT_SPAN = 1 << 15;
const DIRECT_SLOTS_A_KEY = 8;
const MAX_DIRECT_SPAN = 1 << 28;
const NO_SLOTS = new Int32Array(0);

function numberOf(direct: Int32Array, base: number, key: number): number {
  const offset = key - base;
  return offset >= 0 && offset < direct.length ? direct[offset | 0] - 1 : -1;
}

/** Negative if any number is. It takes two keys a turn, since V8 checks each array at every turn. */
function lookUpAll(direct: Int32Array, base: number, keys: Int32Array, length: number, numbers: Int32Array): number {
  let signs = (numbers[length - 1] = numberOf(direct, base, keys[length - 1]));
  for (let row = 1; row < length; row += 2) {
    signs |= numbers[row - 1] = numberOf(direct, base, keys[row - 1]);
    signs |= numbers[row] = numberOf(direct, base, keys[row]);
  }
  return signs;
}

/** Numbers distinct integers from zero, in the order that they are first seen. */
export class IntegerIndex {
  private size = 0;
  /** By number. That of the null group is NaN. */
  private keys: Float64Array = new Float64Array(16);
  /** Each key's number plus one, at the key's distance from `base`. Empty while keys are hashed. */
  private direct: Int32Array = NO_SLOTS;
  private base = 0;
  /** Pairs of a key's low word and its number plus one. Empty while keys index directly. */
  private hashed: Int32Array = NO_SLOTS;
  private shift = 32;
  /** Whether some key is more than its low word. */
  private isWide = false;
  private nullGroup = -1;

  groupOf(key: number): number {
    const offset = (key - this.base) | 0;
    const direct = this.direct;
    if (offset >>> 0 >= direct.length || offset + this.base !== key) return this.findHashed(key);
    const found = direct[offset];
    return (found !== 0 ? found : (direct[offset] = this.add(key))) - 1;
  }

  /**
   * Sets the numbers of a batch's rows in one short loop, of which `count` are wanted. It returns 2 if it found all, 1 if
   * it left -1 for some, and 0 if it set none.
   */
  recall({ length, values, validity }: Vector, count: number, numbers: Int32Array): number {
    const { direct, base } = this;
    // Every row is visited, so it does not pay where few are wanted.
    if (direct.length === 0 || validity !== null || 2 * count <= length) return 0;
    return lookUpAll(direct, base, values as Int32Array, length, numbers) >= 0 ? 2 : 1;
  }

  groupOfNull(): number {
    if (this.nullGroup < 0) this.nullGroup = this.add(NaN) - 1;
    return this.nullGroup;
  }

  release(): void {
    for (const array of [this.keys, this.direct, this.hashed]) giveBack(array);
  }

  private add(key: number): number {
    if (this.size === this.keys.length) this.keys = lengthened(this.keys, 4 * this.size);
    this.keys[this.size] = key;
    return ++this.size;
  }

  private findHashed(key: number): number {
    const hashed = this.hashed;
    if ((key | 0) !== key) this.isWide = true;
    if (hashed.length > 0) {
      const slot = this.slotOf(key);
      if (hashed[slot + 1] !== 0) return hashed[slot + 1] - 1;
      if (4 * this.size < hashed.length) {
        hashed[slot] = key;
        return (hashed[slot + 1] = this.add(key)) - 1;
      }
    }
    this.add(key);
    this.rebuild();
    return this.size - 1;
  }

  private slotOf(key: number): number {
    const { hashed, isWide } = this;
    const word = key | 0;
    const high = word === key ? 0 : mixWord(0, Math.floor(key / 2 ** 32) | 0);
    let slot = (mixWord(high, word) >>> this.shift) << 1;
    while (hashed[slot + 1] !== 0 && (hashed[slot] !== word || (isWide && this.keys[hashed[slot + 1] - 1] !== key)))
      slot = (slot + 2) & (hashed.length - 1);
    return slot;
  }

  private rebuild(): void {
    giveBack(this.direct);
    giveBack(this.hashed);
    this.direct = this.hashed = NO_SLOTS;
    const keys = this.keys.subarray(0, this.size);
    const [least, greatest] = rangeOf(keys);
    const span = greatest - least + 1;
    this.isWide = least < -(2 ** 31) || greatest >= 2 ** 31;
    if (span > Math.min(MAX_DIRECT_SPAN, Math.max(ALWAYS_DIRECT_SPAN, DIRECT_SLOTS_A_KEY * this.size)))
      return this.hashAll(keys);
    // Keys may go on rising or falling, and most likely the way that the last one went.
    const [near, far] = [16 + (span >> 3), 16 + span];
    const base = Math.max(least - (keys.at(-1) === least ? far : near), Number.MIN_SAFE_INTEGER);
    this.base = (base | 0) === base ? base | 0 : base;
    this.direct = borrow(Int32Array, span + near + far);
    this.placeAll(keys);
  }

  private placeAll(keys: Float64Array): void {
    const { direct, base, nullGroup } = this;
    for (let group = 0; group < keys.length; group++)
      if (group !== nullGroup) direct[(keys[group] - base) | 0] = group + 1;
  }

  private hashAll(keys: Float64Array): void {
    const bits = Math.max(11, 34 - Math.clz32(this.size - 1 || 1));
    this.shift = 32 - bits;
    const hashed = (this.hashed = borrow(Int32Array, 2 ** (bits + 1)));
    for (let group = 0; group < keys.length; group++) {
      if (group === this.nullGroup) continue;
      const slot = this.slotOf(keys[group]);
      hashed[slot] = keys[group];
      hashed[slot + 1] = group + 1;
    }
  }
}

function rangeOf(keys: Float64Array): [least: number, greatest: number] {
  const range: [number, number] = [Infinity, -Infinity];
  for (let group = 0; group < keys.length; group++) {
    if (keys[group] < range[0]) range[0] = keys[group];
    if (keys[group] > range[1]) range[1] = keys[group];
  }
  return range;
}
