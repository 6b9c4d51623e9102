import { shareBatches } from "../columns/shared.js";
import { BATCH_ROWS, type Batch, type Vector } from "../columns/vector.js";
import { FlintsetError, locate } from "../errors.js";
import type { JoinTable } from "../operators/join-table.js";
import { Output } from "../operators/output.js";
import { type Scatter, scatterBatch } from "../operators/scatter.js";
import type { Cursor, Split } from "../source.js";
import type { PipelineStep, Program, Task } from "./program.js";

/** What is the same for all of a query's tasks. */
export interface QueryState {
  readonly now: bigint;
  readonly seed: number;
  readonly params: readonly Vector[];
}

export interface TaskSplit extends Split {
  readonly partition: number;
}

/** One run of a pipeline's kernel, over one partition or several neighbouring ones. */
export interface TaskRequest extends QueryState {
  readonly step: number;
  readonly partition: number;
  readonly splits: readonly TaskSplit[];
  readonly joins: readonly JoinTable[];
  readonly scatter?: Scatter;
  /** Where the first split starts, when that is known. */
  readonly start?: number;
  /** Not zero once the result is no longer wanted. */
  readonly stop: Int32Array;
}

/** Some rows of a step's result, in shared memory. */
export interface Piece {
  readonly bucket: number;
  readonly batch: Batch;
}

/** What a task leaves besides its rows. It is filled in as the task runs, so it is there after a failure too. */
export interface TaskTrace extends Cursor {
  readonly matched: Uint8Array[];
}

export function aborted(cause?: unknown): FlintsetError {
  return new FlintsetError("ABORTED", "the query was aborted", { cause });
}

/** Yields, after each batch that it reads, the rows that this gave, if any. */
export async function* runTask(
  program: Program,
  request: TaskRequest,
  externals: readonly unknown[],
  trace: TaskTrace,
): AsyncGenerator<Piece[]> {
  const { types, kernel: kernelIndex } = program.steps[request.step] as PipelineStep;
  const { now, seed, params, joins, scatter, splits } = request;
  const pieces: Piece[] = [];
  let rowCount = request.partition;
  const output = new Output(types, scatter ? 4 * BATCH_ROWS : BATCH_ROWS, (batch) => {
    const parts = scatter ? scatterBatch(batch, types, scatter, rowCount) : new Map([[0, batch]]);
    const buckets = [...parts.keys()];
    shareBatches([...parts.values()]).forEach((shared, index) =>
      pieces.push({ bucket: buckets[index], batch: shared }),
    );
    rowCount += batch.length;
  });
  const task: Task = { now, seed, params, externals, joins, matched: trace.matched, output, isDone: false };
  const kernel = program.kernels[kernelIndex](task);
  const locating = (run: () => void): void => {
    try {
      run();
    } catch (error) {
      throw locate(error, kernel.site?.());
    }
  };

  let start = request.start;
  for (const split of splits) {
    const cursor: Cursor = { start: split.continues ? start : undefined };
    try {
      for await (const batch of split.reader.read(split.spec, cursor)) {
        if (Atomics.load(request.stop, 0) !== 0) throw aborted();
        locating(() => kernel.consume(batch, split.partition));
        if (task.isDone) break;
        yield pieces.splice(0);
      }
    } finally {
      if (split === splits[0]) trace.start = cursor.start;
    }
    trace.end = start = cursor.end;
    if (task.isDone) break;
  }
  locating(() => kernel.finish?.(request.partition));
  output.flush();
  yield pieces;
}
