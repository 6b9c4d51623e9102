import { concatBatches } from "../../columns/concat.js";
import { withLoan } from "../../columns/loan.js";
import { kernelBatches } from "../../columns/select.js";
import type { Allocator } from "../../columns/shared.js";
import type { Batch, Vector } from "../../columns/vector.js";
import type { DataType } from "../../data-type.js";
import type { Kernel, Task } from "../../execution/program.js";
import { scatterBatch } from "../../operators/scatter.js";
import type { SortColumn } from "../../operators/sort.js";
import { SortedRows } from "./sorted-rows.js";

/** One order of the rows, and the columns that are computed in it. */
interface WindowSort {
  readonly keys: readonly SortColumn[];
  /** Each gives some columns, with a value for each sorted row. */
  readonly passes: readonly ((rows: SortedRows) => Vector[])[];
}

interface Windows {
  /** Those of the input's columns, and then of the added ones. */
  readonly types: readonly DataType[];
  /** How many leading columns are the partition's keys. */
  readonly keyCount: number;
  readonly sorts: readonly WindowSort[];
}

/** Few enough for a sort's random reads to stay in cache. */
const ROWS_A_PART = 100_000;
/** More would cut each batch too small. */
const MAX_PARTS = 64;
/** No exchange uses it, so keys that share a bucket still spread over its parts. */
const SALT = -1;

/** Empties a bucket into parts of whole partitions. */
function divide(batches: Batch[], types: readonly DataType[], keyCount: number): Batch[][] {
  const count = Math.min(MAX_PARTS, Math.floor(batches.reduce((sum, { length }) => sum + length, 0) / ROWS_A_PART));
  if (keyCount === 0 || count < 4) return [batches.splice(0)];
  const parts = Array.from({ length: count }, (): Batch[] => []);
  for (const batch of batches.splice(0)) {
    for (const [part, rows] of scatterBatch(batch, types, { by: "keys", keyCount, count, salt: SALT }, 0))
      parts[part].push(rows);
  }
  return parts.filter((part) => part.length > 0);
}

function withWindows(task: Task, input: Batch, { types, sorts }: Windows, allocate: Allocator): Batch {
  return sorts.reduce((batch, { keys, passes }) => {
    const rows = new SortedRows(batch, types, keys, allocate);
    const added = passes.flatMap((pass) => (task.throwIfAborted(), pass(rows)));
    return { length: batch.length, columns: [...batch.columns.map((_, index) => rows.column(index)), ...added] };
  }, input);
}

/** Gathers a bucket of whole partitions, whose batches stay valid, and gives its rows to `next` with the windows' columns. */
export function windowKernel(task: Task, windows: Windows, next: Kernel): Kernel {
  const { types, keyCount } = windows;
  const batches: Batch[] = [];

  function giveRows(partition: number): void {
    const inputTypes = types.slice(0, batches[0].columns.length);
    for (const part of divide(batches, inputTypes, keyCount)) {
      withLoan((allocate) => {
        const all = withWindows(task, concatBatches(part.splice(0), inputTypes, allocate), windows, allocate);
        for (const batch of kernelBatches(all, types)) if (!task.isDone) next.consume(batch, partition);
        // It may have noted rows that it has yet to copy.
        task.output.flush();
      });
      if (task.isDone) return;
    }
  }

  return {
    consume: (batch) => void batches.push(batch),
    finish(partition) {
      if (batches.length > 0) giveRows(partition);
      next.finish?.(partition);
    },
  };
}
