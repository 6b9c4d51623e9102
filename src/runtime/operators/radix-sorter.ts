import type { Allocator } from "../columns/shared.js";
import { rowNumbers } from "../columns/vector.js";

const INSERTION_SORT_ROWS = 32;
/** A longer run is first cut up by its leading bits, into runs that stay in the nearest caches. */
const STAGED_ROWS = 1 << 14;
const MAX_DIGIT_BITS = 11;
/** The leading digit of a long run is shorter, since each of its values is one more place that is being written to. */
const LEADING_BITS = 7;

// Rows are copied to these to be worked on, since V8 reads a constant array three times as fast as an argument.
// Passes go from one half to the other.
const stagedRows = /* @__PURE__ */ new Int32Array(2 * STAGED_ROWS);
const stagedWords = /* @__PURE__ */ new Int32Array(2 * STAGED_ROWS);
const counts = /* @__PURE__ */ new Int32Array(1 << MAX_DIGIT_BITS);
const bounds = /* @__PURE__ */ new Int32Array(2);

const bitLength = (value: number): number => 32 - Math.clz32(value);

/** Rows, each with the word that it is sorted by. */
interface Lane {
  readonly rows: Int32Array;
  readonly words: Int32Array;
}

function insertionSort({ rows, words }: Lane, start: number, end: number): void {
  for (let at = start + 1; at < end; at++) {
    const row = rows[at];
    const word = words[at];
    let to = at;
    for (; to > start && words[to - 1] > word; to--) {
      rows[to] = rows[to - 1];
      words[to] = words[to - 1];
    }
    rows[to] = row;
    words[to] = word;
  }
}

function isSorted(words: Int32Array, start: number, end: number): boolean {
  for (let at = start + 1; at < end; at++) if (words[at - 1] > words[at]) return false;
  return true;
}

/** Runs `use` on each part of a run, with its words staged. */
function inStages({ words }: Lane, start: number, end: number, use: (count: number, first: number) => void): void {
  for (let first = start; first < end; first += STAGED_ROWS) {
    const count = Math.min(STAGED_ROWS, end - first);
    stagedWords.set(words.subarray(first, first + count));
    use(count, first);
  }
}

/** Moves `bounds` out to the least and greatest staged word. */
function widenBounds(count: number): void {
  for (let at = 0; at < count; at++) {
    const word = stagedWords[at];
    if (word < bounds[0]) bounds[0] = word;
    if (word > bounds[1]) bounds[1] = word;
  }
}

// A digit is some bits of a word's distance from the least.

function countDigits(from: number, count: number, least: number, shift: number, mask: number): void {
  for (let at = from, end = from + count; at < end; at++) counts[((stagedWords[at] - least) >>> shift) & mask]++;
}

function countsToStarts(start: number, mask: number): void {
  for (let digit = 0, next = start; digit <= mask; digit++) {
    const count = counts[digit];
    counts[digit] = next;
    next += count;
  }
}

function moveAcross(from: number, count: number, least: number, shift: number, mask: number): void {
  for (let at = from, end = from + count; at < end; at++) {
    const word = stagedWords[at];
    const place = counts[((word - least) >>> shift) & mask]++;
    stagedRows[place] = stagedRows[at];
    stagedWords[place] = word;
  }
}

function moveOut({ rows, words }: Lane, count: number, least: number, shift: number): void {
  for (let at = 0; at < count; at++) {
    const word = stagedWords[at];
    const place = counts[(word - least) >>> shift]++;
    rows[place] = stagedRows[at];
    words[place] = word;
  }
}

/** Sorts the staged rows, least significant digit first, and returns where they then start. */
function sortStaged(count: number, least: number, bits: number): number {
  const digitBits = Math.ceil(bits / Math.ceil(bits / Math.min(MAX_DIGIT_BITS, bitLength(count))));
  const mask = (1 << digitBits) - 1;
  let from = 0;
  for (let shift = 0; shift < bits; shift += digitBits, from ^= STAGED_ROWS) {
    counts.fill(0, 0, mask + 1);
    countDigits(from, count, least, shift, mask);
    countsToStarts(from ^ STAGED_ROWS, mask);
    moveAcross(from, count, least, shift, mask);
  }
  return from;
}

/** Orders a run by the bits from `shift` up, and returns where each of their values' rows end. */
function divide(
  from: Lane,
  to: Lane,
  start: number,
  end: number,
  least: number,
  shift: number,
  mask: number,
): Int32Array {
  counts.fill(0, 0, mask + 1);
  inStages(from, start, end, (count) => countDigits(0, count, least, shift, mask));
  countsToStarts(start, mask);
  inStages(from, start, end, (count, first) => {
    stagedRows.set(from.rows.subarray(first, first + count));
    moveOut(to, count, least, shift);
  });
  return counts.slice(0, mask + 1);
}

function copy(from: Lane, start: number, end: number, to: Lane, at: number): void {
  to.rows.set(from.rows.subarray(start, end), at);
  to.words.set(from.words.subarray(start, end), at);
}

const STAGED: Lane = { rows: stagedRows, words: stagedWords };

/** Sorts runs of row numbers, stably, by one signed word each. */
export class RadixSorter implements Lane {
  readonly rows: Int32Array;
  readonly words: Int32Array;
  private readonly own: Lane;
  private spare: Lane | undefined;

  /** The rows start in order. */
  constructor(
    length: number,
    private readonly allocate: Allocator,
  ) {
    this.rows = allocate(Int32Array, length);
    this.rows.set(rowNumbers(length).subarray(0, length));
    this.words = allocate(Int32Array, length);
    this.own = { rows: this.rows, words: this.words };
  }

  sort(start: number, end: number): void {
    this.sortFrom(this.own, start, end);
  }

  private sortFrom(lane: Lane, start: number, end: number): void {
    const { own } = this;
    const count = end - start;
    if (count <= INSERTION_SORT_ROWS) insertionSort(lane, start, end);
    if (count <= INSERTION_SORT_ROWS || isSorted(lane.words, start, end)) {
      if (lane !== own && count > 0) copy(lane, start, end, own, start);
      return;
    }
    bounds[0] = bounds[1] = lane.words[start];
    inStages(lane, start, end, widenBounds);
    const least = bounds[0];
    const bits = bitLength(bounds[1] - least);
    if (count <= STAGED_ROWS) {
      stagedRows.set(lane.rows.subarray(start, end));
      const first = sortStaged(count, least, bits);
      return copy(STAGED, first, first + count, own, start);
    }
    this.spare ??= {
      rows: this.allocate(Int32Array, own.rows.length),
      words: this.allocate(Int32Array, own.rows.length),
    };
    const other = lane === own ? this.spare : own;
    const leading = bits <= MAX_DIGIT_BITS ? bits : LEADING_BITS;
    const ends = divide(lane, other, start, end, least, bits - leading, (1 << leading) - 1);
    if (leading < bits) ends.forEach((to, digit) => this.sortFrom(other, digit === 0 ? start : ends[digit - 1], to));
    else if (other !== own) copy(other, start, end, own, start);
  }
}
