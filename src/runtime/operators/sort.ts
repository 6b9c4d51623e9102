import { compareRows } from "../columns/compare.js";
import { type Batch, isNullAt, makeVector, type Vector } from "../columns/vector.js";
import type { DataType } from "../data-type.js";
import { RadixSorter } from "./radix-sorter.js";
import { integerReader, invertWords, nullReader, type WordReader, wordReader } from "./sort-words.js";

export interface SortColumn {
  readonly column: number;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

const ASCENDING: SortColumn = { column: 0, descending: false, nullsFirst: true };

function fitsInt32(values: Float64Array, length: number): boolean {
  for (let row = 0; row < length; row++) if ((values[row] | 0) !== values[row]) return false;
  return true;
}

/** Each row's place among the dictionary's entries, which need not be distinct. */
function ranksOf({ length, codes, values, offsets }: Vector, type: DataType): Int32Array {
  const entries = makeVector(offsets.length - 1, { values, offsets });
  const order = sortedRows({ length: entries.length, columns: [entries] }, [type], [ASCENDING]);
  const ranks = new Int32Array(order.length);
  for (let at = 1; at < order.length; at++)
    ranks[order[at]] = ranks[order[at - 1]] + +(compareRows(type, entries, order[at - 1], entries, order[at]) !== 0);
  const ranked = new Int32Array(length);
  for (let row = 0; row < length; row++) ranked[row] = ranks[codes![row]];
  return ranked;
}

/** One word a row where this vector's values allow it. */
function shortestReader(vector: Vector, type: DataType): WordReader | undefined {
  const { length, values, codes, offsets } = vector;
  if (codes !== null && 2 * offsets.length <= length) return integerReader(ranksOf(vector, type), 1);
  if (values instanceof Float64Array && fitsInt32(values, length)) return integerReader(new Int32Array(values), 1);
  return wordReader(vector, type);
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
    const value = { reader: shortestReader(vector, types[column]), descending, column, isNullness: false };
    return vector.validity === null
      ? [value]
      : [{ reader: nullReader(vector), descending: !nullsFirst, column, isNullness: true }, value];
  });
  const sorter = new RadixSorter(batch.length);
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
    for (let from = start, to = start + 1; from < end; from = to++) {
      while (to < end && words[to] === words[from]) to++;
      if (to - from === 1) continue;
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
