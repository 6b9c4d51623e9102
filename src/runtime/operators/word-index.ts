import { borrow, giveBack } from "../columns/spare-memory.js";

/** Folds a word into a hash. Tables take the result's top bits. The factor is 2^32 over the golden ratio. */
export function mixWord(hash: number, word: number): number {
  return Math.imul(((hash << 13) | (hash >>> 19)) ^ word, -0x61c8864f);
}

const FIRST_BITS = 9;
/** A table of fewer keys grows fourfold, so that they are moved less often. */
const QUICKLY_GROWN_KEYS = 1 << 15;

/**
 * Numbers distinct keys of several 32-bit words, by open addressing. A slot is a group's number plus one, and then its
 * key. Generated code does the probing, unrolled for the key's width.
 */
export class WordIndex {
  size = 0;
  shift = 32 - FIRST_BITS;
  slots: Int32Array;

  constructor(private readonly slotWidth: number) {
    this.slots = new Int32Array(slotWidth << FIRST_BITS);
  }

  /** Numbers the key that was just written to an empty slot. */
  add(slot: number): number {
    this.slots[slot] = ++this.size;
    if (2 * this.size * this.slotWidth > this.slots.length) giveBack(this.grow());
    return this.size - 1;
  }

  release(): void {
    giveBack(this.slots);
  }

  /** Returns the old slots. */
  private grow(): Int32Array {
    const { slots: old, slotWidth } = this;
    const bits = this.size < QUICKLY_GROWN_KEYS ? 2 : 1;
    const slots = (this.slots = borrow(Int32Array, old.length << bits));
    const shift = (this.shift -= bits);
    for (let from = 0; from < old.length; from += slotWidth) {
      if (old[from] === 0) continue;
      let hash = 0;
      for (let word = 1; word < slotWidth; word++) hash = mixWord(hash, old[from + word]);
      let slot = (hash >>> shift) * slotWidth;
      while (slots[slot] !== 0) slot = slot + slotWidth === slots.length ? 0 : slot + slotWidth;
      for (let word = 0; word < slotWidth; word++) slots[slot + word] = old[from + word];
    }
    return old;
  }
}
