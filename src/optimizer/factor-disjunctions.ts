import { isMovable, variesByRow } from "../expressions/properties.js";
import { conjunctsOf, type Expression, keyOf } from "../plan/expression.js";
import { filterNode, joinNode } from "../plan/nodes.js";
import type { Plan } from "../plan/plan.js";
import { connect, disjunctsOf } from "./conditions.js";

function factor(condition: Expression): Expression[] {
  const branches = disjunctsOf(condition).map(conjunctsOf);
  if (branches.length === 1 || variesByRow(condition)) return [condition];
  const isShared = (part: Expression): boolean =>
    branches.every((branch) => branch.some((other) => keyOf(other) === keyOf(part)));
  const common = branches[0].filter((part) => isShared(part) && isMovable(part));
  if (common.length === 0) return [condition];
  const taken = new Set(common.map(keyOf));
  const rests = branches.map((branch) => branch.filter((part) => !taken.has(keyOf(part))));
  return rests.some((rest) => rest.length === 0)
    ? common
    : [
        ...common,
        connect(
          "or",
          rests.map((rest) => connect("and", rest)),
        ),
      ];
}

/**
 * Turns `(a AND b) OR (a AND c)` into `a AND (b OR c)`, so that `a` can move on its own or be a join key. The law holds
 * with nulls too. Only a harmless `a` is taken out, and what is left is evaluated for no more rows than before.
 */
export function factorDisjunctions(plan: Plan): Plan {
  if (plan.kind === "filter") return filterNode(plan.child, plan.conditions.flatMap(conjunctsOf).flatMap(factor));
  return plan.kind === "join"
    ? { ...plan, ...joinNode(plan.type, plan.left, plan.right, plan.conditions.flatMap(factor)) }
    : plan;
}
