import { sharedBuffer } from "../columns/shared.js";
import type { Vector } from "../columns/vector.js";
import { onDemand } from "../on-demand.js";
import type { JoinTable } from "../operators/join-table.js";
import type { Source, Split } from "../source.js";
import type { MemoryBudget } from "../spill/memory-budget.js";
import type { MemorySpec } from "./memory-splits.js";
import type { ProgramLocation } from "./messages.js";
import { type Controls, STOP, watchStage } from "./observer.js";
import type { Program } from "./program.js";
import type { Progress } from "./progress.js";
import { runHere } from "./run-here.js";
import { evenRuns } from "./runs.js";
import { aborted, type QueryState, type TaskRequest } from "./task.js";

/** Below this many bytes, waking the workers costs more than it saves. */
export const PARALLEL_BYTES = 4 << 20;
const WARM_PARALLEL_BYTES = 1 << 20;
let areWorkersRunning = false;
/** A worker hands over a partition's rows all at once, so a larger one is streamed on the calling thread. */
const MAX_BUFFERED_BYTES = 256 << 20;
export type Partition = readonly Split[];

/** A program with all that it needs to run. */
export interface Job extends Controls {
  readonly program: Program;
  readonly sources: readonly Source[];
  readonly params: readonly Vector[];
  /** Absent when no worker could get the program. */
  readonly location?: ProgramLocation;
  readonly externals: readonly unknown[];
  readonly threads?: number;
  /** In bytes. */
  readonly memoryLimit?: number;
  readonly parallelBytes?: number;
}

/** A pipeline to run. */
export interface Stage extends QueryState, Pick<TaskRequest, "work" | "scatter" | "isCached"> {
  readonly partitions: readonly Partition[];
  /** Each is a table for all partitions, or the rows of one for each. */
  readonly joins: readonly (JoinTable | readonly MemorySpec[])[];
  readonly isKept?: boolean;
  readonly isLazy?: boolean;
  /** Its place among the stages that the query has started. */
  readonly number: number;
}

type Pool = typeof import("./run-parallel.js");
const loadPool = /* @__PURE__ */ onDemand(() => import("./run-parallel.js"));

async function poolFor(job: Job, { work, partitions, isKept, isCached, isLazy }: Stage): Promise<Pool | undefined> {
  if (job.location === undefined || job.threads === 1 || work.isLocal || isLazy || partitions.length < 2)
    return undefined;
  const isStreamed = !isKept && !isCached && !work.summarises && job.memoryLimit === undefined;
  if (isStreamed && partitions.some((partition) => bytesOf([partition]) > MAX_BUFFERED_BYTES)) return undefined;
  // How a sum is divided among tasks must not depend on whether workers happen to be running.
  const least = areWorkersRunning && !work.summarises ? WARM_PARALLEL_BYTES : PARALLEL_BYTES;
  if (bytesOf(partitions) < (job.parallelBytes ?? least)) return undefined;
  if (partitions.flat().some((split) => split.reader.module === undefined)) return undefined;
  if (globalThis.process?.versions?.node === undefined) return undefined;
  const pool = await loadPool();
  return pool.canStartWorkers && (job.threads ?? pool.defaultThreads) > 1 ? pool : undefined;
}

function requestsFor(stage: Stage, budget: MemoryBudget, threads: number, shared: Int32Array): TaskRequest[] {
  const { partitions, isKept = false, joins, work, scatter, isCached, now, seed, params } = stage;
  const runs = evenRuns([...partitions.keys()], work.summarises ? threads : Infinity, (index) =>
    bytesOf([partitions[index]]),
  );
  const allowance = budget.allowance(runs.length, threads, isKept);
  return runs.map((run) => ({
    ...{ work, scatter, isCached, now, seed, params, shared },
    allowance: isCached ? allowance && { ...allowance, outputBytes: Infinity } : allowance,
    isStreamed: !isKept && !isCached && threads === 1,
    partition: run[0],
    splits: run.flatMap((index) => partitions[index].map((split) => ({ ...split, partition: index }))),
    joins: joins.map((join) => ("heads" in join ? join : join[run[0]])),
  }));
}

/**
 * Runs a pipeline and yields its rows in input order. Tasks are runs of neighbouring partitions, fixed in advance, so
 * that a floating-point sum comes out the same each time.
 */
export async function* runPipeline(job: Job, budget: MemoryBudget, stage: Stage): AsyncGenerator<Progress> {
  const pool = await poolFor(job, stage);
  const threads = pool ? Math.min(job.threads ?? pool.defaultThreads, budget.maxThreads) : 1;
  const shared = new Int32Array(pool ? sharedBuffer(8) : new ArrayBuffer(8));
  const requests = requestsFor(stage, budget, threads, shared);
  const { signal, onProgress } = job;
  const reasons: unknown[] = [];
  const stop = (reason: unknown): void => {
    reasons.push(reason);
    Atomics.store(shared, STOP, 1);
  };
  const abort = (): void => stop(aborted(signal!.reason));
  if (signal?.aborted) abort();
  signal?.addEventListener("abort", abort);
  const endWatch = onProgress && watchStage(onProgress, stage.number, stage.partitions.flat().length, shared, stop);
  try {
    areWorkersRunning ||= pool !== undefined;
    if (reasons.length > 0) throw reasons[0];
    yield* pool?.runParallel(job, stage, requests, threads) ?? runHere(job, requests);
  } catch (error) {
    reasons.push(error);
  } finally {
    signal?.removeEventListener("abort", abort);
    endWatch?.();
  }
  if (reasons.length > 0) throw reasons[0];
}

export function bytesOf(partitions: readonly Partition[]): number {
  return partitions.flat().reduce((sum, split) => sum + split.bytes, 0);
}
