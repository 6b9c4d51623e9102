// The thread on which a build runs query modules.
import { fileURLToPath, pathToFileURL } from "node:url";
import { parentPort, workerData } from "node:worker_threads";
import { compileQuery, isQuery, planOfQuery, type QueryInput } from "../../src/dataset/query.js";
import type { Field } from "../../src/runtime/data-type.js";
import { type ErrorDetails, FlintsetError } from "../../src/runtime/errors.js";
import { savedPlan } from "../../src/spark/saved-plan.js";
import { installLoader } from "../loader/install.js";
import { detailsOf, isFlintsetError, type Outcome } from "../loader/outcome.js";
import { pathFrom } from "../location.js";
import type { Export } from "./exports.js";

export interface PlanRequest {
  readonly path: string;
  readonly exports: readonly Export[];
  /** Whether each query is to keep its plan. */
  readonly spark?: boolean;
}

export interface PlannedQuery extends Export {
  readonly inputs: readonly QueryInput[];
  readonly output: readonly Field[];
  /** An expression for the runtime's `Program`. */
  readonly code: string;
  readonly explanation: string;
  readonly plan?: string;
}

export interface PlannedModule {
  readonly queries: readonly PlannedQuery[];
  /** The users' functions that the queries' code calls as `functions[key]`. */
  readonly functions: readonly { readonly key: string; readonly site: number }[];
}

const sites = new WeakMap<object, { site: number; name: string }>();

// A build wraps each function that is given to Flintset in a call of this.
Object.assign(globalThis, {
  [Symbol.for("flintset.site")](site: number, name: string, fn: unknown): unknown {
    if (Object(fn) === fn) sites.set(fn as object, { site, name });
    return fn;
  },
});

async function plan({ path, exports, spark }: PlanRequest): Promise<Outcome<PlannedModule>> {
  const keys = new Map<number, string>();
  function lift(fn: unknown): string {
    const { site, name } = sites.get(fn as object) ?? unseen(fn);
    const stem = /^[A-Za-z]\w*$/.test(name) ? name : "udf";
    for (let count = 1; !keys.has(site); count++) {
      const key = count === 1 ? stem : `${stem}${count}`;
      if (![...keys.values()].includes(key)) keys.set(site, key);
    }
    return `functions.${keys.get(site)}`;
  }

  let location = pathFrom(process.cwd(), path);
  try {
    const module = await import(pathToFileURL(path).href);
    const queries = exports.flatMap((exported) => {
      if (!isQuery(module[exported.name])) return [];
      location = exported.location;
      const { code, inputs, fields, explain } = compileQuery(module[exported.name], { lift });
      const saved = spark ? savedPlan(planOfQuery(module[exported.name]).plan) : undefined;
      return { ...exported, code, inputs, output: fields, explanation: explain(), plan: saved };
    });
    return { value: { queries, functions: [...keys].map(([site, key]) => ({ key, site })) } };
  } catch (error) {
    return { error: describe(error, location) };
  }
}

function unseen(fn: unknown): never {
  const name = (fn as { name?: string }).name;
  const problem = `${name ? `the function '${name}'` : "a function"} cannot be lifted: the build has not seen its source`;
  throw new FlintsetError("FUNCTION_NOT_LIFTABLE", problem, {
    advice: "Pass it to udf, map or their kin in your own TypeScript, in a call that the compiler can type.",
  });
}

/** Any failure of the user's module, placed at the user's line. */
function describe(error: unknown, fallback: string): ErrorDetails {
  const details: ErrorDetails = isFlintsetError(error)
    ? detailsOf(error)
    : { code: "QUERY_MODULE_FAILED", problem: `a query module threw ${String(error).replace(/\.$/, "")}` };
  const frame = /^\s*at (?:async )?(?:.*? \()?(.+\.m?tsx?:\d+:\d+)\)?$/m.exec((error as Error)?.stack ?? "")?.[1];
  const location = details.location ?? (frame?.startsWith("file:") ? fileURLToPath(frame) : frame) ?? fallback;
  return { ...details, location: location.startsWith(process.cwd()) ? pathFrom(process.cwd(), location) : location };
}

installLoader(workerData);
parentPort!.on("message", async (request: PlanRequest) => parentPort!.postMessage(await plan(request)));
