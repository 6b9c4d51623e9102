import { copyBytes, encodeText, equalBytes, growBytes } from "../columns/bytes.js";

export function hashBytes(bytes: Uint8Array, start: number, end: number): number {
  let hash = end - start;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    const word = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
    hash = Math.imul(hash ^ word, 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  for (; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  hash = Math.imul(hash, 0x85ebca6b);
  return hash ^ (hash >>> 16);
}

/** Numbers distinct byte strings from zero, in the order that they are first seen. */
export class Interner {
  size = 0;
  bytes: Uint8Array = new Uint8Array(256);
  offsets = new Int32Array(33);
  /** Pairs of a hash and its string's number plus one. */
  private slots = new Int32Array(128);

  static of(items: readonly (string | Uint8Array)[]): Interner {
    const interner = new Interner();
    for (const item of items) {
      const bytes = typeof item === "string" ? encodeText(item) : item;
      interner.intern(bytes, 0, bytes.length);
    }
    return interner;
  }

  /** The string's number, or -1. */
  find(bytes: Uint8Array, start: number, end: number): number {
    return this.slots[this.slotOf(hashBytes(bytes, start, end), bytes, start, end) + 1] - 1;
  }

  intern(bytes: Uint8Array, start: number, end: number): number {
    const hash = hashBytes(bytes, start, end);
    const slot = this.slotOf(hash, bytes, start, end);
    const found = this.slots[slot + 1];
    return found === 0 ? this.add(slot, hash, bytes, start, end) : found - 1;
  }

  private slotOf(hash: number, bytes: Uint8Array, start: number, end: number): number {
    const { slots, offsets } = this;
    const mask = slots.length - 1;
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      const entry = slots[slot + 1];
      if (entry === 0) return slot;
      if (slots[slot] === hash && equalBytes(this.bytes, offsets[entry - 1], offsets[entry], bytes, start, end))
        return slot;
    }
  }

  private add(slot: number, hash: number, bytes: Uint8Array, start: number, end: number): number {
    const used = this.offsets[this.size];
    if (used + end - start > this.bytes.length) this.bytes = growBytes(this.bytes, used, used + end - start);
    copyBytes(bytes, start, end, this.bytes, used);
    this.offsets[++this.size] = used + end - start;
    this.slots[slot] = hash;
    this.slots[slot + 1] = this.size;
    if (this.size === this.offsets.length - 1) this.grow();
    return this.size - 1;
  }

  private grow(): void {
    const offsets = new Int32Array(2 * this.size + 1);
    offsets.set(this.offsets);
    this.offsets = offsets;
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}
