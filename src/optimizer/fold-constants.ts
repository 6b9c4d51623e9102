import { foldIfSafe } from "../expressions/fold.js";
import { type Expression, mapChildren } from "../plan/expression.js";
import type { Plan } from "../plan/plan.js";
import { mapExpressions } from "../plan/traverse.js";

function fold(expression: Expression, timeZone: string): Expression {
  return foldIfSafe(expression, timeZone) ?? mapChildren(expression, (child) => fold(child, timeZone));
}

/** Computes constant expressions once. One that fails is left alone, since no row may ever reach it. */
export function foldConstants(plan: Plan, timeZone: string): Plan {
  return mapExpressions(plan, (expression) => fold(expression, timeZone));
}
