import { borrow, giveBack, lengthened } from "../columns/spare-memory.js";

const FIRST_BITS = 9;

function moveSlots(old: Int32Array, slots: Int32Array, shift: number): void {
  for (let from = 0; from < old.length; from += 2) {
    if (old[from + 1] === 0) continue;
    let slot = (old[from] >>> shift) << 1;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & (slots.length - 1);
    slots[slot] = old[from];
    slots[slot + 1] = old[from + 1];
  }
}

/**
 * Like a WordIndex, for keys of many words. A slot is only a hash and its group's number plus one, and keys lie in the
 * order of their groups. So the table is small, and a new key touches little of it.
 */
export class WideIndex {
  size = 0;
  shift = 32 - FIRST_BITS;
  slots: Int32Array = new Int32Array(2 << FIRST_BITS);
  keys: Int32Array;

  constructor(private readonly keyWidth: number) {
    this.keys = new Int32Array(keyWidth << FIRST_BITS);
  }

  /** Numbers a new key, given the empty slot at which its search ended. Then write its words to `keys`. */
  add(slot: number, hash: number): number {
    this.slots[slot] = hash;
    this.slots[slot + 1] = ++this.size;
    if (4 * this.size > this.slots.length) this.grow();
    return this.size - 1;
  }

  release(): void {
    giveBack(this.slots);
    giveBack(this.keys);
  }

  private grow(): void {
    const old = this.slots;
    const bits = this.size < 1 << 15 ? 2 : 1;
    moveSlots(old, (this.slots = borrow(Int32Array, old.length << bits)), (this.shift -= bits));
    giveBack(old);
    this.keys = lengthened(this.keys, this.keyWidth * (this.slots.length / 4 + 1));
  }
}
