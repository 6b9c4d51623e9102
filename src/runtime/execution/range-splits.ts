import { BATCH_ROWS, makeVector } from "../columns/vector.js";
import type { Split, SplitReader } from "../source.js";
import { evenCut } from "./memory-splits.js";

interface RangeSpec {
  readonly start: number;
  readonly count: number;
  readonly step: number;
}

const PARTITION_ROWS = 1 << 20;
const MAX_DEFAULT_PARTITIONS = 4096;

export const reader: SplitReader<RangeSpec> = {
  module: import.meta.url,
  *read({ start, count, step }) {
    const values = new Float64Array(Math.min(count, BATCH_ROWS));
    let next = start;
    for (let done = 0; done < count; done += BATCH_ROWS) {
      const length = Math.min(BATCH_ROWS, count - done);
      next = fill(values, length, next, step);
      yield { length, columns: [makeVector(length, { values })] };
    }
  },
};

function fill(values: Float64Array, length: number, first: number, step: number): number {
  let next = first;
  for (let row = 0; row < length; row++, next += step) values[row] = next;
  return next;
}

export function rangeSplits({ start, count, step, partitions }: RangeSpec & { readonly partitions?: number }): Split[] {
  const parts = partitions ?? Math.min(MAX_DEFAULT_PARTITIONS, Math.max(1, Math.ceil(count / PARTITION_ROWS)));
  return Array.from({ length: parts }, (_, index) => {
    const [from, to] = [evenCut(count, parts, index), evenCut(count, parts, index + 1)];
    const first = Number(BigInt(start) + BigInt(from) * BigInt(step));
    return { reader, spec: { start: first, count: to - from, step }, bytes: 8 * (to - from), rows: to - from };
  });
}
