import { type Attribute, substitute } from "../../plan/expression.js";
import { filterNode, projectNode } from "../../plan/nodes.js";
import type { Plan } from "../../plan/plan.js";
import { idsOf, mapInputs } from "../../plan/traverse.js";

export type Renaming = ReadonlyMap<number, Attribute>;

/** Renames in the scan itself where it can, since a join looks its keys up early only if they are a scan's columns. */
export function renamed(plan: Plan, renaming: Renaming): Plan {
  const rename = (column: Attribute): Attribute => ({ ...column, id: renaming.get(column.id)!.id });
  if (plan.kind === "scan" || plan.kind === "values" || plan.kind === "range")
    return { ...plan, output: plan.output.map(rename) };
  if (plan.kind === "filter") {
    const child = renamed(plan.child, renaming);
    return filterNode(
      child,
      plan.conditions.map((condition) =>
        substitute(condition, new Map(plan.child.output.map(({ id }, index) => [id, child.output[index]]))),
      ),
    );
  }
  return projectNode(
    plan,
    plan.output.map((column) => ({ attribute: rename(column), expression: column })),
  );
}

function readsOneScan(plan: Plan): boolean {
  return plan.kind === "scan" || (plan.kind === "filter" && readsOneScan(plan.child));
}

function lowerRenames(plan: Plan): Plan {
  if (plan.kind !== "project" || !readsOneScan(plan.child)) return plan;
  const { child, columns } = plan;
  const [taken, renaming] = [idsOf(child.output), new Map(child.output.map((column) => [column.id, column]))];
  const kept = idsOf(plan.output);
  for (const { attribute, expression } of columns) {
    if (expression.kind === "attribute" && !kept.has(expression.id) && !taken.has(attribute.id))
      renaming.set(expression.id, { ...expression, id: attribute.id });
  }
  return projectNode(
    renamed(child, renaming),
    columns.map(({ attribute, expression }) => ({ attribute, expression: substitute(expression, renaming) })),
  );
}

/** Has the scans below a join or an aggregate give their columns the ids that projections would. */
export function renameInScans(plan: Plan): Plan {
  return plan.kind === "join" || plan.kind === "aggregate" ? mapInputs(plan, lowerRenames) : plan;
}
