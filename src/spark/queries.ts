import { conform } from "../analyzer/conform.js";
import { type Context, resultPlan } from "../analyzer/relation.js";
import { DatasetActions } from "../dataset/actions.js";
import { isQuery, planOfQuery } from "../dataset/query.js";
import { type Expression, literal, rewrite } from "../plan/expression.js";
import { projectNode } from "../plan/nodes.js";
import type { Plan, Scan } from "../plan/plan.js";
import { mapExpressions, rewritePlan } from "../plan/traverse.js";
import { type Inputs, parameterVector, tableSource } from "../query/define-query.js";
import { rowValueAppender } from "../runtime/rows/from-rows.js";
import { readDatum } from "../runtime/columns/datum.js";
import { FlintsetError } from "../runtime/errors.js";
import { programKey } from "../runtime/execution/messages.js";
import type { Program } from "../runtime/execution/program.js";
import { loadedPlan } from "./saved-plan.js";

function planOf(query: unknown): { plan: Plan; settings: { timeZone: string } } {
  if (isQuery(query)) return planOfQuery(query);
  const generated = (query as { [programKey]?: { program: Program; plan?: string } } | undefined)?.[programKey];
  if (generated === undefined)
    throw new FlintsetError("INVALID_ARGUMENT", "run is given no query", {
      advice: "Pass an export of a query module.",
    });
  if (generated.plan !== undefined) return { plan: loadedPlan(generated.plan), settings: generated.program };
  throw new FlintsetError("QUERY_HAS_NO_PLAN", "the generated query holds only code, which Spark cannot run", {
    advice:
      "Build it with `flintset build --spark`. If it calls a JavaScript function, import it from the .query.ts module.",
  });
}

/** A query's plan, with its inputs in their places. */
export function boundQuery(context: Context, query: unknown, inputs: Inputs): Plan {
  const { plan, settings } = planOf(query);
  if (settings.timeZone !== context.timeZone) {
    throw new FlintsetError(
      "INVALID_ARGUMENT",
      `the query's time zone is ${settings.timeZone}, and the session's is ${context.timeZone}`,
      {
        advice: "Spark runs a whole plan in one zone. Give the same timeZone to query() and to connect().",
      },
    );
  }
  const input = (name: string): unknown => (Object.hasOwn(inputs, name) ? inputs[name] : undefined);

  function bindParameter(node: Expression): Expression {
    if (node.kind !== "parameter") return node;
    return literal(readDatum(parameterVector(node, input(node.name), rowValueAppender), 0, node.type), node.type);
  }

  function bindTable(scan: Scan): Plan {
    const { table, output, positions } = scan;
    const given = input(table.name);
    if (!(given instanceof DatasetActions))
      return { ...scan, table: { ...table, source: tableSource(table.name, given) } };
    const conformed = resultPlan(conform(context, given.relation, table.schema));
    return projectNode(
      conformed,
      output.map((attribute, at) => ({ attribute, expression: conformed.output[positions[at]] })),
    );
  }

  return rewritePlan(plan, (node) =>
    node.kind === "scan" && !node.table.source
      ? bindTable(node)
      : mapExpressions(node, (expression) => rewrite(expression, bindParameter)),
  );
}
