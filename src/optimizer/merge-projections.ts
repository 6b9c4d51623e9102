import { isRepeatable, variesByRow } from "../expressions/properties.js";
import { childrenOf, contains, depthOf, referencesOf, substitute } from "../plan/expression.js";
import { isPassedOn, projectNode } from "../plan/nodes.js";
import type { Plan, Project } from "../plan/plan.js";

/** Keeps a long chain of projections from becoming one expression too deep to walk. */
const MAX_DEPTH = 48;

function canInline(upper: Project, lower: Project): boolean {
  const uses = new Map<number, number>();
  for (const { expression } of upper.columns) {
    // Inside a lambda an expression would run for each element, and inside a larger one perhaps not at all.
    const weight = contains(expression, (node) => node.kind === "lambda") ? 2 : 1;
    for (const { id } of referencesOf(expression)) uses.set(id, (uses.get(id) ?? 0) + weight);
  }
  const passedWhole = new Set(
    upper.columns.map(({ expression }) => (expression.kind === "attribute" ? expression.id : undefined)),
  );
  return lower.columns.every(({ attribute: { id }, expression }) => {
    if (childrenOf(expression).length === 0 && !variesByRow(expression)) return true;
    if (!uses.has(id)) return true;
    return uses.get(id) === 1 && (passedWhole.has(id) || (isRepeatable(expression) && depthOf(expression) < MAX_DEPTH));
  });
}

/** Merges neighbouring projections where nothing is then computed twice, and drops one that changes nothing. */
export function mergeProjections(plan: Plan): Plan {
  if (plan.kind !== "project") return plan;
  const { child, columns } = plan;
  if (child.kind === "project" && canInline(plan, child)) {
    const definitions = new Map(child.columns.map(({ attribute, expression }) => [attribute.id, expression]));
    return mergeProjections(
      projectNode(
        child.child,
        columns.map(({ attribute, expression }) => ({ attribute, expression: substitute(expression, definitions) })),
      ),
    );
  }
  const changesNothing =
    columns.length === child.output.length &&
    columns.every((column, index) => isPassedOn(column) && column.attribute.id === child.output[index].id);
  return changesNothing ? child : plan;
}
