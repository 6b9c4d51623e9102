import type { Attribute, Expression } from "../plan/expression.js";
import type { Named, Plan, SortKey } from "../plan/plan.js";
import { inputsOf } from "../plan/traverse.js";
import { printExpression, printSortKey } from "./print.js";

/** Names columns, adding a position to those that share a name, so that the text does not depend on ids. */
function namer(plan: Plan): (attribute: Attribute) => string {
  const inputs = inputsOf(plan).flatMap((input) => input.output);
  const counts = new Map<string, number>();
  for (const { name } of plan.kind === "union" ? [] : inputs) counts.set(name, (counts.get(name) ?? 0) + 1);
  return ({ id, name }) =>
    (counts.get(name) ?? 0) > 1 ? `${name}#${inputs.findIndex((input) => input.id === id) + 1}` : name;
}

function describe(plan: Plan): string {
  const nameOf = namer(plan);
  const print = (expression: Expression): string => printExpression(expression, nameOf);
  const names = (columns: readonly Attribute[]): string => `[${columns.map((column) => column.name).join(", ")}]`;
  const definitions = (columns: readonly Named[]): string =>
    `[${columns.map(({ attribute: { name }, expression }) => (printExpression(expression) === name ? print(expression) : `${print(expression)} AS ${name}`)).join(", ")}]`;
  const order = (key: SortKey): string => printSortKey(key, print);
  switch (plan.kind) {
    case "scan":
      return `Scan ${plan.table.name} ${names(plan.output)}`;
    case "values":
      return `Values ${names(plan.output)}, ${plan.rows.length} ${plan.rows.length === 1 ? "row" : "rows"}`;
    case "range":
      return `Range of ${plan.count} from ${plan.start} by ${plan.step}`;
    case "project":
      return `Project ${definitions(plan.columns)}`;
    case "filter":
      return `Filter ${plan.conditions.map(print).join(" AND ")}`;
    case "aggregate":
      return `Aggregate ${definitions(plan.aggregates)}${plan.keys.length > 0 ? ` by ${definitions(plan.keys)}` : ""}`;
    case "window":
      return `Window ${definitions(plan.columns)}${plan.top ? `, top ${plan.top.limit} of each partition` : ""}`;
    case "expand":
      return `Expand ${names(plan.columns)} into ${plan.alternatives.map((values) => `(${values.map(print).join(", ")})`).join(", ")}`;
    case "join":
      return `Join ${plan.type}${plan.conditions.length > 0 ? ` on ${plan.conditions.map(print).join(" AND ")}` : ""}${plan.builds ? `, holding the ${plan.builds}` : ""}`;
    case "sort":
      return `${plan.limit === undefined ? "Sort" : `Top ${plan.limit}`}${plan.withinPartitions ? " within partitions" : ""} by ${plan.keys.map(order).join(", ")}`;
    case "limit":
      return `Limit ${plan.count === Infinity ? "all" : plan.count}${plan.offset > 0 ? ` after ${plan.offset}` : ""}`;
    case "union":
      return "Union";
    case "generate":
      return `Generate${plan.outer ? " outer" : ""} ${print(plan.generator)} AS ${names(plan.columns)}`;
    case "repartition":
      if (typeof plan.by !== "string") return `Repartition into ${plan.count} by ${print(plan.by)}`;
      return `${plan.by === "coalesce" ? "Coalesce" : "Repartition"} into ${plan.count}`;
    case "shared":
      return "Shared";
    case "mapPartitions":
      return `MapPartitions ${names(plan.output)}`;
  }
}

export function printPlan(plan: Plan, indent = ""): string {
  return [indent + describe(plan), ...inputsOf(plan).map((input) => printPlan(input, `${indent}  `))].join("\n");
}
