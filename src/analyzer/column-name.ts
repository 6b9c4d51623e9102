import { literalName } from "../expressions/print.js";
import type { Definition } from "../functions/definition.js";
import { builtIns } from "../expressions/registry.js";
import type { Syntax } from "../plan/syntax.js";
import { typeName } from "../runtime/data-type.js";
import type { Context } from "./relation.js";

/** The name that Spark gives the column of an expression with no alias. */
export function columnName(context: Context, syntax: Syntax): string {
  const inner = syntax.kind === "cast" ? uncast(syntax) : syntax;
  if (inner.kind === "name") return inner.parts[inner.parts.length - 1];
  if (inner.kind === "resolved" && inner.expression.kind === "attribute") return inner.expression.name;
  return written(context, syntax);
}

function uncast(syntax: Syntax): Syntax {
  return syntax.kind === "cast" ? uncast(syntax.child) : syntax;
}

function written(context: Context, syntax: Syntax): string {
  const print = (child: Syntax): string => written(context, child);
  switch (syntax.kind) {
    case "name":
      return syntax.parts.join(".");
    case "star":
      return "*";
    case "resolved":
      if (syntax.expression.kind === "literal") return literalName(syntax.expression, context.timeZone);
      return "name" in syntax.expression ? syntax.expression.name : "";
    case "typedLiteral":
      return `${typeName(syntax.type).toUpperCase()} '${syntax.text}'`;
    case "subscript":
      return `${print(syntax.child)}[${print(syntax.key)}]`;
    case "cast":
      return `${syntax.orNull ? "TRY_CAST" : "CAST"}(${print(syntax.child)} AS ${typeName(syntax.to).toUpperCase()})`;
    case "lambda":
      return `lambdafunction(${[print(syntax.body), ...syntax.params].join(", ")})`;
    case "alias":
      return `${print(syntax.child)} AS ${syntax.names.join(", ")}`;
    case "order":
      return print(syntax.child);
    case "call": {
      const definition = (syntax.implementation as Definition | undefined) ?? builtIns().get(syntax.name);
      const args = syntax.name === "count" && syntax.args.length === 0 ? ["1"] : syntax.args.map(print);
      if (syntax.distinct) args[0] = `DISTINCT ${args[0]}`;
      const call = definition?.columnName?.(args, syntax.name) ?? `${syntax.name}(${args.join(", ")})`;
      return syntax.filter ? `${call} FILTER (WHERE ${print(syntax.filter)})` : call;
    }
  }
}
