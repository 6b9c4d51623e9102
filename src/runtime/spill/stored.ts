import { batchBytes } from "../columns/shared.js";
import type { Batch } from "../columns/vector.js";
import type { DataType } from "../data-type.js";

/** A batch that was written to the query's temporary folder. */
export interface SpilledBatch {
  readonly length: number;
  readonly path: string;
  readonly offset: number;
  readonly bytes: number;
}

/** Rows that wait between two steps. */
export type Stored = Batch | SpilledBatch;

export function isSpilled(stored: Stored): stored is SpilledBatch {
  return "path" in stored;
}

export function storedBytes(batches: readonly Stored[]): number {
  return batches.reduce((sum, stored) => sum + (isSpilled(stored) ? stored.bytes : batchBytes(stored)), 0);
}

export function storedRows(batches: readonly Stored[]): number {
  return batches.reduce((sum, stored) => sum + stored.length, 0);
}

/** The batches, one at a time. They stay valid. */
export async function* loadBatches(batches: readonly Stored[], types: readonly DataType[]): AsyncGenerator<Batch> {
  if (!batches.some(isSpilled)) return yield* batches as Batch[];
  const reader = new (await import("./files.js")).SpillReader(types);
  try {
    for (const stored of batches) yield isSpilled(stored) ? reader.read(stored) : stored;
  } finally {
    reader.close();
  }
}

export async function loadAll(batches: readonly Stored[], types: readonly DataType[]): Promise<Batch[]> {
  const loaded: Batch[] = [];
  for await (const batch of loadBatches(batches, types)) loaded.push(batch);
  return loaded;
}
