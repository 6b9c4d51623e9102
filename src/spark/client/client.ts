import { FlintsetError } from "../../runtime/errors.js";
import { aborted } from "../../runtime/execution/task.js";
import type { Message } from "../protocol/codec.js";
import type { Channel, Request, Response } from "./channel.js";
import { Patience, runOperation, TIDYING } from "./operation.js";

/** What a request is made under. */
export interface Conditions {
  readonly timeZone: string;
  readonly caseSensitive: boolean;
  readonly signal?: AbortSignal;
}

/** The settings on which the meaning of a translated plan depends, whatever the cluster's own defaults are. */
function configOf({ timeZone, caseSensitive }: Conditions): Record<string, string> {
  return {
    "spark.sql.ansi.enabled": "true",
    "spark.sql.session.timeZone": timeZone,
    "spark.sql.caseSensitive": String(caseSensitive),
    "spark.sql.timestampType": "TIMESTAMP_LTZ",
    "spark.sql.mapKeyDedupPolicy": "EXCEPTION",
    "spark.sql.retainGroupColumns": "true",
    "spark.sql.crossJoin.enabled": "true",
    "spark.sql.parser.quotedRegexColumnNames": "false",
    "spark.sql.dataFrameQueryContext.enabled": "true",
  };
}

/** One session on a server. */
export class Client {
  /** The config that the server has, as JSON. */
  private applied: string | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  /** The requests that may yet read the session's config. */
  private readonly starting = new Set<Promise<void>>();
  private readonly running = new Set<AbortController>();
  private closing: Promise<void> | undefined;

  private constructor(
    private readonly channel: Channel,
    private readonly reconnectTimeout: number,
  ) {}

  /** It tries once, so that a wrong address fails at once. */
  static async open(
    channel: Channel,
    conditions: Conditions,
    timeouts: { connect: number; reconnect: number },
  ): Promise<Client> {
    const client = new Client(channel, timeouts.reconnect);
    try {
      await client.configure(conditions, { timeout: timeouts.connect });
    } catch (error) {
      channel.close();
      throw error;
    }
    return client;
  }

  async analyze(request: Request<"AnalyzePlan">, conditions: Conditions): Promise<Response<"AnalyzePlan">> {
    const { signal, finish, explain } = this.begin(conditions);
    let leave;
    try {
      leave = await this.admit(conditions, signal);
      return await this.retrying(signal, () => this.channel.call("AnalyzePlan", request, { signal }));
    } catch (error) {
      throw explain(error);
    } finally {
      leave?.();
      finish();
    }
  }

  async *execute(plan: Message<"Plan">, conditions: Conditions): AsyncGenerator<Response<"ExecutePlan">> {
    const { signal, finish, explain } = this.begin(conditions);
    let leave;
    try {
      leave = await this.admit(conditions, signal);
      for await (const response of runOperation(this.channel, plan, this.reconnectTimeout, signal)) {
        if (!response.arrow_batch && !response.sql_command_result) continue;
        leave();
        yield response;
      }
    } catch (error) {
      throw explain(error);
    } finally {
      // It may have been a SET.
      if (plan.command?.sql_command) this.applied = undefined;
      leave?.();
      finish();
    }
  }

  /** Runs a plan to its end. For a statement, it gives the relation of the result. */
  async run(plan: Message<"Plan">, conditions: Conditions): Promise<Uint8Array | undefined> {
    let result;
    for await (const { sql_command_result } of this.execute(plan, conditions)) result ??= sql_command_result?.relation;
    return result;
  }

  /** Stops what is running, and frees the session on the server. */
  close(): Promise<void> {
    return (this.closing ??= (async () => {
      for (const controller of this.running) controller.abort();
      await this.channel.call("ReleaseSession", {}, TIDYING).catch(() => {});
      this.channel.close();
    })());
  }

  /** Gives a request a signal that both its caller and `close` can raise. */
  private begin({ signal }: Conditions): { signal: AbortSignal; finish(): void; explain(error: unknown): unknown } {
    const explain = (error?: unknown): unknown => {
      if (signal?.aborted) return aborted(signal.reason);
      if (!this.closing) return error;
      return new FlintsetError("INVALID_HANDLE.SESSION_CLOSED", "the Spark session is closed", {
        advice: "Connect again.",
      });
    };
    if (signal?.aborted || this.closing) throw explain();
    const controller = new AbortController();
    const abort = (): void => controller.abort();
    signal?.addEventListener("abort", abort);
    this.running.add(controller);
    const finish = (): void => {
      signal?.removeEventListener("abort", abort);
      this.running.delete(controller);
    };
    return { signal: controller.signal, finish, explain };
  }

  /** Config belongs to the whole session, so it changes only once earlier requests have called what this gives. */
  private admit(conditions: Conditions, signal: AbortSignal): Promise<() => void> {
    const admitted = this.queue.then(async () => {
      if (JSON.stringify(configOf(conditions)) !== this.applied) {
        await Promise.all(this.starting);
        await this.retrying(signal, () => this.configure(conditions, { signal }));
      }
      signal.throwIfAborted();
      let leave!: () => void;
      const left = new Promise<void>((resolve) => (leave = resolve)).then(() => void this.starting.delete(left));
      this.starting.add(left);
      return leave;
    });
    this.queue = admitted.catch(() => {});
    return admitted;
  }

  private async configure(conditions: Conditions, options: { timeout?: number; signal?: AbortSignal }): Promise<void> {
    const config = configOf(conditions);
    const pairs = Object.entries(config).map(([key, value]) => ({ key, value }));
    this.applied = undefined;
    const response = await this.channel.call("Config", { operation: { set: { pairs } } }, options);
    this.channel.serverSessionId = response.server_side_session_id;
    this.applied = JSON.stringify(config);
  }

  private async retrying<Result>(signal: AbortSignal, attempt: () => Promise<Result>): Promise<Result> {
    for (const patience = new Patience(this.reconnectTimeout, signal); ;) {
      try {
        signal.throwIfAborted();
        return await attempt();
      } catch (error) {
        await patience.after(error);
      }
    }
  }
}
