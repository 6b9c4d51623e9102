import { batchBytes, noteSharedBytes } from "../columns/shared.js";
import { FlintsetError } from "../errors.js";
import { isSpilled } from "../spill/stored.js";
import type { ProgramLocation, TaskOutcome } from "./messages.js";
import { STOP } from "./observer.js";
import { runOnWorker } from "./pool.js";
import { endOf, type Progress } from "./progress.js";
import { SameDictionaries } from "./same-dictionaries.js";
import { aborted, type TaskRequest } from "./task.js";

/** Runs a stage's tasks on the pool, and yields their rows in order. */
export async function* runOnWorkers(
  program: ProgramLocation,
  requests: readonly TaskRequest[],
  threads: number,
): AsyncGenerator<Progress> {
  const send = ({ splits, ...request }: TaskRequest): Promise<TaskOutcome> =>
    runOnWorker(
      { program, request, splits: splits.map((split) => ({ ...split, reader: split.reader.module! })) },
      threads,
    );
  const { shared } = requests[0];
  const dictionaries = new SameDictionaries();
  // Outcomes wait here for their turn. The queue is short, so a slow consumer holds the workers back.
  const ahead: Promise<TaskOutcome>[] = [];
  let [sent, running] = [0, 0];
  const sendMore = (): void => {
    while (sent < requests.length && running < threads && ahead.length < 2 * threads && shared[STOP] === 0) {
      running++;
      ahead.push(send(requests[sent++]).finally(() => (running--, sendMore())));
    }
  };
  try {
    let start: number | undefined;
    for (const request of requests) {
      sendMore();
      if (shared[STOP] !== 0) throw aborted();
      let outcome = await ahead.shift()!;
      if (request.splits[0]?.continues && outcome.trace.start !== start) outcome = await send({ ...request, start });
      if (outcome.failure) throw errorOf(outcome.failure);
      start = outcome.trace.end;
      const pieces = outcome.pieces.map(({ bucket, batch }) => {
        if (isSpilled(batch)) return { bucket, batch };
        noteSharedBytes(batchBytes(batch));
        return { bucket, batch: dictionaries.restore(batch) };
      });
      yield endOf(request, pieces, outcome.trace);
    }
  } finally {
    Atomics.store(shared, STOP, 1);
    await Promise.all(ahead);
  }
}

function errorOf({ error, details }: NonNullable<TaskOutcome["failure"]>): unknown {
  return details ? new FlintsetError(details.code, details.problem, { ...details, cause: error }) : error;
}
