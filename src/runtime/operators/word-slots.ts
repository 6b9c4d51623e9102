import { checkByteCount } from "../columns/bytes.js";
import type { Allocator } from "../columns/shared.js";
import { isNullAt, type Vector } from "../columns/vector.js";
import { mixWord } from "./word-index.js";

// Where a join's words are too sparse to index an array, each has a slot, found by open addressing: the word, and then the
// first row of its chain. A probe so reads no row whose word is not its own.

/** Fewer numbers than this stay in cache. */
export const CACHED_NUMBERS = 1 << 17;
/** How many rows' slots are fetched at once, in a loop that is short enough for many fetches to be under way. */
export const FETCHED_ROWS = 1024;

export function homeOf(word: number, shift: number): number {
  return (mixWord(0, word) >>> shift) << 1;
}

/** The word's slot, or the empty one that it would take. */
export function slotOf(slots: Int32Array, shift: number, word: number): number {
  let slot = homeOf(word, shift);
  while (slots[slot] !== word && slots[slot + 1] !== 0) slot = (slot + 2) & (slots.length - 1);
  return slot;
}

/** The first row that has the word, counting from one; or zero. */
export function firstWithWord(slots: Int32Array, shift: number, word: number): number {
  return slots[slotOf(slots, shift, word) + 1];
}

function fetchSlots(words: Int32Array, slots: Int32Array, shift: number, start: number, end: number): number {
  let sum = 0;
  for (let row = start; row < end; row++) sum |= slots[homeOf(words[row], shift) + 1];
  return sum;
}

function linkRows(
  words: Vector,
  slots: Int32Array,
  shift: number,
  next: Int32Array,
  start: number,
  end: number,
): number {
  const values = words.values as Int32Array;
  let chained = 0;
  for (let row = end - 1; row >= start; row--) {
    if (isNullAt(words, row)) continue;
    const slot = slotOf(slots, shift, values[row]);
    if (slots[slot + 1] !== 0) chained = next[row] = slots[slot + 1];
    slots[slot] = values[row];
    slots[slot + 1] = row + 1;
  }
  return chained;
}

/** Gives each word a slot, and chains its rows in order through `next`. */
export function hashWords(
  words: Vector,
  next: Int32Array,
  allocate: Allocator,
): { heads: Int32Array; shift: number; isUnique: boolean } {
  checkByteCount(4 * words.length);
  const bits = Math.min(29, Math.max(10, Math.ceil(Math.log2(1.6 * words.length))));
  const [heads, shift] = [allocate(Int32Array, 2 << bits), 32 - bits];
  let isUnique = true;
  for (let end = words.length; end > 0; end -= FETCHED_ROWS) {
    const start = Math.max(0, end - FETCHED_ROWS);
    if (heads.length > CACHED_NUMBERS) fetched[0] = fetchSlots(words.values as Int32Array, heads, shift, start, end);
    if (linkRows(words, heads, shift, next, start, end) !== 0) isUnique = false;
  }
  return { heads, shift, isUnique };
}

/** Keeps the reads that only fetch memory from being optimised away. */
export const fetched = /* @__PURE__ */ new Int32Array(1);
