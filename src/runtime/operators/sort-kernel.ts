import { concatBatches } from "../columns/concat.js";
import { withLoan } from "../columns/loan.js";
import { gather, gatherBatch } from "../columns/select.js";
import type { Allocator } from "../columns/shared.js";
import { type Batch, NO_ROWS, type Vector } from "../columns/vector.js";
import type { DataType } from "../data-type.js";
import type { Kernel, Task } from "../execution/program.js";
import { Output } from "./output.js";
import { type SortColumn, sortedRows } from "./sort.js";

/** Sorts a partition whose batches stay valid, and gives as many of its leading columns as the task's output has. */
export function sortKernel(
  task: Task,
  types: readonly DataType[],
  keys: readonly SortColumn[],
  limit = Infinity,
): Kernel {
  const batches: Batch[] = [];
  const giveSorted = (allocate: Allocator): void => {
    const { output } = task;
    const all = concatBatches(batches.splice(0), types, allocate);
    const rows = sortedRows(all, types, keys, allocate).subarray(0, limit);
    const size = Math.ceil(rows.length / Math.ceil(rows.length / output.batchRows));
    for (let start = 0; start < rows.length; start += size) {
      const some = rows.subarray(start, start + size);
      output.deliver(gatherBatch(all, output.types, some, output.allocatorFor(some.length)));
    }
  };
  return {
    consume: (batch) => void batches.push(batch),
    finish: () => withLoan(giveSorted),
  };
}

/** Keeps the first rows in sorted order. Generated code compares with `boundary` to skip those that cannot be among them. */
export class TopRows {
  readonly candidates: Output;
  /** Once there are enough rows, the first key of the last of them, as row zero. */
  boundary: Vector = NO_ROWS;
  private kept: Batch[] = [];

  constructor(
    private readonly output: Output,
    keys: readonly SortColumn[],
    limit: number,
  ) {
    const { types } = output;
    this.candidates = new Output(types, Math.max(512, 2 * limit), Infinity, (batch) => {
      const all = concatBatches([...this.kept, batch], types);
      const best = gatherBatch(all, types, sortedRows(all, types, keys).subarray(0, limit));
      this.kept = [best];
      const { column } = keys[0];
      if (limit > 0 && best.length === limit)
        this.boundary = gather(best.columns[column], types[column], Int32Array.of(limit - 1));
    });
  }

  finish(): void {
    this.candidates.flush();
    for (const batch of this.kept) this.output.deliver(batch);
  }
}
