import { allocateSettled, batchBytes } from "../columns/shared.js";
import { BATCH_ROWS, type Batch, type Vector } from "../columns/vector.js";
import { FlintsetError, locate } from "../errors.js";
import { onDemand } from "../on-demand.js";
import type { JoinTable } from "../operators/join-table.js";
import { Output } from "../operators/output.js";
import type { Scatter } from "../operators/scatter.js";
import type { Cursor, Split } from "../source.js";
import { Keeper } from "../spill/keeper.js";
import type { Allowance } from "../spill/memory-budget.js";
import type { Stored } from "../spill/stored.js";
import { GroupWatch } from "./group-watch.js";
import { retireKernel, startKernel } from "./kernel-life.js";
import type { MemorySpec } from "./memory-splits.js";
import { SPLITS_DONE, type StepCounts, STOP } from "./observer.js";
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

/** A pipeline's work. With no kernel, it copies stored rows so that they can be scattered. */
export type Work = Pick<PipelineStep, "types" | "summarises" | "isLocal"> & { readonly kernel?: number };

/** One run of a pipeline's kernel, over one partition or several neighbouring ones. */
export interface TaskRequest extends QueryState {
  readonly work: Work;
  readonly partition: number;
  readonly splits: readonly TaskSplit[];
  /** Each is a table, or the rows from which this task builds its own part of one. */
  readonly joins: readonly (JoinTable | MemorySpec)[];
  readonly scatter?: Scatter;
  readonly allowance?: Allowance;
  /** Whether its rows are taken as they come, and so do not add up. */
  readonly isStreamed?: boolean;
  /** Where the first split starts, when that is known. */
  readonly start?: number;
  readonly isCached?: boolean;
  /** What it shares with the calling thread: whether to stop, and how far it has got. */
  readonly shared: Int32Array;
}

/** Some rows of a step's result. */
export interface Piece<Rows extends Stored = Stored> {
  readonly bucket: number;
  readonly batch: Rows;
}

/** What a task leaves besides its rows. It is filled in as the task runs, so it is there after a failure too. */
export interface TaskTrace extends Cursor, StepCounts {
  readonly matched: Uint8Array[];
}

export function newTrace(): TaskTrace {
  return { matched: [], rowsIn: 0, rowsOut: 0, milliseconds: 0 };
}

/** Rows are handed on when they take this much, however few they are. */
const FLUSH_BYTES = 4 << 20;

const loadCopying = /* @__PURE__ */ onDemand(() => import("./copy-kernel.js"));
const loadDictionaries = /* @__PURE__ */ onDemand(() => import("../columns/dictionaries.js"));
const loadTables = /* @__PURE__ */ onDemand(() => import("./task-tables.js"));
const loadScatter = /* @__PURE__ */ onDemand(() => import("../operators/scatter.js"));

export function aborted(cause?: unknown): FlintsetError {
  return new FlintsetError("ABORTED", "the query was aborted", { cause });
}

function throwIfStopped(shared: Int32Array): void {
  if (Atomics.load(shared, STOP) !== 0) throw aborted();
}

async function outputFor(
  { work: { types }, scatter, partition, isCached, shared, allowance }: TaskRequest,
  keeper: Keeper,
  pieces: Piece[],
  trace: TaskTrace,
): Promise<Output> {
  const divide = scatter && scatter.count > 1 ? await (await loadScatter()).dividerFor(scatter, types) : undefined;
  const withDictionaries = isCached ? (await loadDictionaries()).withDictionaries : undefined;
  // Under a limit rows may be on their way to disk, and must keep no other memory alive.
  const mayShare = allowance === undefined;
  // Rows that will be scattered, or sent to workers many times, are handed on in larger batches.
  const isLarge = isCached || (scatter !== undefined && mayShare);
  const batchRows = BATCH_ROWS * (isLarge ? 16 : divide ? 8 : 1);
  const deliver = (given: Batch): void => {
    throwIfStopped(shared);
    const batch = withDictionaries?.(given, types) ?? given;
    const allocate = mayShare && divide ? allocateSettled(batchBytes(batch)) : undefined;
    const parts = divide?.(batch, partition + trace.rowsOut, allocate) ?? new Map([[0, batch]]);
    const buckets = [...parts.keys()];
    keeper.keep([...parts.values()]).forEach((kept, index) => pieces.push({ bucket: buckets[index], batch: kept }));
    trace.rowsOut += batch.length;
  };
  return new Output(types, batchRows, isLarge ? 4 * FLUSH_BYTES : FLUSH_BYTES, deliver, mayShare && !divide);
}

/** Yields, after each batch that it reads, the rows that this gave, if any. */
export async function* runTask(
  program: Program,
  request: TaskRequest,
  externals: readonly unknown[],
  trace: TaskTrace,
): AsyncGenerator<Piece[]> {
  const { work, now, seed, params, splits, allowance } = request;
  const pieces: Piece[] = [];
  let resumed = performance.now();
  const keeper = await Keeper.open(allowance);
  const output = await outputFor(request, keeper, pieces, trace);
  const task: Task = {
    now,
    seed,
    params,
    externals,
    joins: request.joins.length > 0 ? await (await loadTables()).tablesOf(request.joins, program.hashesWords) : [],
    matched: trace.matched,
    output,
    isDone: false,
    skipsLookups: false,
    throwIfAborted: () => throwIfStopped(request.shared),
  };
  const makeKernel = work.kernel === undefined ? (await loadCopying()).copyKernel : program.kernels[work.kernel];
  let kernel = startKernel(makeKernel, task);
  let read = { rows: 0, bytes: 0 };
  const watch = new GroupWatch();
  const locating = (run: () => void): void => {
    try {
      run();
    } catch (error) {
      throw locate(error, kernel.site?.());
    }
  };
  // A later step merges what a kernel sums up, so one that has grown too large can give its groups and start afresh.
  const restartIfFull = (partition: number): void => {
    const isFutile = watch.isFutile(kernel.groupCount?.() ?? 0, read.rows);
    if (!isFutile && (kernel.heldBytes?.(read.bytes) ?? 0) <= (allowance?.groupBytes ?? Infinity)) return;
    locating(() => kernel.finish?.(partition));
    output.endBatch();
    retireKernel(makeKernel, kernel);
    watch.restart();
    task.skipsLookups = watch.skipsLookups;
    [kernel, read] = [startKernel(makeKernel, task), { rows: 0, bytes: 0 }];
  };

  try {
    let start = request.start;
    for (const [index, split] of splits.entries()) {
      const cursor: Cursor = { start: split.continues ? start : undefined };
      try {
        for await (const batch of split.reader.read(split.spec, cursor)) {
          task.throwIfAborted();
          locating(() => kernel.consume(batch, split.partition));
          output.endBatch();
          trace.rowsIn += batch.length;
          if (task.isDone) break;
          read.rows += batch.length;
          if (allowance) read.bytes += batchBytes(batch);
          if (!kernel.countsRows) restartIfFull(split.partition);
          // A slow source, such as an async iterable, should not keep its rows waiting for a full batch.
          if (request.isStreamed) output.flush();
          trace.milliseconds += performance.now() - resumed;
          yield pieces.splice(0);
          resumed = performance.now();
          if (request.isStreamed) keeper.forget();
        }
      } finally {
        if (index === 0) trace.start = cursor.start;
      }
      trace.end = start = cursor.end;
      Atomics.add(request.shared, SPLITS_DONE, 1);
      if (task.isDone) break;
      if (splits[index + 1]?.partition > split.partition) restartIfFull(split.partition);
    }
    locating(() => kernel.finish?.(request.partition));
    output.flush();
    retireKernel(makeKernel, kernel);
  } finally {
    keeper.close();
    output.loan.release();
  }
  trace.milliseconds += performance.now() - resumed;
  yield pieces;
}
