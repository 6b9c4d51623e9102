import { isRepeatable } from "../expressions/properties.js";
import { type Attribute, keyOf, newId, substitute } from "../plan/expression.js";
import type { Plan, Table } from "../plan/plan.js";
import { expressionsOf, inputsOf, mapInputs } from "../plan/traverse.js";

function aggregatesIn(plan: Plan): Plan[] {
  // Only one copy of what lies below a shared node runs, however many there are.
  if (plan.kind === "shared") return [];
  return [...(plan.kind === "aggregate" ? [plan] : []), ...inputsOf(plan).flatMap(aggregatesIn)];
}

/** Text that is equal for plans that differ only in the names and ids of their columns; or undefined, if it cannot tell. */
function shapeOf(plan: Plan, tables: Table[]): string | undefined {
  if (plan.kind === "scan") {
    if (!tables.includes(plan.table)) tables.push(plan.table);
    return `${tables.indexOf(plan.table)}[${plan.positions.join()}]`;
  }
  if (!["project", "filter", "aggregate", "join"].includes(plan.kind)) return undefined;
  const [inputs, expressions] = [inputsOf(plan), expressionsOf(plan)];
  const shapes = inputs.map((input) => shapeOf(input, tables));
  if (shapes.includes(undefined) || !expressions.every(isRepeatable)) return undefined;
  const byPosition = new Map<number, Attribute>(
    inputs.flatMap((input) => input.output).map((column, index) => [column.id, { ...column, id: -1 - index }]),
  );
  const keys = expressions.map((expression) => keyOf(substitute(expression, byPosition)));
  return `${plan.kind === "join" ? plan.type : plan.kind}(${shapes.join()};${keys.join()})`;
}

/** Computes once an aggregate that the plan has several times, as it does where a WITH query is used twice. */
export function shareAggregates(plan: Plan): Plan {
  const aggregates = aggregatesIn(plan);
  if (aggregates.length < 2) return plan;
  const tables: Table[] = [];
  const shapes = aggregates.map((aggregate) => shapeOf(aggregate, tables));
  const ids = shapes.map(newId);
  const share = (node: Plan): Plan => {
    const shape = shapes[aggregates.indexOf(node)];
    if (shape === undefined || shapes.indexOf(shape) === shapes.lastIndexOf(shape))
      return node.kind === "shared" ? node : mapInputs(node, share);
    return { kind: "shared", id: ids[shapes.indexOf(shape)], child: node, output: node.output };
  };
  return share(plan);
}
