import { isRows } from "../io/rows/rows.js";
import { ColumnBuilder } from "../runtime/columns/column-builder.js";
import type { Vector } from "../runtime/columns/vector.js";
import type { Field } from "../runtime/data-type.js";
import { FlintsetError, locate } from "../runtime/errors.js";
import { Execution } from "../runtime/execution/execution.js";
import { type ProgramLocation, programKey } from "../runtime/execution/messages.js";
import type { Program } from "../runtime/execution/program.js";
import type { Job } from "../runtime/execution/scheduler.js";
import { onDemand } from "../runtime/on-demand.js";
import { basicValueAppender } from "../runtime/rows/from-basic.js";
import { isSource, planScan, type Source } from "../runtime/source.js";
import { type ActionOptions, QueryResult } from "./result.js";
import { checkRunOptions, type RunOptions } from "./run-options.js";

export type Inputs = Readonly<Record<string, unknown>>;
export type CallableQuery = (inputs?: Inputs, options?: RunOptions & ActionOptions) => QueryResult;

/** Where a generated query is exported, so that workers can load it. */
export interface ModuleInfo {
  /** The module's `import.meta.url`. */
  readonly url: string | undefined;
  /** The name of the file that the build wrote. If the URL ends in another, the module was bundled. */
  readonly file: string;
  /** The name of the export. */
  readonly name: string;
  /** Changes whenever the program does. */
  readonly fingerprint: string;
  /** The logical plan, for Spark, which `flintset build --spark` adds. Only `flintset/spark` reads it. */
  readonly plan?: string;
  /** `rowValueAppender`, which a module names only if a parameter's type is not basic, so that bundlers can drop it. */
  readonly appender?: ValueAppender;
}

type ValueAppender = typeof basicValueAppender;

const loadRowsSource = /* @__PURE__ */ onDemand(() => import("../io/rows/source.js"));

export function tableSource(name: string, table: unknown): Source {
  if (isSource(table)) return table;
  if (typeof table === "object" && table !== null && "batches" in table && "schema" in table) {
    return {
      [planScan]: async (request) =>
        (await import("../io/arrow/table.js")).arrowTableSource(table as never)[planScan](request),
    };
  }
  if (isRows(table))
    return { [planScan]: async (request) => (await loadRowsSource()).rowsSource(table)[planScan](request) };
  throw new FlintsetError(
    "INVALID_QUERY_INPUT",
    `the input '${name}' is ${table === undefined ? "missing" : "not a table"}`,
    {
      advice: "Pass a source such as csv(path), an array of rows, an Arrow Table or another query's result.",
    },
  );
}

export function parameterVector(parameter: Field, value: unknown, appender: ValueAppender): Vector {
  const builder = new ColumnBuilder(parameter.type, 1);
  try {
    appender(parameter, parameter.name)(builder, value);
  } catch (error) {
    throw locate(error, `the parameter '${parameter.name}'`);
  }
  return builder.view();
}

/** `outer` holds for every action, beside each action's own options. */
export function resultOf(job: Job, outer: ActionOptions = {}): QueryResult {
  return new QueryResult(job.program, (controls) => {
    const signals = [controls.signal, outer.signal].filter((given) => given !== undefined);
    const signal = signals.length > 1 ? AbortSignal.any(signals) : signals[0];
    return new Execution({
      ...job,
      ...controls,
      signal,
      onProgress: controls.onProgress ?? outer.onProgress,
    }).results();
  });
}

export function callableQuery(
  program: Program,
  location: ProgramLocation | undefined,
  appender: ValueAppender,
  externals: readonly unknown[] = [],
): CallableQuery {
  return (inputs = {}, options = {}) => {
    const input = (name: string): unknown => (Object.hasOwn(inputs, name) ? inputs[name] : undefined);
    const sources = program.tables.map(({ name }) => tableSource(name, input(name)));
    const params = program.parameters.map((parameter) => parameterVector(parameter, input(parameter.name), appender));
    return resultOf({ ...checkRunOptions(options), program, location, externals, sources, params }, options);
  };
}

/** Makes the export of a generated module. A bundled one stays on the calling thread, since importing it runs the app. */
export function defineQuery(program: Program, info: ModuleInfo): CallableQuery {
  const { url, file, name, fingerprint, plan, appender = basicValueAppender } = info;
  const isOwnFile = url?.startsWith("file:") && decodeURIComponent(new URL(url).pathname).endsWith(`/${file}`);
  const location = isOwnFile ? { module: url!, name, fingerprint } : undefined;
  return Object.assign(callableQuery(program, location, appender), { [programKey]: { program, fingerprint, plan } });
}
