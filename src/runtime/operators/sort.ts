import { compareRows } from "../columns/compare.js";
import { type Batch, isNullAt, rowNumbers } from "../columns/vector.js";
import type { DataType } from "../data-type.js";
import { nullReader, type WordReader, wordReader } from "./sort-words.js";

export interface SortColumn {
  readonly column: number;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

const INSERTION_SORT_ROWS = 48;

function insertionSort(rows: Int32Array, words: Uint32Array, start: number, end: number): void {
  for (let at = start + 1; at < end; at++) {
    const [row, word] = [rows[at], words[at]];
    let to = at;
    for (; to > start && words[to - 1] > word; to--) {
      rows[to] = rows[to - 1];
      words[to] = words[to - 1];
    }
    rows[to] = row;
    words[to] = word;
  }
}

/** Sorts runs of rows by one word each, stably, least significant digit first. */
class RadixSorter {
  readonly words: Uint32Array;
  private readonly spareRows: Int32Array;
  private readonly spareWords: Uint32Array;
  private readonly counts = new Int32Array(1 << 11);

  constructor(readonly rows: Int32Array) {
    this.words = new Uint32Array(rows.length);
    this.spareRows = new Int32Array(rows.length);
    this.spareWords = new Uint32Array(rows.length);
  }

  sort(start: number, end: number): void {
    const { rows, words, spareRows, spareWords } = this;
    if (end - start <= INSERTION_SORT_ROWS) return insertionSort(rows, words, start, end);
    let differing = 0;
    for (let at = start + 1; at < end; at++) differing |= words[at] ^ words[start];
    const bits = end - start > 2048 ? 11 : 8;
    let isInSpare = false;
    for (let shift = 0; shift < 32; shift += bits) {
      if (((differing >>> shift) & ((1 << bits) - 1)) === 0) continue;
      if (isInSpare) this.pass(spareRows, spareWords, rows, words, start, end, shift, bits);
      else this.pass(rows, words, spareRows, spareWords, start, end, shift, bits);
      isInSpare = !isInSpare;
    }
    if (!isInSpare) return;
    rows.set(spareRows.subarray(start, end), start);
    words.set(spareWords.subarray(start, end), start);
  }

  private pass(
    rows: Int32Array,
    words: Uint32Array,
    toRows: Int32Array,
    toWords: Uint32Array,
    start: number,
    end: number,
    shift: number,
    bits: number,
  ): void {
    const mask = (1 << bits) - 1;
    const counts = this.counts.fill(0, 0, mask + 1);
    for (let at = start; at < end; at++) counts[(words[at] >>> shift) & mask]++;
    for (let digit = 0, next = start; digit <= mask; digit++) {
      const count = counts[digit];
      counts[digit] = next;
      next += count;
    }
    for (let at = start; at < end; at++) {
      const to = counts[(words[at] >>> shift) & mask]++;
      toRows[to] = rows[at];
      toWords[to] = words[at];
    }
  }
}

/** One thing to sort by: whether a key is null, or its value. */
interface Level {
  readonly reader: WordReader | undefined;
  readonly descending: boolean;
  readonly column: number;
  readonly isNullness: boolean;
}

/** The batch's row numbers in sorted order. Ties keep their order. */
export function sortedRows(batch: Batch, types: readonly DataType[], keys: readonly SortColumn[]): Int32Array {
  const levels = keys.flatMap(({ column, descending, nullsFirst }): Level[] => {
    const vector = batch.columns[column];
    const value = { reader: wordReader(vector, types[column]), descending, column, isNullness: false };
    return vector.validity === null
      ? [value]
      : [{ reader: nullReader(vector), descending: !nullsFirst, column, isNullness: true }, value];
  });
  const sorter = new RadixSorter(rowNumbers(batch.length).slice(0, batch.length));
  const { rows, words } = sorter;
  // Runs that are tied so far: their start and end, and the level and depth that come next.
  const ties = batch.length > 1 ? [0, batch.length, 0, 0] : [];
  while (ties.length > 0) {
    const depth = ties.pop()!;
    const level = ties.pop()!;
    const end = ties.pop()!;
    const start = ties.pop()!;
    if (level === levels.length) continue;
    const { reader, descending, column, isNullness } = levels[level];
    const vector = batch.columns[column];
    if (!isNullness && isNullAt(vector, rows[start])) {
      ties.push(start, end, level + 1, 0);
      continue;
    }
    if (reader === undefined) {
      const compare = (a: number, b: number): number => compareRows(types[column], vector, a, vector, b);
      rows.subarray(start, end).sort(descending ? (a, b) => compare(b, a) : compare);
      words[start] = 0;
      for (let at = start + 1; at < end; at++) words[at] = words[at - 1] + +(compare(rows[at - 1], rows[at]) !== 0);
    } else {
      reader.fill(rows, words, start, end, depth);
      if (descending) for (let at = start; at < end; at++) words[at] = ~words[at];
      sorter.sort(start, end);
    }
    for (let from = start, to = start + 1; from < end; from = to++) {
      while (to < end && words[to] === words[from]) to++;
      if (to - from === 1) continue;
      if (reader?.hasMore(descending ? ~words[from] : words[from], depth)) ties.push(from, to, level, depth + 1);
      else if (level + 1 < levels.length) ties.push(from, to, level + 1, 0);
    }
  }
  return rows;
}
