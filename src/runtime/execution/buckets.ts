import type { Scatter } from "../operators/scatter.js";
import { type Stored, storedBytes } from "../spill/stored.js";

/** Divides stored rows among buckets, in parallel. */
export type Scatterer = (rows: readonly Stored[], scatter: Scatter) => Promise<Stored[][]>;

/** More at once would cut batches too small. Buckets that are still too large are divided again. */
export const MAX_BUCKETS = 256;

/** Whether a bucket is worth dividing into parts of about `target` bytes. */
export function isOversized(rows: readonly Stored[], target: number): boolean {
  return storedBytes(rows) > 2 * target;
}
