import type { Attribute } from "../../plan/expression.js";
import type { Named, Plan } from "../../plan/plan.js";
import { inputsOf } from "../../plan/traverse.js";
import { columnKeys } from "./keys.js";

/** A node, and one of its output's columns. */
export interface Origin {
  readonly plan: Plan;
  readonly column: Attribute;
}

/** The input's column that a node's own column is a copy of. */
export function copiedColumn(columns: readonly Named[], { id }: Attribute): Attribute | undefined {
  const expression = columns.find(({ attribute }) => attribute.id === id)?.expression;
  return expression?.kind === "attribute" ? expression : undefined;
}

function columnsBelow(plan: Plan, column: Attribute): Attribute[] {
  switch (plan.kind) {
    case "project":
    case "aggregate": {
      const copied = copiedColumn(plan.kind === "project" ? plan.columns : plan.keys, column);
      return copied ? [copied] : [];
    }
    case "join": {
      const keys = plan.type === "inner" || plan.type === "semi" ? columnKeys(plan) : [];
      return [
        column,
        ...keys.flatMap(({ left, right }) => (left.id === column.id ? [right] : right.id === column.id ? [left] : [])),
      ];
    }
    case "filter":
    case "sort":
    case "limit":
    case "repartition":
      return [column];
    default:
      return [];
  }
}

function collect(plan: Plan, wanted: readonly Attribute[]): Origin[] {
  const columns = plan.output.filter(({ id }) => wanted.some((column) => column.id === id));
  if (columns.length === 0) return [];
  const below = columns.flatMap((column) => columnsBelow(plan, column));
  return [...columns.map((column) => ({ plan, column })), ...inputsOf(plan).flatMap((input) => collect(input, below))];
}

/** The places in a plan, itself first, that have a value equal to each of a column's values but null. */
export function originsOf(plan: Plan, column: Attribute): Origin[] {
  return collect(plan, [column]);
}
