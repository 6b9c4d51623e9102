import { isRepeatable } from "../expressions/properties.js";
import { keyOf, substitute, type WindowCall } from "../plan/expression.js";
import { passOn, projectNode, windowNode } from "../plan/nodes.js";
import type { Plan, Window } from "../plan/plan.js";
import { idsOf, readsOnly } from "../plan/traverse.js";
import { mergeProjections } from "./merge-projections.js";

function partitionKey(columns: Window["columns"]): string {
  return columns[0].expression.partitionBy.map(keyOf).join();
}

/** Makes one node of neighbouring windows over the same partitions, as a chain of `withColumn` gives, to share their exchange and sorts. */
export function mergeWindows(plan: Plan): Plan {
  if (plan.kind !== "window") return plan;
  const child = mergeProjections(plan.child);
  const [lower, between] = child.kind === "project" ? [child.child, child.columns] : [child, child.output.map(passOn)];
  if (lower.kind !== "window" || !between.every(({ expression }) => isRepeatable(expression))) return plan;
  const definitions = new Map(between.map(({ attribute, expression }) => [attribute.id, expression]));
  const columns = plan.columns.map(({ attribute, expression }) => ({
    attribute,
    expression: substitute(expression, definitions) as WindowCall,
  }));
  const below = idsOf(lower.child.output);
  if (
    partitionKey(columns) !== partitionKey(lower.columns) ||
    !columns.every(({ expression }) => readsOnly(expression, below))
  )
    return plan;
  const merged = windowNode(lower.child, [...lower.columns, ...columns]);
  return projectNode(merged, [...between, ...columns.map(({ attribute }) => passOn(attribute))]);
}
