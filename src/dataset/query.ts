import type { QueryFunction } from "../../types/query.js";
import { resultPlan } from "../analyzer/relation.js";
import { ColumnNode } from "../column/column.js";
import { fieldOf } from "../plan/nodes.js";
import type { Plan } from "../plan/plan.js";
import { resolvedSyntax } from "../plan/syntax.js";
import { type CallableQuery, callableQuery } from "../query/define-query.js";
import { rowValueAppender } from "../runtime/rows/from-rows.js";
import type { Field } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import { compileProgram } from "../runtime/execution/compile.js";
import { relationOfDataset } from "./dataset.js";
import { type Compiled, compilePlan, type Settings } from "./engine.js";
import { createEngineSession, currentSession, inSession } from "./session.js";

/** One member of a query's input, as the build step reads it from the types. */
export type QueryInput =
  | { readonly name: string; readonly kind: "table"; readonly fields: readonly Field[] }
  | ({ readonly kind: "param" } & Field);

interface QueryDefinition {
  readonly build: (input: Record<string, unknown>) => unknown;
  readonly timeZone: string | undefined;
  readonly inputs: readonly QueryInput[] | undefined;
}

export interface CompiledQuery extends Compiled {
  readonly inputs: readonly QueryInput[];
  readonly fields: readonly Field[];
}

const definitions = new WeakMap<object, QueryDefinition>();

export function isQuery(value: unknown): boolean {
  return typeof value === "function" && definitions.has(value);
}

function inputsOfQuery(defined: unknown): readonly QueryInput[] {
  const { inputs } = definitions.get(defined as object)!;
  if (inputs !== undefined) return inputs;
  throw new FlintsetError("QUERY_NOT_BUILT", "a query is called without its input types", {
    advice:
      "Import it from the module that `flintset build` writes, or use `flintset run`, `flintset/register` or `flintset/plugin`.",
  });
}

/** A query's plan, in which its tables have no sources and its parameters no values. */
export function planOfQuery(defined: unknown): { plan: Plan; settings: Settings } {
  const { build, timeZone } = definitions.get(defined as object)!;
  const session = createEngineSession({ timeZone });
  for (const [name, definition] of currentSession().engine.functions) session.engine.functions.set(name, definition);
  const members = inputsOfQuery(defined).map((input) => [
    input.name,
    input.kind === "table"
      ? session.fromSource(input.name, input.fields)
      : new ColumnNode(resolvedSyntax({ ...fieldOf(input), kind: "parameter" })),
  ]);
  const plan = resultPlan(relationOfDataset(inSession(session, () => build(Object.fromEntries(members)))));
  return { plan, settings: session.engine.settings };
}

/** Plans and emits a query. With `externals` its code is for this process; otherwise, for a module. */
export function compileQuery(
  defined: unknown,
  functions: { lift?: (value: unknown) => string; externals?: unknown[] } = {},
): CompiledQuery {
  const inputs = inputsOfQuery(defined);
  const { plan, settings } = planOfQuery(defined);
  const parameters = inputs.flatMap((input) => (input.kind === "param" ? [fieldOf(input)] : []));
  const compiled = compilePlan(plan, { ...settings, ...functions, parameters });
  const own = compiled.tables.find((table) => table.source);
  if (own) {
    throw new FlintsetError(
      "SOURCE_IN_QUERY",
      `a query reads ${own.name} data of its own, which cannot be written into a module`,
      {
        advice: "Make that table one of the query's inputs, or write it as SQL VALUES.",
      },
    );
  }
  return { ...compiled, inputs, fields: plan.output.map(fieldOf) };
}

function define(
  build: QueryDefinition["build"],
  options?: { timeZone?: string },
  inputs?: readonly QueryInput[],
): CallableQuery {
  let run: CallableQuery | undefined;
  const callable: CallableQuery = (...args) => {
    if (run === undefined) {
      const externals: unknown[] = [];
      const { code } = compileQuery(callable, { externals });
      run = callableQuery(compileProgram(code), { code }, rowValueAppender, externals);
    }
    return run(...args);
  };
  definitions.set(callable, { build, timeZone: options?.timeZone, inputs });
  return callable;
}

/**
 * Declares a query over typed tables and parameters. Export it from a `.query.ts` module, and `flintset build` compiles
 * it to JavaScript that needs no planner.
 *
 * @example
 * export const busy = query((input: { flights: Dataset<Flight>; min: Param<Long> }) =>
 *   input.flights.where((c) => c.count.geq(input.min)),
 * );
 */
export const query: QueryFunction = define as never;
