import { type Expression, conjunctsOf, keyOf } from "../plan/expression.js";
import { filterNode, joinNode, provedPresent } from "../plan/nodes.js";
import type { Plan } from "../plan/plan.js";

function simplify(conditions: readonly Expression[], neverNull: ReadonlySet<number | undefined>): Expression[] {
  const distinct = new Map(conditions.flatMap(conjunctsOf).map((condition) => [keyOf(condition), condition]));
  return [...distinct.values()].filter((condition) =>
    condition.kind === "literal" ? condition.value !== true : !neverNull.has(provedPresent(condition)?.id),
  );
}

/** Merges a filter with the one below, keeping their order, and drops conditions that are repeated or always true. */
export function simplifyFilters(plan: Plan): Plan {
  if (plan.kind === "join") return joinNode(plan.type, plan.left, plan.right, simplify(plan.conditions, new Set()));
  if (plan.kind !== "filter") return plan;
  const [child, earlier] = plan.child.kind === "filter" ? [plan.child.child, plan.child.conditions] : [plan.child, []];
  const neverNull = new Set(child.output.filter((column) => !column.nullable).map((column) => column.id));
  return filterNode(child, simplify([...earlier, ...plan.conditions], neverNull));
}
