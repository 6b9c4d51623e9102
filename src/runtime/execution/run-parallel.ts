import { reader as memoryReader } from "./memory-splits.js";
import { runOnWorkers } from "./on-workers.js";
import type { Progress } from "./progress.js";
import { runHere } from "./run-here.js";
import type { Job, Stage } from "./scheduler.js";
import type { TaskRequest } from "./task.js";

export { canStartWorkers, defaultThreads } from "./pool.js";

const BRIEF_BYTES = 256 << 20;

/** Runs a stage's tasks on several threads, and yields their rows in order. */
export function runParallel(
  job: Job,
  stage: Stage,
  requests: readonly TaskRequest[],
  threads: number,
): AsyncGenerator<Progress> {
  return isBrief(stage) ? runBeside(job, requests) : runOnWorkers(job.location!, requests, threads);
}

/** Whether it has a task for each thread, all over rows in memory, and few enough to hold up the caller only briefly. */
function isBrief({ work, partitions }: Stage): boolean {
  const splits = partitions.flat();
  const isInMemory = splits.every((split) => split.reader === memoryReader);
  return work.summarises === true && isInMemory && splits.reduce((sum, split) => sum + split.bytes, 0) <= BRIEF_BYTES;
}

/** Runs the last task on the calling thread, which would otherwise be one more for the cores to switch between. */
async function* runBeside(job: Job, requests: readonly TaskRequest[]): AsyncGenerator<Progress> {
  const earlier = runOnWorkers(job.location!, requests.slice(0, -1), requests.length - 1);
  const first = earlier.next();
  const own: Progress[] = [];
  const runOwn = async (): Promise<void> => {
    for await (const progress of runHere(job, requests.slice(-1))) own.push(progress);
  };
  const last = runOwn();
  await Promise.allSettled([first, last]);
  try {
    yield (await first).value;
    yield* earlier;
  } finally {
    await earlier.return(undefined);
  }
  await last;
  yield* own;
}
