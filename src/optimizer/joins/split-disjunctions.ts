import { isMovable, variesByRow } from "../../expressions/properties.js";
import { conjunctsOf, type Expression } from "../../plan/expression.js";
import { filterNode } from "../../plan/nodes.js";
import type { Join, Plan } from "../../plan/plan.js";
import { idsOf, mapInputs, readsOnly } from "../../plan/traverse.js";
import { connect, disjunctsOf } from "../conditions.js";
import { pushDownFilters } from "../push-down-filters.js";
import { dropsUnmatched, opposite, type Side } from "./keys.js";

function impliedFor(input: Plan, condition: Expression): Expression[] {
  const branches = disjunctsOf(condition);
  if (branches.length === 1) return [];
  const ids = idsOf(input.output);
  const own = branches.map((branch) => conjunctsOf(branch).filter((part) => readsOnly(part, ids) && isMovable(part)));
  return own.every((parts) => parts.length > 0)
    ? [
        connect(
          "or",
          own.map((parts) => connect("and", parts)),
        ),
      ]
    : [];
}

function narrowSides(join: Join, conditions: readonly Expression[], allows: (side: Side) => boolean): Plan {
  if ([...join.conditions, ...conditions].some(variesByRow)) return join;
  return mapInputs(join, (input) => {
    const implied = allows(input === join.left ? "left" : "right")
      ? conditions.flatMap((condition) => impliedFor(input, condition))
      : [];
    return implied.length > 0 ? pushDownFilters(filterNode(input, implied)) : input;
  });
}

/**
 * From `(a1 AND b1) OR (a2 AND b2)` across a join, filters one side by `a1 OR a2` and the other by `b1 OR b2`. The
 * whole condition stays. Each new one follows from it, is harmless, and goes only where a pushed filter could.
 */
export function splitDisjunctions(plan: Plan): Plan {
  if (plan.kind === "join") return narrowSides(plan, plan.conditions, (side) => dropsUnmatched(plan, side));
  if (plan.kind !== "filter" || plan.child.kind !== "join") return plan;
  const join = plan.child;
  const isNeverPadded = (side: Side): boolean => join.type !== "full" && join.type !== opposite(side);
  return mapInputs(plan, () =>
    narrowSides(
      join,
      plan.conditions,
      (side) => isNeverPadded(side) && (side === "left" || (join.type !== "semi" && join.type !== "anti")),
    ),
  );
}
