import { compareRows } from "../columns/compare.js";
import { allocateLocal } from "../columns/shared.js";
import { type Batch, isNullAt, type Vector } from "../columns/vector.js";
import type { DataType } from "../data-type.js";
import { RadixSorter } from "./radix-sorter.js";
import { shortReader } from "./short-words.js";
import { endOfRun, invertWords, nullReader, type WordReader } from "./sort-words.js";

export interface SortColumn {
  readonly column: number;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export const ASCENDING: SortColumn = { column: 0, descending: false, nullsFirst: true };

/** A vector's row numbers in ascending order. */
export function orderOf(vector: Vector, type: DataType): Int32Array {
  return sortedRows({ length: vector.length, columns: [vector] }, [type], [ASCENDING]);
}

/** Where the first two neighbours with equal words are, or else `end`. */
function nextTie(words: Int32Array, start: number, end: number): number {
  for (let at = start + 1; at < end; at++) if (words[at] === words[at - 1]) return at - 1;
  return end;
}

/** One thing to sort by: whether a key is null, or its value. */
interface Level {
  readonly reader: WordReader | undefined;
  readonly descending: boolean;
  readonly column: number;
  readonly isNullness: boolean;
}

/** The batch's row numbers in sorted order. Ties keep their order. */
export function sortedRows(
  batch: Batch,
  types: readonly DataType[],
  keys: readonly SortColumn[],
  allocate = allocateLocal,
): Int32Array {
  const levels = keys.flatMap(({ column, descending, nullsFirst }): Level[] => {
    const vector = batch.columns[column];
    const value = {
      reader: shortReader(vector, types[column], (entries) => orderOf(entries, types[column]), allocate),
      descending,
      column,
      isNullness: false,
    };
    return vector.validity === null
      ? [value]
      : [{ reader: nullReader(vector), descending: !nullsFirst, column, isNullness: true }, value];
  });
  const sorter = new RadixSorter(batch.length, allocate);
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
      if (descending) invertWords(words, start, end);
      sorter.sort(start, end);
    }
    if (level + 1 === levels.length && reader?.isOneWord) continue;
    for (let from, to = start; (from = nextTie(words, to, end)) < end;) {
      to = endOfRun(words, from, end);
      if (reader?.hasMore(descending ? ~words[from] : words[from], depth)) ties.push(from, to, level, depth + 1);
      else if (level + 1 < levels.length) ties.push(from, to, level + 1, 0);
    }
  }
  return rows;
}

export function compareKeys(
  types: readonly DataType[],
  keys: readonly SortColumn[],
  a: Batch,
  aRow: number,
  b: Batch,
  bRow: number,
): number {
  for (const { column, descending, nullsFirst } of keys) {
    const order = compareRows(types[column], a.columns[column], aRow, b.columns[column], bRow);
    if (order === 0) continue;
    const hasNull = isNullAt(a.columns[column], aRow) || isNullAt(b.columns[column], bRow);
    return (hasNull ? !nullsFirst : descending) ? -order : order;
  }
  return 0;
}
