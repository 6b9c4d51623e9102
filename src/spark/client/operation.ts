import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Message } from "../protocol/codec.js";
import type { Channel, Response } from "./channel.js";
import { hasCode, UNAVAILABLE } from "./errors.js";

const [FIRST_WAIT_MS, LONGEST_WAIT_MS] = [50, 2000];
/** For requests that only tidy up. The server does that itself in the end, so their failures are let pass. */
export const TIDYING = { timeout: 5000 };

/** Waits longer after each loss of the connection, until it has been lost for `limit` milliseconds. */
export class Patience {
  private lostAt: number | undefined;
  private wait = FIRST_WAIT_MS;

  constructor(
    private readonly limit: number,
    private readonly signal: AbortSignal,
  ) {}

  /** Returns when it is time to try again, and otherwise throws. */
  async after(error: unknown): Promise<void> {
    if (!hasCode(error, UNAVAILABLE) || Date.now() - (this.lostAt ??= Date.now()) >= this.limit) throw error;
    await sleep(this.wait, undefined, { signal: this.signal });
    this.wait = Math.min(2 * this.wait, LONGEST_WAIT_MS);
  }

  reset(): void {
    [this.lostAt, this.wait] = [undefined, FIRST_WAIT_MS];
  }
}

/**
 * Runs a plan, and gives each response exactly once. The server keeps responses until they are released, so after a
 * broken stream it can go on from the last that was given. Stopping early interrupts the job.
 */
export async function* runOperation(
  channel: Channel,
  plan: Message<"Plan">,
  reconnectTimeout: number,
  signal: AbortSignal,
): AsyncGenerator<Response<"ExecutePlan">> {
  const operation_id = randomUUID();
  const patience = new Patience(reconnectTimeout, signal);
  const ignore = (): void => {};
  let last_response_id: string | undefined;
  let [isSent, isOver] = [false, false];
  let ending: Promise<void> | undefined;

  async function end(): Promise<void> {
    const interrupt = { operation_id, interrupt_type: "INTERRUPT_TYPE_OPERATION_ID" } as const;
    if (!isOver) await channel.call("Interrupt", interrupt, TIDYING);
    await channel.call("ReleaseExecute", { operation_id, release_all: true }, TIDYING);
  }
  // The job must stop even if nobody is asking for its next response.
  const stop = (): Promise<void> => (ending ??= end().catch(ignore));
  signal.addEventListener("abort", stop);

  try {
    while (!isOver) {
      const responses = isSent
        ? channel.stream("ReattachExecute", { operation_id, last_response_id }, signal)
        : channel.stream(
            "ExecutePlan",
            { operation_id, plan, request_options: [{ reattach_options: { reattachable: true } }] },
            signal,
          );
      isSent = true;
      try {
        for await (const response of responses) {
          signal.throwIfAborted();
          patience.reset();
          last_response_id = response.response_id;
          isOver = response.result_complete === true;
          if (isOver) return;
          yield response;
          signal.throwIfAborted();
          if (response.arrow_batch)
            channel
              .call("ReleaseExecute", { operation_id, release_until: { response_id: last_response_id } }, TIDYING)
              .catch(ignore);
        }
        // The server ends a stream that has been open for long, and expects another.
        patience.reset();
      } catch (error) {
        const neverArrived = last_response_id === undefined && hasCode(error, "INVALID_HANDLE.OPERATION_NOT_FOUND");
        if (neverArrived) isSent = false;
        else await patience.after(error);
      }
    }
  } finally {
    signal.removeEventListener("abort", stop);
    await stop();
  }
}
