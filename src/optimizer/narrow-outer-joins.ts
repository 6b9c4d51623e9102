import { isMovable, isNullWhenNull, variesByRow } from "../expressions/properties.js";
import type { Expression } from "../plan/expression.js";
import { filterNode, joinNode } from "../plan/nodes.js";
import type { Plan } from "../plan/plan.js";
import { idsOf } from "../plan/traverse.js";

function rejectsNulls(condition: Expression, ids: ReadonlySet<number>): boolean {
  if (condition.kind === "call" && condition.name === "isnotnull") return isNullWhenNull(condition.args[0], ids);
  if (condition.kind === "call" && condition.name === "in") return isNullWhenNull(condition.args[0], ids);
  if (condition.kind === "call" && condition.name === "and") return condition.args.some((arg) => rejectsNulls(arg, ids));
  if (condition.kind === "call" && condition.name === "or") return condition.args.every((arg) => rejectsNulls(arg, ids));
  return isNullWhenNull(condition, ids);
}

/** A filter that no row of nulls can pass leaves an outer join nothing to pad, so the join need not keep those rows. */
export function narrowOuterJoins(plan: Plan): Plan {
  if (plan.kind !== "filter" || plan.child.kind !== "join" || plan.conditions.some(variesByRow)) return plan;
  const { type, left, right, conditions } = plan.child;
  if (type !== "left" && type !== "right" && type !== "full") return plan;
  const pads = (side: Plan): boolean => !plan.conditions.some((condition) => isMovable(condition) && rejectsNulls(condition, idsOf(side.output)));
  const [keepsLeft, keepsRight] = [type !== "right" && pads(right), type !== "left" && pads(left)];
  const narrowed = keepsLeft && keepsRight ? "full" : keepsLeft ? "left" : keepsRight ? "right" : "inner";
  return filterNode(joinNode(narrowed, left, right, conditions), plan.conditions);
}
