import { BATCH_ROWS } from "../columns/vector.js";
import type { JoinTable } from "./join-table.js";
import type { Pass } from "./row-test.js";
import type { Selection } from "./selection.js";
import { CACHED_NUMBERS, fetched, FETCHED_ROWS, firstWithWord, homeOf } from "./word-slots.js";

// V8 checks an array that is an argument at every turn of a loop, but not one that is a constant. So words are worked on
// here, a run at a time. Each loop replaces them with the first rows of their chains, and returns how many have none.
const run = /* @__PURE__ */ new Int32Array(BATCH_ROWS);

function findDense(count: number, base: number, length: number): number {
  let missing = 0;
  for (let at = 0; at < count; at++) {
    const slot = (run[at] - base) | 0;
    const isMissing = +(slot >>> 0 >= length >>> 0);
    run[at] = (slot + 1) & (isMissing - 1);
    missing = (missing + isMissing) | 0;
  }
  return missing;
}

function findDirect(count: number, base: number, heads: Int32Array): number {
  let missing = 0;
  for (let at = 0; at < count; at++) {
    const slot = (run[at] - base) | 0;
    const match = slot >= 0 && slot < heads.length ? heads[slot] : 0;
    run[at] = match;
    missing = (missing + +(match === 0)) | 0;
  }
  return missing;
}

function fetchHomes(count: number, slots: Int32Array, shift: number): number {
  let sum = 0;
  for (let at = 0; at < count; at++) sum |= slots[homeOf(run[at], shift)];
  return sum;
}

function findHashed(count: number, slots: Int32Array, shift: number): number {
  let missing = 0;
  for (let at = 0; at < count; at++)
    missing = (missing + +((run[at] = firstWithWord(slots, shift, run[at])) === 0)) | 0;
  return missing;
}

function findRun({ heads, base, shift, length, isDense, isHashed }: JoinTable, count: number): number {
  if (isDense) return findDense(count, base, length);
  if (!isHashed) return findDirect(count, base, heads);
  if (heads.length > CACHED_NUMBERS) fetched[0] = fetchHomes(count, heads, shift);
  return findHashed(count, heads, shift);
}

function take(words: Int32Array, rows: Int32Array): void {
  for (let at = 0; at < rows.length; at++) run[at] = words[rows[at]];
}

function putBack(words: Int32Array, rows: Int32Array): void {
  for (let at = 0; at < rows.length; at++) words[rows[at]] = run[at];
}

function findAll(table: JoinTable, words: Int32Array, rows: Int32Array, count: number, isWhole: boolean): number {
  const step = table.isHashed ? FETCHED_ROWS : BATCH_ROWS;
  let missing = 0;
  for (let start = 0; start < count; start += step) {
    const end = Math.min(count, start + step);
    if (isWhole) run.set(words.subarray(start, end));
    else take(words, rows.subarray(start, end));
    missing += findRun(table, end - start);
    if (isWhole) words.set(run.subarray(0, end - start), start);
    else putBack(words, rows.subarray(start, end));
  }
  return missing;
}

function keepMatched(matches: Int32Array, rows: Int32Array, count: number, selected: Int32Array): number {
  let kept = 0;
  for (let at = 0; at < count; at++) {
    const row = rows[at];
    selected[kept] = row;
    kept = (kept + +(matches[row] !== 0)) | 0;
  }
  return kept;
}

/**
 * The pass that turns each row's word, which the pass before left in `candidates`, into its first match or zero. With no
 * table, that pass left the matches themselves.
 */
export function matchPass(table: JoinTable | undefined, candidates: Selection, dropsUnmatched: boolean): Pass {
  return (batch, _partition, rows, count, selected) => {
    const words = candidates.rows(batch.length);
    const areAllMatched = table !== undefined && findAll(table, words, rows, count, count === batch.length) === 0;
    return dropsUnmatched && !areAllMatched ? keepMatched(words, rows, count, selected) : undefined;
  };
}
