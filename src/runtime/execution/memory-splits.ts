import { sliceBatch } from "../columns/select.js";
import { batchBytes } from "../columns/shared.js";
import { BATCH_ROWS, type Batch } from "../columns/vector.js";
import type { DataType } from "../data-type.js";
import type { Split, SplitReader } from "../source.js";

interface MemorySpec {
  readonly batches: readonly Batch[];
  readonly types: readonly DataType[];
}

/** Batches are large while they cross threads, since each costs a little to send, and are sliced here. */
export const reader: SplitReader<MemorySpec> = {
  module: import.meta.url,
  *read({ batches, types }) {
    for (const batch of batches) {
      for (let start = 0; start < batch.length; start += BATCH_ROWS) {
        yield sliceBatch(batch, types, start, Math.min(batch.length, start + BATCH_ROWS));
      }
    }
  },
};

/** Its batches stay valid. They should be in shared memory, or a worker gets a copy. */
export function memorySplit(batches: readonly Batch[], types: readonly DataType[]): Split<MemorySpec> {
  return {
    reader,
    spec: { batches, types },
    bytes: batches.reduce((sum, batch) => sum + batch.length + batchBytes(batch), 0),
  };
}

/** Where the `index`th of `parts` even runs of `count` rows starts. */
export function evenCut(count: number, parts: number, index: number): number {
  return Number((BigInt(count) * BigInt(index)) / BigInt(parts));
}
