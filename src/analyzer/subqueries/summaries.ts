import { quote } from "../../code/quote.js";
import { rt } from "../../code/writer.js";
import { applyFunction, composerFor } from "../../expressions/apply.js";
import { isRepeatable } from "../../expressions/properties.js";
import type { Definition } from "../../functions/definition.js";
import { type AggregateCall, type Expression, literal } from "../../plan/expression.js";
import { aggregateNode, named, projectNode } from "../../plan/nodes.js";
import type { Plan } from "../../plan/plan.js";
import { LONG } from "../../schema/data-types.js";
import type { Context } from "../relation.js";
import { inline, type Summary } from "./outer-rows.js";

/** Gives the first value, and refuses a count of more than one. */
export const onlyValue: Definition = {
  kind: "scalar",
  names: ["only_value"],
  signatures: ["(T, long) => T"],
  nulls: "always",
  columnName: () => "scalarsubquery()",
  emit(emitter, [value, count]) {
    const [code, problem, advice] = [
      "SCALAR_SUBQUERY_TOO_MANY_ROWS",
      "a subquery that is used as a value has more than one row",
      "Aggregate its rows, or add ORDER BY and LIMIT 1.",
    ].map(quote);
    emitter.if(`${count.code} > 1`, () => emitter.line(`${rt("fail")}(${code}, ${problem}, ${advice});`));
    return value;
  },
  examples: [],
};

export function summarize(
  plan: Plan,
  calls: readonly Expression[],
  combine: (results: readonly Expression[]) => Expression,
): Summary {
  const aggregates = (calls as AggregateCall[]).map((call) => named(call.name, call));
  const node = aggregateNode(plan, [], aggregates);
  return { node, value: combine(node.output) };
}

/** A scalar subquery. What it computes from a row of aggregates is left until after the join. */
export function scalarSummary(context: Context, plan: Plan): Summary {
  let [node, value]: [Plan, Expression] = [plan, plan.output[0]];
  while (node.kind === "project" && node.columns.every((column) => isRepeatable(column.expression)))
    [node, value] = [node.child, inline(value, node.columns)];
  if (node.kind === "aggregate" && node.keys.length === 0) return { node, value };
  const { call } = composerFor(context);
  return summarize(plan, [{ ...call("first", plan.output[0]), nullable: true }, call("count")], (results) =>
    applyFunction(context, onlyValue, results),
  );
}

export function existenceSummary(context: Context, plan: Plan): Summary {
  const { call } = composerFor(context);
  return summarize(plan, [call("count")], ([count]) => call(">", count, literal(0, LONG)));
}

/** The plan without the last steps that cannot change whether it has a row. */
export function withoutFinish(plan: Plan): Plan {
  const keepsEmptiness =
    plan.kind === "project" ||
    plan.kind === "sort" ||
    (plan.kind === "limit" && plan.count > 0 && plan.offset === 0) ||
    (plan.kind === "aggregate" && plan.keys.length > 0);
  return keepsEmptiness ? withoutFinish(plan.child) : plan;
}

/** All that an uncorrelated EXISTS needs to read. */
export function firstRow(plan: Plan): Plan {
  return { kind: "limit", child: projectNode(plan, []), count: 1, offset: 0, output: [] };
}
