import { composerFor } from "../../expressions/apply.js";
import { definitionFor } from "../../expressions/registry.js";
import { type Expression, literal } from "../../plan/expression.js";
import { aggregateNode, joinNode, named, orNull, passOn, projectNode } from "../../plan/nodes.js";
import type { Aggregate, Named, Plan } from "../../plan/plan.js";
import { BOOLEAN } from "../../schema/data-types.js";
import type { Context } from "../relation.js";
import type { Decorrelated } from "./pull-up.js";

/**
 * Joins each outer row to its group. `node` is the aggregate as it was written, with no keys, and `groups` has its
 * results first. A row with no group gets what the aggregates give for no rows, which for a count is not null.
 */
export function joinToGroups(
  context: Context,
  outer: Plan,
  node: Aggregate,
  groups: Decorrelated,
): { plan: Plan; results: Named[] } {
  const { call } = composerFor(context);
  const found = named("found", literal(true, BOOLEAN));
  const marked = projectNode(groups.plan, [...groups.plan.output.map(passOn), found]);
  const overNothing: Aggregate["aggregates"][number][] = [];
  const results = node.aggregates.map(({ attribute, expression }, index): Named => {
    const value = orNull(groups.plan.output[index]);
    if (definitionFor(expression).nulls === "emptyGroup") return { attribute, expression: value };
    const typed = (result: Expression): Named => ({
      attribute,
      expression: { ...result, nullable: attribute.nullable },
    });
    if (expression.name === "count") return typed(call("coalesce", value, literal(0, value.type)));
    const empty = named(attribute.name, expression);
    overNothing.push(empty);
    return typed(call("when", orNull(found.attribute), value, empty.attribute));
  });
  if (overNothing.length === 0) return { plan: joinNode("left", outer, groups.plan, groups.conditions), results };
  const nothing = aggregateNode({ kind: "values", rows: [], output: node.child.output }, [], overNothing);
  return { plan: joinNode("inner", joinNode("left", outer, marked, groups.conditions), nothing, []), results };
}
