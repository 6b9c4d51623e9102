import type { Attribute, Expression, Frame, FrameBound, Literal, SortKey } from "../plan/expression.js";
import { typeName } from "../runtime/data-type.js";
import { displayDatum } from "../runtime/values/display.js";
import { isDateTime } from "../schema/data-types.js";
import { definitionFor } from "./registry.js";

/** A literal as Spark writes it in the name of a column. */
export function literalName({ value, type }: Literal, timeZone = "UTC"): string {
  if (value === null) return "NULL";
  if (value instanceof Uint8Array)
    return `X'${Array.from(value, (byte) => byte.toString(16).padStart(2, "0"))
      .join("")
      .toUpperCase()}'`;
  const text = displayDatum(value, type, timeZone, "null");
  return isDateTime(type) ? `${type.kind.toUpperCase()} '${text}'` : text;
}

export function printSortKey(
  { expression, descending, nullsFirst }: SortKey,
  print: (key: Expression) => string,
): string {
  return `${print(expression)} ${descending ? "DESC" : "ASC"}${nullsFirst === descending ? ` NULLS ${nullsFirst ? "FIRST" : "LAST"}` : ""}`;
}

export function printFrame({ unit, start, end }: Frame): string {
  const print = (bound: FrameBound, side: string): string => {
    if (typeof bound === "string") return bound === "current" ? "CURRENT ROW" : `UNBOUNDED ${side}`;
    return Number(bound.value) < 0
      ? `${literalName(bound).replace("-", "")} PRECEDING`
      : `${literalName(bound)} FOLLOWING`;
  };
  return `${unit.toUpperCase()} BETWEEN ${print(start, "PRECEDING")} AND ${print(end, "FOLLOWING")}`;
}

/** An expression as it reads in plans and errors. */
export function printExpression(
  expression: Expression,
  nameOf = (attribute: Attribute): string => attribute.name,
): string {
  const print = (child: Expression): string => printExpression(child, nameOf);
  switch (expression.kind) {
    case "attribute":
      return nameOf(expression);
    case "parameter":
      return `:${expression.name}`;
    case "literal":
      return typeof expression.value === "string"
        ? `'${JSON.stringify(expression.value).slice(1, -1)}'`
        : literalName(expression);
    case "lambda":
      return `(${expression.params.map(nameOf).join(", ")}) -> ${print(expression.body)}`;
    case "aggregate": {
      const { name, distinct, args, filter } = expression;
      return `${name}(${distinct ? "DISTINCT " : ""}${args.map(print).join(", ") || "*"})${filter ? ` FILTER (WHERE ${print(filter)})` : ""}`;
    }
    case "window": {
      const { call, partitionBy, orderBy, frame } = expression;
      const clauses = [
        partitionBy.length > 0 && `PARTITION BY ${partitionBy.map(print).join(", ")}`,
        orderBy.length > 0 && `ORDER BY ${orderBy.map((key) => printSortKey(key, print)).join(", ")}`,
        !("frame" in definitionFor(call)) && printFrame(frame),
      ];
      return `${print(call)} OVER (${clauses.filter(Boolean).join(" ")})`;
    }
    case "call": {
      const { name, type } = expression;
      const args = expression.args.map(print);
      if (name === "cast" || name === "try_cast") return `${name}(${args[0]} AS ${typeName(type)})`;
      return definitionFor(expression).columnName?.(args, name) ?? `${name}(${args.join(", ")})`;
    }
  }
}
