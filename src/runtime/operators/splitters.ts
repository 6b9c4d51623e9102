import { concatBatches } from "../columns/concat.js";
import { gatherBatch } from "../columns/select.js";
import type { Batch } from "../columns/vector.js";
import type { DataType } from "../data-type.js";
import { compareKeys, type SortColumn, sortedRows } from "./sort.js";

// A large sort is cut into ranges at sampled rows, the splitters. Bucket 2n holds the rows just before splitter n, and
// bucket 2n + 1 those that tie with it. Ties need no sorting, so however many there are they can be cut up further.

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
