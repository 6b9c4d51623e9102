import { literalName } from "../expressions/print.js";
import { builtIns } from "../expressions/registry.js";
import type { Definition } from "../functions/definition.js";
import type { Expression } from "../plan/expression.js";
import type { CallSyntax, Syntax } from "../plan/syntax.js";
import { isNested, typeName } from "../runtime/data-type.js";
import { type Context, sameName } from "./relation.js";
import { expandStar, fieldNameOf } from "./resolve.js";
import { locateName, type Scope } from "./scope.js";
import { subqueryName } from "./subqueries/subquery.js";
import { windowNamed } from "./windows/resolve-window.js";
import { windowName } from "./windows/window-name.js";

interface Site {
  readonly context: Context;
  readonly scope: Scope;
  /** What each part of the syntax was resolved to. */
  readonly meanings: ReadonlyMap<Syntax, Expression>;
  /** The parameters of the lambdas around this part. */
  readonly params?: readonly string[];
}

const LAMBDA_PARAMETER = "namedlambdavariable()";

/** The name that Spark gives the column of an expression with no alias. */
export function columnName(site: Site, syntax: Syntax, isSql: boolean): string {
  const inner = isSql ? castColumn(site, syntax) : uncast(syntax);
  if (inner.kind === "name") return inner.parts[inner.parts.length - 1];
  if (inner.kind === "resolved" && inner.expression.kind === "attribute") return inner.expression.name;
  return written(site, syntax);
}

/** In a builder, a name outlives any number of casts. */
function uncast(syntax: Syntax): Syntax {
  return syntax.kind === "cast" ? uncast(syntax.child) : syntax;
}

/** In a query, only a column's own name outlives a cast, and only one. */
function castColumn({ meanings }: Site, syntax: Syntax): Syntax {
  return syntax.kind === "cast" && meanings.get(syntax.child)!.kind === "attribute" ? syntax.child : syntax;
}

function accessor(meaning: Expression, key: string): string {
  return meaning.kind === "call" && meaning.name === "get_field" ? `.${key}` : `[${key}]`;
}

function written(site: Site, syntax: Syntax): string {
  const { context, meanings, params = [] } = site;
  const print = (child: Syntax): string => written(site, child);
  switch (syntax.kind) {
    case "name":
      return writtenName(site, syntax.parts, meanings.get(syntax)!);
    case "star":
      return "*";
    case "resolved":
    case "typedLiteral": {
      const meaning = meanings.get(syntax)!;
      if (meaning.kind === "literal") return literalName(meaning, context.timeZone);
      return "name" in meaning ? meaning.name : "";
    }
    case "subscript":
      return print(syntax.child) + accessor(meanings.get(syntax)!, print(syntax.key));
    case "cast":
      if (isNested(syntax.to)) return print(syntax.child);
      return `${syntax.orNull ? "TRY_CAST" : "CAST"}(${print(syntax.child)} AS ${typeName(syntax.to).toUpperCase()})`;
    case "lambda": {
      const body = written({ ...site, params: [...params, ...syntax.params] }, syntax.body);
      return `lambdafunction(${[body, ...syntax.params.map(() => LAMBDA_PARAMETER)].join(", ")})`;
    }
    case "alias":
      return `${print(syntax.child)} AS ${syntax.names.join(", ")}`;
    case "order":
      return print(syntax.child);
    case "subquery":
      return subqueryName(meanings.get(syntax)!, syntax.operands.map(print));
    case "call":
      return writtenCall(site, syntax);
  }
}

/** A name loses its table's alias. */
function writtenName({ context, scope, params = [] }: Site, parts: readonly string[], meaning: Expression): string {
  const isParam = params.some((param) => sameName(context, param, parts[0]));
  const found = isParam ? undefined : locateName(context, scope, parts);
  if (found?.candidate.isLateral) return `lateralAliasReference(${parts.at(-1)})`;
  const path = (names: readonly string[], value: Expression): string => {
    if (names.length === 1 || value.kind !== "call") return isParam ? LAMBDA_PARAMETER : names.join(".");
    return path(names.slice(0, -1), value.args[0]) + accessor(value, names[names.length - 1]);
  };
  return path(found?.isQualified ? parts.slice(1) : parts, meaning);
}

function writtenCall(site: Site, syntax: CallSyntax): string {
  const { context, scope, meanings } = site;
  const args = syntax.args.flatMap((arg, index) => {
    if (arg.kind === "star") return expandStar(context, scope, arg.parts).map((column) => column.name);
    return syntax.isTuple ? [fieldNameOf(arg, meanings.get(arg)!, index), written(site, arg)] : [written(site, arg)];
  });
  if (syntax.name === "count" && args.length === 0) args.push("1");
  if (syntax.distinct) args[0] = `DISTINCT ${args[0]}`;
  const name = syntax.isTuple ? "named_struct" : syntax.name;
  const definition = (syntax.implementation as Definition | undefined) ?? builtIns().get(name);
  const call = definition?.columnName?.(args, name) ?? `${name}(${args.join(", ")})`;
  const filtered = syntax.filter ? `${call} FILTER (WHERE ${written(site, syntax.filter)})` : call;
  const meaning = meanings.get(syntax);
  if (syntax.over === undefined || meaning?.kind !== "window") return filtered;
  return `${filtered} OVER (${windowName(windowNamed(context, syntax.over), meaning, meanings, (part) => written(site, part))})`;
}
