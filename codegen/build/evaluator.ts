import { MessageChannel, Worker } from "node:worker_threads";
import type { ts } from "ts-morph";
import { quote } from "../../src/code/quote.js";
import { FlintsetError } from "../../src/runtime/errors.js";
import type { UserFunction } from "../lift/gather.js";
import { answer } from "../loader/answer.js";
import { serveQuestions } from "../loader/channel.js";
import { type Outcome, valueOf } from "../loader/outcome.js";
import { pathFrom } from "../location.js";
import type { Marker } from "../transform/transform.js";
import type { Workspace } from "../workspace.js";
import type { PlannedModule, PlannedQuery, PlanRequest } from "./planner-thread.js";

/**
 * Runs query modules, to have their plans. They run on a thread of their own, so that each build loads them afresh and
 * nothing that they start outlives it.
 */
export class Evaluator {
  private readonly channel = new MessageChannel();
  private readonly worker = new Worker(new URL("./planner-thread.js", import.meta.url), {
    workerData: this.channel.port2,
    transferList: [this.channel.port2],
  });
  /** Why the thread ended, once it has. */
  private readonly stopped = new Promise<string>((resolve) => {
    this.worker.once("error", (error) => resolve(`threw ${error}`));
    this.worker.once("exit", () => resolve("ended the process"));
  });
  /** Where users' functions are written. The running module knows each by its index. */
  private readonly sites: ts.Expression[] = [];

  constructor(workspace: Workspace) {
    const mark: Marker = (expression, name) => [
      `globalThis[Symbol.for("flintset.site")](${this.sites.push(expression) - 1}, ${quote(name)}, `,
      ")",
    ];
    serveQuestions(this.channel.port1, (question) => ({ text: answer(workspace, question, mark) }));
  }

  async plan(request: PlanRequest): Promise<{ queries: readonly PlannedQuery[]; functions: UserFunction[] }> {
    this.worker.postMessage(request);
    const planned = new Promise<Outcome<PlannedModule>>((resolve) => this.worker.once("message", resolve));
    const outcome = await Promise.race([planned, this.stopped]);
    if (typeof outcome === "string") {
      const location = pathFrom(process.cwd(), request.path);
      throw new FlintsetError("QUERY_MODULE_FAILED", `a query module ${outcome} while it loaded`, { location });
    }
    const { queries, functions } = valueOf(outcome);
    return { queries, functions: functions.map(({ key, site }) => ({ key, expression: this.sites[site] })) };
  }

  async close(): Promise<void> {
    this.channel.port1.close();
    await this.worker.terminate();
  }
}
