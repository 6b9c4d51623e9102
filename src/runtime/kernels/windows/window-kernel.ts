import { concatBatches } from "../../columns/concat.js";
import { sliceBatch } from "../../columns/select.js";
import { BATCH_ROWS, type Batch, type Vector } from "../../columns/vector.js";
import type { DataType } from "../../data-type.js";
import type { Kernel, Task } from "../../execution/program.js";
import type { SortColumn } from "../../operators/sort.js";
import { SortedRows } from "./sorted-rows.js";

/** One order of the rows, and the columns that are computed in it. */
interface WindowSort {
  readonly keys: readonly SortColumn[];
  /** Each gives some columns, with a value for each sorted row. */
  readonly passes: readonly ((rows: SortedRows) => Vector[])[];
}

/**
 * Gathers a bucket of whole partitions, whose batches stay valid, and gives its rows to `next` with the columns of each
 * sort added. `types` are those of the input's columns and then of the added ones.
 */
export function windowKernel(
  task: Task,
  types: readonly DataType[],
  sorts: readonly WindowSort[],
  next: Kernel,
): Kernel {
  const batches: Batch[] = [];

  function withWindows(): Batch {
    const inputTypes = types.slice(0, batches[0].columns.length);
    let all = concatBatches(batches.splice(0), inputTypes);
    for (const { keys, passes } of sorts) {
      const rows = new SortedRows(all, types, keys);
      const added = passes.flatMap((pass) => (task.throwIfAborted(), pass(rows)));
      all = { length: all.length, columns: [...all.columns.map((_, index) => rows.column(index)), ...added] };
    }
    return all;
  }

  return {
    consume: (batch) => void batches.push(batch),
    finish(partition) {
      const all = batches.length > 0 ? withWindows() : { length: 0, columns: [] };
      for (let start = 0; start < all.length && !task.isDone; start += BATCH_ROWS) {
        next.consume(sliceBatch(all, types, start, Math.min(all.length, start + BATCH_ROWS)), partition);
      }
      next.finish?.(partition);
    },
  };
}
