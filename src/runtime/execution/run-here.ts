import { endOf, type Progress } from "./progress.js";
import type { Job } from "./scheduler.js";
import { newTrace, runTask, type TaskRequest } from "./task.js";

/** How long the calling thread works before it lets timers and I/O run. */
const TURN_MILLISECONDS = 20;

/** Runs tasks one after another on the calling thread. */
export async function* runHere(
  { program, externals }: Job,
  requests: readonly TaskRequest[],
): AsyncGenerator<Progress> {
  let start: number | undefined;
  let turnStarted = performance.now();
  for (const request of requests) {
    const { partition } = request;
    const trace = newTrace();
    for await (const pieces of runTask(program, { ...request, start }, externals, trace)) {
      if (pieces.length > 0) yield { partition, pieces };
      if (performance.now() - turnStarted < TURN_MILLISECONDS) continue;
      await new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
      turnStarted = performance.now();
    }
    start = trace.end;
    yield endOf(request, [], trace);
  }
}
