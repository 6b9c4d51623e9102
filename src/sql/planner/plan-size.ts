import type { Plan } from "../../plan/plan.js";
import { inputsOf } from "../../plan/traverse.js";
import { FlintsetError } from "../../runtime/errors.js";
import { MAX_PLAN_HEIGHT, MAX_PLAN_NODES, measurer, TOO_COMPLEX } from "../parser/limits.js";

const sizeOf = measurer(inputsOf);

/** A view runs once for each use, so a few lines that each use the last twice could otherwise ask for billions. */
export function requireModestPlan(plan: Plan): void {
  const { height, nodes } = sizeOf(plan);
  if (height <= MAX_PLAN_HEIGHT && nodes <= MAX_PLAN_NODES) return;
  const excess = nodes > MAX_PLAN_NODES ? `${MAX_PLAN_NODES} steps` : `${MAX_PLAN_HEIGHT} steps in a row`;
  throw new FlintsetError(TOO_COMPLEX, `the query has more than ${excess} once its views are written out`, {
    advice: "Compute a part of it first with cache(), and pass that as a table.",
  });
}
