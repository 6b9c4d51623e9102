import { isRepeatable } from "../expressions/properties.js";
import { newId } from "../plan/expression.js";
import type { Plan } from "../plan/plan.js";
import { expressionsOf, inputsOf } from "../plan/traverse.js";

/** Whether a second run could give other rows, or would call the user's functions again. */
function showsSecondRun(plan: Plan): boolean {
  if (plan.kind === "shared") return false;
  if (plan.kind === "mapPartitions" || plan.kind === "limit") return true;
  return !expressionsOf(plan).every(isRepeatable) || inputsOf(plan).some(showsSecondRun);
}

/** A plan that can be read in several places. Where no one could tell, each reads its own copy, which optimises better. */
export function forSeveralReaders(plan: Plan): Plan {
  return showsSecondRun(plan) ? { kind: "shared", id: newId(), child: plan, output: plan.output } : plan;
}
