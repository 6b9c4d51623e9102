import { kernelBatches } from "../columns/select.js";
import type { DataType } from "../data-type.js";
import type { Split, SplitReader } from "../source.js";
import { loadBatches, type Stored, storedBytes, storedRows } from "../spill/stored.js";

export interface MemorySpec {
  readonly batches: readonly Stored[];
  readonly types: readonly DataType[];
}

/** Batches are large while they cross threads, since each costs a little to send, and are sliced here. */
export const reader: SplitReader<MemorySpec> = {
  module: import.meta.url,
  async *read({ batches, types }) {
    for await (const batch of loadBatches(batches, types)) yield* kernelBatches(batch, types);
  },
};

/** Its batches stay valid. They should be in shared memory or spilled, or a worker gets a copy. */
export function memorySplit(batches: readonly Stored[], types: readonly DataType[]): Split<MemorySpec> {
  const rows = storedRows(batches);
  return { reader, spec: { batches, types }, rows, bytes: rows + storedBytes(batches) };
}

/** Where the `index`th of `parts` even runs of `count` rows starts. */
export function evenCut(count: number, parts: number, index: number): number {
  return Number((BigInt(count) * BigInt(index)) / BigInt(parts));
}
