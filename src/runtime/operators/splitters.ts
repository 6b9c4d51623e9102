import { compareRows } from "../columns/compare.js";
import { concatBatches } from "../columns/concat.js";
import { asWords, gatherBatch } from "../columns/select.js";
import { type Batch, codesOf, isNullAt, layoutOf, type Vector } from "../columns/vector.js";
import type { DataType } from "../data-type.js";
import { type SortColumn, sortedRows } from "./sort.js";

// A large sort is cut into ranges at sampled rows, the splitters. Bucket 2n holds the rows just before splitter n, and
// bucket 2n + 1 those that tie with it. Ties need no sorting, so however many there are they can be cut up further.

function compareKeys(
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

/** Evenly spaced rows of a batch. */
export function sampleRows(batch: Batch, types: readonly DataType[], count: number): Batch {
  const taken = Math.min(count, batch.length);
  return gatherBatch(
    batch,
    types,
    Int32Array.from({ length: taken }, (_, index) => Math.floor(((index + 0.5) * batch.length) / taken)),
  );
}

/** Distinct rows, in order, that cut the samples into about `ranges` even parts. */
export function chooseSplitters(
  samples: readonly Batch[],
  types: readonly DataType[],
  keys: readonly SortColumn[],
  ranges: number,
): Batch {
  const all = concatBatches(samples, types);
  const sorted = sortedRows(all, types, keys);
  const cuts = Int32Array.from(
    { length: ranges - 1 },
    (_, index) => sorted[Math.floor(((index + 1) * all.length) / ranges)],
  );
  return gatherBatch(
    all,
    types,
    cuts.filter((row, index) => index === 0 || compareKeys(types, keys, all, cuts[index - 1], all, row) !== 0),
  );
}

function fillPrefixes(prefixes: Float64Array, vector: Vector, type: DataType): void {
  const { length, values, offsets } = vector;
  const layout = layoutOf(type);
  if (layout === "number") {
    prefixes.set((values as Float64Array).subarray(0, length));
  } else if (layout === "int64") {
    const words = asWords(values);
    for (let row = 0; row < length; row++) prefixes[row] = words[2 * row + 1] * 2 ** 32 + (words[2 * row] >>> 0);
  } else if (layout === "bytes") {
    const codes = codesOf(vector);
    for (let row = 0; row < length; row++) {
      const [start, end] = [offsets[codes[row]], offsets[codes[row] + 1]];
      let prefix = 0;
      for (let at = start; at < start + 6; at++) prefix = 256 * prefix + (at < end ? (values as Uint8Array)[at] : 0);
      prefixes[row] = prefix;
    }
  }
}

/** For each row a number that never falls as rows rise in sorted order, and so settles most comparisons. */
function prefixesOf(
  { length, columns }: Batch,
  types: readonly DataType[],
  { column, descending, nullsFirst }: SortColumn,
): Float64Array {
  const vector = columns[column];
  const prefixes = new Float64Array(length);
  fillPrefixes(prefixes, vector, types[column]);
  for (let row = 0; row < length; row++) {
    const prefix = prefixes[row] === prefixes[row] ? prefixes[row] : Infinity;
    prefixes[row] = isNullAt(vector, row) ? (nullsFirst ? -Infinity : Infinity) : descending ? -prefix : prefix;
  }
  return prefixes;
}

export function rangeBuckets(
  batch: Batch,
  types: readonly DataType[],
  keys: readonly SortColumn[],
  splitters: Batch,
): Int32Array {
  const [prefixes, bounds] = [prefixesOf(batch, types, keys[0]), prefixesOf(splitters, types, keys[0])];
  const buckets = new Int32Array(batch.length);
  for (let row = 0; row < batch.length; row++) {
    const prefix = prefixes[row];
    let low = 0;
    // Halves with arithmetic and no branch, since which way it goes is random.
    for (let size = bounds.length; size > 0; size >>= 1)
      low += (size - (size >> 1)) & -(bounds[low + ((size - 1) >> 1)] < prefix);
    buckets[row] =
      low < bounds.length && bounds[low] === prefix ? settleTie(batch, row, types, keys, splitters, low) : 2 * low;
  }
  return buckets;
}

function settleTie(
  batch: Batch,
  row: number,
  types: readonly DataType[],
  keys: readonly SortColumn[],
  splitters: Batch,
  first: number,
): number {
  let [low, high] = [first, splitters.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const order = compareKeys(types, keys, batch, row, splitters, middle);
    if (order === 0) return 2 * middle + 1;
    if (order < 0) high = middle;
    else low = middle + 1;
  }
  return 2 * low;
}
