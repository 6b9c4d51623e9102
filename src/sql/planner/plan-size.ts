import type { Plan } from "../../plan/plan.js";
import { inputsOf } from "../../plan/traverse.js";
import { FlintsetError } from "../../runtime/errors.js";
import { MAX_PLAN_NODES, TOO_COMPLEX } from "../parser/limits.js";

const counts = new WeakMap<Plan, number>();

function countNodes(plan: Plan): number {
  let count = counts.get(plan);
  if (count === undefined)
    counts.set(plan, (count = inputsOf(plan).reduce((sum, input) => sum + countNodes(input), 1)));
  return count;
}

/** A view runs once for each use, so a few lines that each use the last twice could otherwise ask for billions. */
export function requireModestPlan(plan: Plan): void {
  if (countNodes(plan) <= MAX_PLAN_NODES) return;
  throw new FlintsetError(
    TOO_COMPLEX,
    `the query has more than ${MAX_PLAN_NODES} steps once its views are written out`,
    {
      advice: "Compute a part of it first with cache(), and pass that as a table.",
    },
  );
}
