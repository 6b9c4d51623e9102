import type { Batch } from "../columns/vector.js";
import type { DataType } from "../data-type.js";
import type { SortColumn } from "../operators/sort.js";
import { chooseSplitters, sampleRows } from "../operators/splitters.js";
import { loadBatches, type Stored, storedBytes, storedRows } from "../spill/stored.js";
import { isOversized, MAX_BUCKETS, type Scatterer } from "./buckets.js";
import { runsOf } from "./runs.js";

const SAMPLES_A_RANGE = 64;
const MAX_SAMPLED_BATCHES = 256;

function bucketsFor(bytes: number, target: number): number {
  return Math.min(MAX_BUCKETS, Math.max(2, Math.ceil(bytes / target)));
}

/** Divides a bucket of groups until its parts are small enough, or are one key each and cannot be divided. */
export async function divideByKeys(
  rows: readonly Stored[],
  keyCount: number,
  target: number,
  scatter: Scatterer,
  salt = 1,
): Promise<(readonly Stored[])[]> {
  if (!isOversized(rows, target)) return [rows];
  const bytes = storedBytes(rows);
  const parts = await scatter(rows, { by: "keys", keyCount, count: Math.max(4, bucketsFor(bytes, target)), salt });
  const divided: (readonly Stored[])[] = [];
  for (const part of parts.filter((candidate) => candidate.length > 0)) {
    divided.push(
      ...(storedRows(part) === storedRows(rows)
        ? [part]
        : await divideByKeys(part, keyCount, target, scatter, salt + 1)),
    );
  }
  return divided;
}

async function sample(rows: readonly Stored[], types: readonly DataType[], count: number): Promise<Batch[]> {
  const stride = Math.ceil(rows.length / MAX_SAMPLED_BATCHES);
  const chosen = rows.filter((_, index) => index % stride === 0);
  const rate = count / storedRows(chosen);
  const samples: Batch[] = [];
  for await (const batch of loadBatches(chosen, types))
    samples.push(sampleRows(batch, types, Math.ceil(rate * batch.length)));
  return samples;
}

/** Divides rows into ranges of about `target` bytes, in order, so that sorting each sorts them all. */
export async function divideByRange(
  rows: readonly Stored[],
  types: readonly DataType[],
  keys: readonly SortColumn[],
  target: number,
  scatter: Scatterer,
): Promise<(readonly Stored[])[]> {
  if (!isOversized(rows, target) || storedRows(rows) < 2) return [rows];
  const ranges = bucketsFor(storedBytes(rows), target);
  const splitters = chooseSplitters(await sample(rows, types, SAMPLES_A_RANGE * ranges), types, keys, ranges);
  const buckets = await scatter(rows, { by: "range", keys, splitters, count: 2 * splitters.length + 1 });
  const parts: (readonly Stored[])[] = [];
  for (const [index, bucket] of buckets.entries()) {
    const areTies = index % 2 === 1;
    parts.push(
      ...(areTies
        ? runsOf(bucket, target, (batch) => storedBytes([batch]))
        : await divideByRange(bucket, types, keys, target, scatter)),
    );
  }
  return runsOf(parts, 1.5 * target, storedBytes).map((run) => run.flat());
}
