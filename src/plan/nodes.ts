import type { Field } from "../runtime/data-type.js";
import { type Attribute, conjunctsOf, type Expression, newAttribute } from "./expression.js";
import type { Aggregate, Filter, Join, JoinType, Named, Plan, Project, Scan, Table, Values, Window } from "./plan.js";

// Constructors that work out a node's output. They check nothing: that is the analyser's job.

/** The input of a SELECT with no FROM. */
export const ONE_ROW: Values = { kind: "values", rows: [[]], output: [] };

export function fieldOf({ name, type, nullable, metadata }: Field): Field {
  return { name, type, nullable, ...(metadata && { metadata }) };
}

export function passOn(attribute: Attribute): Named {
  return { attribute, expression: attribute };
}

export function isPassedOn({ attribute, expression }: Named): boolean {
  return expression.kind === "attribute" && expression.id === attribute.id;
}

/** A new column. One that only renames another keeps its metadata. */
export function named<Computed extends Expression>(name: string, expression: Computed): Named<Computed> {
  const metadata = expression.kind === "attribute" ? expression.metadata : undefined;
  return {
    attribute: newAttribute({ name, type: expression.type, nullable: expression.nullable, metadata }),
    expression,
  };
}

export function orNull(attribute: Attribute): Attribute {
  return attribute.nullable ? attribute : { ...attribute, nullable: true };
}

export function scanNode(table: Table): Scan {
  return {
    kind: "scan",
    table,
    positions: table.schema.map((_, index) => index),
    output: table.schema.map(newAttribute),
  };
}

export function projectNode(child: Plan, columns: readonly Named[]): Project {
  return { kind: "project", child, columns, output: columns.map((column) => column.attribute) };
}

/** The plan with exactly these of its columns, in this order. */
export function keepColumns(plan: Plan, columns: readonly Attribute[]): Plan {
  const same = columns.length === plan.output.length && columns.every((column, at) => column.id === plan.output[at].id);
  return same ? plan : projectNode(plan, columns.map(passOn));
}

/** The column that a condition tests with IS NOT NULL. */
export function provedPresent(condition: Expression): Attribute | undefined {
  if (condition.kind !== "call" || condition.name !== "isnotnull") return undefined;
  return condition.args[0].kind === "attribute" ? condition.args[0] : undefined;
}

export function filterNode(child: Plan, written: readonly Expression[]): Filter | Plan {
  if (written.length === 0) return child;
  const conditions = written.flatMap(conjunctsOf);
  const present = new Set(conditions.map((condition) => provedPresent(condition)?.id));
  const output = child.output.map((column) => (present.has(column.id) ? { ...column, nullable: false } : column));
  return { kind: "filter", child, conditions, output };
}

export function aggregateNode(child: Plan, keys: Aggregate["keys"], aggregates: Aggregate["aggregates"]): Aggregate {
  return {
    kind: "aggregate",
    child,
    keys,
    aggregates,
    output: [...keys, ...aggregates].map((column) => column.attribute),
  };
}

export function windowNode(child: Plan, columns: Window["columns"]): Window | Plan {
  if (columns.length === 0) return child;
  return { kind: "window", child, columns, output: [...child.output, ...columns.map((column) => column.attribute)] };
}

export function joinNode(type: JoinType, left: Plan, right: Plan, conditions: readonly Expression[]): Join {
  const fromLeft = type === "right" || type === "full" ? left.output.map(orNull) : left.output;
  const fromRight = type === "left" || type === "full" ? right.output.map(orNull) : right.output;
  const output = type === "semi" || type === "anti" ? fromLeft : [...fromLeft, ...fromRight];
  return { kind: "join", type, left, right, conditions: conditions.flatMap(conjunctsOf), output };
}
