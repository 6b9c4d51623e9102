import { copyBytes, encodeText, equalBytes, growBytes } from "../columns/bytes.js";
import { borrow, giveBack } from "../columns/spare-memory.js";
import type { Vector } from "../columns/vector.js";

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

/** With fewer strings than this the table stays in cache. */
const CACHED_STRINGS = 2048;
/** How many rows' slots are fetched at once. */
const CHUNK_ROWS = 256;

/** Numbers distinct byte strings from zero, in the order that they are first seen. */
export class Interner {
  size = 0;
  bytes: Uint8Array = new Uint8Array(256);
  offsets = new Int32Array(33);
  /** Keeps the reads that only fetch memory from being optimised away. */
  checksum = 0;
  /** Four words each: a hash, its string's number plus one, and that string's start and end. */
  private slots = new Int32Array(256);
  private readonly hashes = new Int32Array(CHUNK_ROWS);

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
    return this.internHashed(hashBytes(bytes, start, end), bytes, start, end);
  }

  /**
   * Puts the numbers of these rows' strings in `known`, by entry, and returns it. It works in short steps over many rows,
   * so that their cache misses overlap. It leaves alone a vector for which that gains nothing.
   */
  internAhead(vector: Vector, known: Int32Array, rows: Int32Array, count: number): Int32Array {
    if (this.size < CACHED_STRINGS || vector.offsets.length < CACHED_STRINGS) return known;
    const { offsets, codes } = vector;
    const entries = new Int32Array(CHUNK_ROWS);
    for (let at = 0; at < count;) {
      let taken = 0;
      for (; at < count && taken < CHUNK_ROWS; at++) {
        entries[taken] = codes === null ? rows[at] : codes[rows[at]];
        taken += known[entries[taken]] >>> 31;
      }
      this.internChunk(vector.values as Uint8Array, offsets, entries, taken, known);
    }
    return known;
  }

  release(): void {
    giveBack(this.slots);
  }

  private internChunk(
    bytes: Uint8Array,
    offsets: Int32Array,
    entries: Int32Array,
    count: number,
    known: Int32Array,
  ): void {
    const { hashes } = this;
    for (let at = 0; at < count; at++) hashes[at] = hashBytes(bytes, offsets[entries[at]], offsets[entries[at] + 1]);
    this.fetch(count);
    for (let at = 0; at < count; at++) {
      const entry = entries[at];
      known[entry] = this.internHashed(hashes[at], bytes, offsets[entry], offsets[entry + 1]);
    }
  }

  private fetch(count: number): void {
    const { hashes, slots, bytes } = this;
    const mask = slots.length - 1;
    let sum = 0;
    for (let at = 0; at < count; at++) sum ^= slots[(hashes[at] << 2) & mask];
    for (let at = 0; at < count; at++) sum ^= bytes[slots[((hashes[at] << 2) & mask) + 2]];
    this.checksum ^= sum;
  }

  private internHashed(hash: number, bytes: Uint8Array, start: number, end: number): number {
    const slot = this.slotOf(hash, bytes, start, end);
    const found = this.slots[slot + 1];
    return found === 0 ? this.add(slot, hash, bytes, start, end) : found - 1;
  }

  private slotOf(hash: number, bytes: Uint8Array, start: number, end: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let slot = (hash << 2) & mask; ; slot = (slot + 4) & mask) {
      if (slots[slot + 1] === 0) return slot;
      if (slots[slot] === hash && equalBytes(this.bytes, slots[slot + 2], slots[slot + 3], bytes, start, end))
        return slot;
    }
  }

  private add(slot: number, hash: number, bytes: Uint8Array, start: number, end: number): number {
    const { slots } = this;
    const used = this.offsets[this.size];
    if (used + end - start >= this.bytes.length) this.bytes = growBytes(this.bytes, used, used + end - start + 1);
    copyBytes(bytes, start, end, this.bytes, used);
    slots[slot] = hash;
    slots[slot + 1] = ++this.size;
    slots[slot + 2] = used;
    slots[slot + 3] = this.offsets[this.size] = used + end - start;
    if (this.size === this.offsets.length - 1) this.grow();
    return this.size - 1;
  }

  private grow(): void {
    const offsets = new Int32Array(2 * this.size + 1);
    offsets.set(this.offsets);
    this.offsets = offsets;
    const old = this.slots;
    const slots = (this.slots = borrow(Int32Array, 2 * old.length));
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 4) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 2) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 4) & mask;
      for (let word = 0; word < 4; word++) slots[slot + word] = old[from + word];
    }
    giveBack(old);
  }
}
