import { checkByteCount, encodeText } from "../columns/bytes.js";
import { borrow, giveBack } from "../columns/spare-memory.js";
import { makeVector, NO_BYTES, type Vector } from "../columns/vector.js";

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

function viewOf({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

// These three take four bytes at a time, and end with the last four, which may overlap those before.

function hashView(view: DataView, start: number, end: number): number {
  let hash = (end - start) | 0;
  if (hash < 4) for (let at = start; at < end; at++) hash = (hash << 8) | view.getUint8(at);
  else {
    for (let at = start; at < end - 4; at += 4) {
      hash = Math.imul(hash ^ view.getInt32(at, true), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    hash ^= view.getInt32(end - 4, true);
  }
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0x9e3779b1);
  return hash ^ (hash >>> 16);
}

function areEqual(a: DataView, aStart: number, b: DataView, bStart: number, length: number): boolean {
  if (length < 4) {
    for (let at = 0; at < length; at++) if (a.getUint8(aStart + at) !== b.getUint8(bStart + at)) return false;
    return true;
  }
  for (let at = 0; at < length - 4; at += 4)
    if (a.getInt32(aStart + at, true) !== b.getInt32(bStart + at, true)) return false;
  return a.getInt32(aStart + length - 4, true) === b.getInt32(bStart + length - 4, true);
}

function copy(from: DataView, fromStart: number, to: DataView, toStart: number, length: number): void {
  if (length < 4) {
    for (let at = 0; at < length; at++) to.setUint8(toStart + at, from.getUint8(fromStart + at));
    return;
  }
  for (let at = 0; at < length - 4; at += 4) to.setInt32(toStart + at, from.getInt32(fromStart + at, true), true);
  to.setInt32(toStart + length - 4, from.getInt32(fromStart + length - 4, true), true);
}

/** With fewer strings than this the table stays in cache. */
const CACHED_STRINGS = 2048;
/** How many rows' slots are fetched at once. */
const CHUNK_ROWS = 256;

/** Numbers distinct byte strings from zero, in the order that they are first seen. */
export class Interner {
  size = 0;
  bytes: Uint8Array = new Uint8Array(256);
  offsets: Int32Array = new Int32Array(33);
  /** Keeps the reads that only fetch memory from being optimised away. */
  checksum = 0;
  /** Four words each: a hash, its string's number plus one, and that string's start and end. */
  private slots: Int32Array = new Int32Array(256);
  private view = viewOf(this.bytes);
  /** The array that the last string came from, and a view of it. */
  private source = NO_BYTES;
  private sourceView = this.view;
  private exhausted: Int32Array | undefined;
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
    const view = this.reading(bytes);
    return this.slots[this.slotOf(hashView(view, start, end), view, start, end) + 1] - 1;
  }

  intern(bytes: Uint8Array, start: number, end: number): number {
    const view = this.reading(bytes);
    return this.internHashed(hashView(view, start, end), view, start, end);
  }

  /** A dictionary whose codes are these numbers. */
  stringsOf({ length, validity, values }: Vector): Vector {
    return makeVector(length, { ...this.entries(), validity, codes: values as Int32Array });
  }

  /**
   * Puts the numbers of these rows' strings in `known`, by entry, and returns it. It works in short steps over many rows,
   * so that their cache misses overlap. It leaves alone a vector for which that gains nothing.
   */
  internAhead(vector: Vector, known: Int32Array, rows: Int32Array, count: number): Int32Array {
    if (this.size < CACHED_STRINGS || vector.offsets.length < CACHED_STRINGS) return known;
    const { offsets, codes } = vector;
    // A dictionary whose entries have nearly all been met has too few left to look for.
    if (codes !== null && offsets === this.exhausted) return known;
    let missed = 0;
    const entries = new Int32Array(CHUNK_ROWS);
    for (let at = 0; at < count;) {
      let taken = 0;
      for (; at < count && taken < CHUNK_ROWS; at++) {
        entries[taken] = codes === null ? rows[at] : codes[rows[at]];
        taken += known[entries[taken]] >>> 31;
      }
      missed += taken;
      this.internChunk(this.reading(vector.values as Uint8Array), offsets, entries, taken, known);
    }
    if (missed < count >> 6) this.exhausted = offsets;
    return known;
  }

  release(): void {
    for (const array of [this.slots, this.offsets, this.bytes]) giveBack(array);
  }

  /** They end with an empty one, so that a null's code is valid. */
  protected entries(): Partial<Vector> {
    const { size, offsets } = this;
    offsets[size + 1] = offsets[size];
    return { values: this.bytes.subarray(0, offsets[size]), offsets: offsets.subarray(0, size + 2) };
  }

  private reading(bytes: Uint8Array): DataView {
    if (bytes !== this.source) [this.source, this.sourceView] = [bytes, viewOf(bytes)];
    return this.sourceView;
  }

  private internChunk(
    bytes: DataView,
    offsets: Int32Array,
    entries: Int32Array,
    count: number,
    known: Int32Array,
  ): void {
    const { hashes } = this;
    for (let at = 0; at < count; at++) hashes[at] = hashView(bytes, offsets[entries[at]], offsets[entries[at] + 1]);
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

  private internHashed(hash: number, bytes: DataView, start: number, end: number): number {
    const slot = this.slotOf(hash, bytes, start, end);
    const found = this.slots[slot + 1];
    return found === 0 ? this.add(slot, hash, bytes, start, end) : found - 1;
  }

  private slotOf(hash: number, bytes: DataView, start: number, end: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let slot = (hash << 2) & mask; ; slot = (slot + 4) & mask) {
      if (slots[slot + 1] === 0) return slot;
      const from = slots[slot + 2];
      const length = end - start;
      if (slots[slot] === hash && slots[slot + 3] - from === length && areEqual(this.view, from, bytes, start, length))
        return slot;
    }
  }

  private add(slot: number, hash: number, bytes: DataView, start: number, end: number): number {
    const { slots } = this;
    const used = this.offsets[this.size];
    if (used + end - start >= this.bytes.length) this.growBytes(used + end - start + 1);
    copy(bytes, start, this.view, used, end - start);
    slots[slot] = hash;
    slots[slot + 1] = ++this.size;
    slots[slot + 2] = used;
    slots[slot + 3] = this.offsets[this.size] = used + end - start;
    if (this.size === this.offsets.length - 1) this.grow();
    return this.size - 1;
  }

  /** Old arrays are not given back, since readers hand out views of them. */
  private growBytes(needed: number): void {
    checkByteCount(needed);
    const bytes = borrow(Uint8Array, Math.max(needed, Math.min(2 ** 31 - 1, 2 * this.bytes.length)));
    bytes.set(this.bytes);
    [this.bytes, this.view] = [bytes, viewOf(bytes)];
  }

  private grow(): void {
    const offsets = borrow(Int32Array, 2 * this.size + 1);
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
