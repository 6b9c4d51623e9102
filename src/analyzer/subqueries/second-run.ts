import { contains, type Expression, referencesOf } from "../../plan/expression.js";
import type { Plan } from "../../plan/plan.js";
import { expressionsOf, idsOf, inputsOf } from "../../plan/traverse.js";

/** Such as `rand()` with no seed, or a user's function of rows, which may keep state. */
function isUnsteady(node: Expression): boolean {
  return (
    node.kind === "call" && node.serial !== undefined && (node.args.length === 0 || node.implementation !== undefined)
  );
}

/** Whether running the plan again could give other rows, or other values in the wanted columns. */
export function mayDifferOnSecondRun(plan: Plan, wanted: ReadonlySet<number> = idsOf(plan.output)): boolean {
  if (plan.kind === "mapPartitions") return true;
  const expressions =
    plan.kind === "project"
      ? plan.columns.filter(({ attribute }) => wanted.has(attribute.id)).map((column) => column.expression)
      : expressionsOf(plan);
  if (expressions.some((expression) => contains(expression, isUnsteady))) return true;
  const read = new Set([...wanted, ...idsOf(expressions.flatMap(referencesOf))]);
  return inputsOf(plan).some((input) => mayDifferOnSecondRun(input, plan.kind === "union" ? undefined : read));
}
