import { newTrace } from "./task.js";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { FlintsetError } from "../errors.js";
import type { TaskMessage, TaskOutcome } from "./messages.js";

interface Job {
  readonly message: TaskMessage;
  resolve(outcome: TaskOutcome): void;
}

/** False inside a bundle, where the worker's entry point is no longer beside this code. */
export const canStartWorkers = import.meta.url.endsWith("/runtime/execution/pool.js");

export const defaultThreads = availableParallelism();

// One pool serves the whole process. It grows to the most threads that any query has asked for.
const idle: PoolThread[] = [];
const waiting: Job[] = [];
let threadCount = 0;
let wantedThreads = 0;

function failed(error: unknown): TaskOutcome {
  return { trace: newTrace(), pieces: [], failure: { error } };
}

class PoolThread {
  // The process's own arguments may be for its main script alone, such as --input-type or --import.
  private readonly worker = new Worker(new URL("./worker.js", import.meta.url), { execArgv: [] });
  private job: Job | undefined;

  constructor() {
    threadCount++;
    let cause: unknown;
    this.worker.on("message", (outcome: TaskOutcome) => this.settle(outcome));
    this.worker.on("error", (error) => (cause = error));
    this.worker.on("exit", (code) => {
      threadCount--;
      if (idle.includes(this)) idle.splice(idle.indexOf(this), 1);
      const problem = `a worker thread stopped (${cause instanceof Error ? cause.message : `exit code ${code}`})`;
      const advice = "If it ran out of memory, set memoryLimit. Other queries are not affected.";
      this.job?.resolve(failed(new FlintsetError("WORKER_DIED", problem, { advice, cause })));
      dispatch();
    });
  }

  start(job: Job): void {
    this.job = job;
    this.worker.ref();
    try {
      this.worker.postMessage(job.message);
    } catch (error) {
      this.settle(failed(error));
    }
  }

  private settle(outcome: TaskOutcome): void {
    this.job!.resolve(outcome);
    this.job = undefined;
    this.worker.unref();
    idle.push(this);
    dispatch();
  }
}

function dispatch(): void {
  while (waiting.length > 0 && (idle.length > 0 || threadCount < wantedThreads)) {
    (idle.pop() ?? new PoolThread()).start(waiting.shift()!);
  }
}

/** Never rejects: a failure is part of the outcome. */
export function runOnWorker(message: TaskMessage, threads: number): Promise<TaskOutcome> {
  wantedThreads = Math.max(wantedThreads, threads);
  return new Promise((resolve) => {
    waiting.push({ message, resolve });
    dispatch();
  });
}
