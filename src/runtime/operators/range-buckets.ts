import { gather, spelledOut } from "../columns/select.js";
import { allocateLocal } from "../columns/shared.js";
import { type Batch, isNullAt, makeVector, rowNumbers, type Vector } from "../columns/vector.js";
import type { DataType } from "../data-type.js";
import { RadixSorter } from "./radix-sorter.js";
import { ASCENDING, compareKeys, orderOf, type SortColumn } from "./sort.js";
import {
  endOfRun,
  entryReader,
  integerReader,
  invertWords,
  nullReader,
  type WordReader,
  wordReader,
} from "./sort-words.js";

/** One thing that rows and splitters are compared by: whether a key is null, or its value. */
interface Level {
  readonly readers: readonly [rows: WordReader | undefined, splitters: WordReader | undefined];
  readonly descending: boolean;
  readonly column: number;
  readonly isNullness: boolean;
}

/** Rows and splitters that agree in every word before this level and depth. */
interface Tie {
  readonly start: number;
  readonly end: number;
  readonly low: number;
  readonly high: number;
  readonly level: number;
  readonly depth: number;
}

const CELL_BITS = 11;

/**
 * Gives each row the bucket before the first cut that is not less than its word. Rows whose word equals that cut are
 * moved to the front, with the cut's number as their word, and it returns where they end.
 */
function place(
  { rows, words }: RadixSorter,
  { start, end, low, high }: Tie,
  cuts: Int32Array,
  buckets: Int32Array,
): number {
  const least = cuts[low];
  const greatest = cuts[high - 1];
  // The span of the cuts is divided into even cells, most of which hold none, so most rows need no search.
  const shift = Math.max(0, 32 - Math.clz32(greatest - least) - Math.min(CELL_BITS, 32 - Math.clz32(end - start)));
  const firsts = new Int32Array(((greatest - least) >>> shift) + 2);
  for (let cell = 0, cut = low; cell < firsts.length; cell++) {
    while (cut < high && (cuts[cut] - least) >>> shift < cell) cut++;
    firsts[cell] = cut;
  }
  let tied = start;
  for (let at = start; at < end; at++) {
    const word = words[at];
    let first = word < least ? low : high;
    if (word >= least && word <= greatest) {
      const cell = (word - least) >>> shift;
      first = firsts[cell];
      for (let past = cuts[first] < word ? firsts[cell + 1] : first; first < past;) {
        const middle = (first + past) >> 1;
        if (cuts[middle] < word) first = middle + 1;
        else past = middle;
      }
      if (cuts[first] === word) {
        rows[tied] = rows[at];
        words[tied++] = first;
      }
    }
    buckets[rows[at]] = 2 * first;
  }
  return tied;
}

function putInBucket(rows: Int32Array, { start, end }: Tie, bucket: number, buckets: Int32Array): void {
  for (let at = start; at < end; at++) buckets[rows[at]] = bucket;
}

/** For each column of splitters, the last dictionary that was placed among its strings. */
const placed = /* @__PURE__ */ new WeakMap<Vector, { offsets: Int32Array; entries: Int32Array; cuts: Int32Array }>();

/** A dictionary's entries are placed among the splitters' strings once, and then a row's one word is its entry's place. */
function readersOf(own: Vector, cut: Vector, type: DataType): Level["readers"] {
  const { values, offsets, codes } = own;
  if (codes === null || offsets.length > own.length) return [wordReader(own, type), wordReader(cut, type)];
  if (placed.get(cut)?.offsets !== offsets) {
    const strings = spelledOut(makeVector(cut.length, { ...cut, validity: null }));
    const sorted = { length: cut.length, columns: [gather(strings, type, orderOf(strings, type))] };
    const placesOf = (vector: Vector): Int32Array =>
      rangeBuckets({ length: vector.length, columns: [vector] }, [type], [ASCENDING], sorted);
    placed.set(cut, {
      offsets,
      entries: placesOf(makeVector(offsets.length - 1, { values, offsets })),
      cuts: placesOf(strings),
    });
  }
  const { entries, cuts } = placed.get(cut)!;
  return [entryReader(codes, entries), integerReader(cuts, 1)];
}

function searchByComparing(compare: (splitter: number) => number, { low, high }: Tie): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    const order = compare(middle);
    if (order === 0) return 2 * middle + 1;
    if (order < 0) high = middle;
    else low = middle + 1;
  }
  return 2 * low;
}

/** Each row's bucket, as splitters.ts numbers them. Like a sort it goes a word at a time, and further only among ties. */
export function rangeBuckets(
  batch: Batch,
  types: readonly DataType[],
  keys: readonly SortColumn[],
  splitters: Batch,
  allocate = allocateLocal,
): Int32Array {
  const levels = keys.flatMap(({ column, descending, nullsFirst }): Level[] => {
    const [own, cut] = [batch.columns[column], splitters.columns[column]];
    const value: Level = {
      readers: readersOf(own, cut, types[column]),
      descending,
      column,
      isNullness: false,
    };
    if (own.validity === null && cut.validity === null) return [value];
    return [{ readers: [nullReader(own), nullReader(cut)], descending: !nullsFirst, column, isNullness: true }, value];
  });
  const sorter = new RadixSorter(batch.length, allocate);
  const { rows, words } = sorter;
  const [buckets, cuts] = [allocate(Int32Array, batch.length), new Int32Array(splitters.length)];
  const ties: Tie[] = [{ start: 0, end: batch.length, low: 0, high: splitters.length, level: 0, depth: 0 }];
  for (let tie = ties.pop(); tie; tie = ties.pop()) {
    const { start, end, low, high, level, depth } = tie;
    if (level === levels.length) {
      putInBucket(rows, tie, 2 * low + 1, buckets);
      continue;
    }
    const {
      readers: [reader, cutReader],
      descending,
      column,
      isNullness,
    } = levels[level];
    if (!isNullness && isNullAt(splitters.columns[column], low)) {
      ties.push({ ...tie, level: level + 1 });
    } else if (reader === undefined) {
      for (const row of rows.subarray(start, end))
        buckets[row] = searchByComparing((splitter) => compareKeys(types, keys, batch, row, splitters, splitter), tie);
    } else {
      reader.fill(rows, words, start, end, depth);
      cutReader!.fill(rowNumbers(high), cuts, low, high, depth);
      if (descending) {
        invertWords(words, start, end);
        invertWords(cuts, low, high);
      }
      const tied = place(sorter, tie, cuts, buckets);
      sorter.sort(start, tied);
      for (let from = start, to: number; from < tied; from = to) {
        const first = words[from];
        to = endOfRun(words, from, tied);
        const past = endOfRun(cuts, first, high);
        const hasMore = reader.hasMore(descending ? ~cuts[first] : cuts[first], depth);
        ties.push({
          start: from,
          end: to,
          low: first,
          high: past,
          level: hasMore ? level : level + 1,
          depth: hasMore ? depth + 1 : 0,
        });
      }
    }
  }
  return buckets;
}
