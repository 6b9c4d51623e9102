import { Loan } from "../columns/loan.js";
import { gather } from "../columns/select.js";
import type { Allocator } from "../columns/shared.js";
import type { Batch } from "../columns/vector.js";
import type { DataType } from "../data-type.js";
import { hashColumn } from "./column-hashes.js";
import type { SortColumn } from "./sort.js";
import { mixWord } from "./word-index.js";

/** How an exchange divides rows among buckets. */
export type Scatter = { readonly count: number } &
  /** A different `salt` divides the same keys another way. */
  (
    | { readonly by: "keys"; readonly keyCount: number; readonly salt: number }
    | { readonly by: "range"; readonly keys: readonly SortColumn[]; readonly splitters: Batch }
    /** The last column is the bucket's number. */
    | { readonly by: "column" }
    | { readonly by: "roundRobin" }
  );

function bucketsOf(
  batch: Batch,
  types: readonly DataType[],
  scatter: Exclude<Scatter, { by: "range" }>,
  firstRow: number,
  allocate: Allocator,
): Int32Array {
  if (scatter.by === "column") return batch.columns[types.length - 1].values as Int32Array;
  const buckets = allocate(Int32Array, batch.length);
  if (scatter.by === "roundRobin") return buckets.map((_, row) => (firstRow + row) % scatter.count);
  buckets.fill(mixWord(0, scatter.salt));
  for (let column = 0; column < scatter.keyCount; column++) hashColumn(batch.columns[column], types[column], buckets);
  hashesToBuckets(buckets, scatter.count);
  return buckets;
}

function hashesToBuckets(hashes: Int32Array, count: number): void {
  for (let row = 0; row < hashes.length; row++) {
    // Mixed again, or each bucket's keys would crowd into one part of the table that then takes them.
    const hash = Math.imul(hashes[row] ^ (hashes[row] >>> 15), 0x85ebca6b);
    hashes[row] = ((hash >>> 2) * count) / 2 ** 30;
  }
}

function bucketStarts(buckets: Int32Array, length: number, count: number): Int32Array {
  const starts = new Int32Array(count + 1);
  for (let row = 0; row < length; row++) starts[buckets[row] + 1]++;
  for (let bucket = 0; bucket < count; bucket++) starts[bucket + 1] += starts[bucket];
  return starts;
}

function rowsByBucket(buckets: Int32Array, next: Int32Array, rows: Int32Array): Int32Array {
  for (let row = 0; row < rows.length; row++) rows[next[buckets[row]]++] = row;
  return rows;
}

function divide(
  batch: Batch,
  types: readonly DataType[],
  count: number,
  findBuckets: (allocate: Allocator) => Int32Array,
  allocate?: Allocator,
): Map<number, Batch> {
  const loan = new Loan();
  const buckets = findBuckets(loan.allocate);
  const starts = bucketStarts(buckets, batch.length, count);
  const rows = rowsByBucket(buckets, starts.slice(), loan.allocate(Int32Array, batch.length));
  const used = [...starts.keys()].filter((bucket) => starts[bucket] < starts[bucket + 1]);
  const picks = used.map((bucket) => rows.subarray(starts[bucket], starts[bucket + 1]));
  // A column at a time, so that it stays in cache from one bucket to the next.
  const columns = types.map((type, index) => picks.map((own) => gather(batch.columns[index], type, own, allocate)));
  loan.release();
  return new Map(
    used.map((bucket, at) => [bucket, { length: picks[at].length, columns: columns.map((parts) => parts[at]) }]),
  );
}

/** The batch's rows for each bucket that gets any, in their order. */
export function scatterBatch(
  batch: Batch,
  types: readonly DataType[],
  scatter: Exclude<Scatter, { by: "range" }>,
  firstRow: number,
  allocate?: Allocator,
): Map<number, Batch> {
  return divide(batch, types, scatter.count, (spare) => bucketsOf(batch, types, scatter, firstRow, spare), allocate);
}

type Divider = (batch: Batch, firstRow: number, allocate?: Allocator) => Map<number, Batch>;

/** Like `scatterBatch`, for any scatter. Only a large sort loads the code for ranges. */
export async function dividerFor(scatter: Scatter, types: readonly DataType[]): Promise<Divider> {
  if (scatter.by !== "range")
    return (batch, firstRow, allocate) => scatterBatch(batch, types, scatter, firstRow, allocate);
  const { rangeBuckets } = await import("./range-buckets.js");
  const { count, keys, splitters } = scatter;
  return (batch, _, allocate) =>
    divide(batch, types, count, (spare) => rangeBuckets(batch, types, keys, splitters, spare), allocate);
}
