import type { Attribute, Expression, Literal } from "../plan/expression.js";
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
    case "call": {
      const { name, type } = expression;
      const args = expression.args.map(print);
      if (name === "cast" || name === "try_cast") return `${name}(${args[0]} AS ${typeName(type)})`;
      return definitionFor(expression).columnName?.(args, name) ?? `${name}(${args.join(", ")})`;
    }
  }
}
