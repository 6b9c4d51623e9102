import { applyCast, applyFunction, coerce } from "../expressions/apply.js";
import { foldOrThrow } from "../expressions/fold.js";
import type { Operand } from "../expressions/match.js";
import { suggest } from "../expressions/nearest.js";
import { printExpression } from "../expressions/print.js";
import { builtIns, definitionFor } from "../expressions/registry.js";
import type { Definition } from "../functions/definition.js";
import { type Call, type Expression, literal, newAttribute, referencesOf } from "../plan/expression.js";
import { aliased, type CallSyntax, resolvedSyntax, type Syntax } from "../plan/syntax.js";
import { typeName } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import { BOOLEAN, STRING } from "../schema/data-types.js";
import { substituteAndRecheck } from "./recheck.js";
import { type Context, sameName } from "./relation.js";
import { lookUp, qualifiedBy, rebind, resolveName, type Scope, subscript } from "./scope.js";
import { resolveSubquery } from "./subqueries/subquery.js";
import { overWindow } from "./windows/resolve-window.js";

/** Binds an expression's names and checks its types. */
export function resolve(context: Context, scope: Scope, syntax: Syntax): Expression {
  const expression = resolveItem(context, scope, syntax);
  if (!isGenerator(expression)) return expression;
  throw new FlintsetError(
    "UNSUPPORTED_GENERATOR",
    `${printExpression(expression)} makes rows, and is used as a value`,
    {
      advice: "Select it as a column of its own, and use that column in the next step.",
    },
  );
}

export function isGenerator(expression: Expression): expression is Call {
  return expression.kind === "call" && definitionFor(expression).kind === "generator";
}

/** The same, where a generator is allowed at the top. */
export function resolveItem(context: Context, scope: Scope, syntax: Syntax): Expression {
  const expression = meaningOf(context, scope, syntax);
  context.meanings?.set(syntax, expression);
  return expression;
}

function meaningOf(context: Context, scope: Scope, syntax: Syntax): Expression {
  switch (syntax.kind) {
    case "name":
      return resolveName(context, scope, syntax.parts);
    case "resolved":
      return substituteAndRecheck(
        context,
        syntax.expression,
        new Map(referencesOf(syntax.expression).map((column) => [column.id, rebind(scope, column)])),
      );
    case "call":
      return resolveCall(context, scope, syntax);
    case "subquery":
      return resolveSubquery(context, scope, syntax, resolve);
    case "subscript":
      return subscript(context, resolve(context, scope, syntax.child), resolve(context, scope, syntax.key));
    case "cast":
      return applyCast(context, resolve(context, scope, syntax.child), syntax.to, syntax.orNull);
    case "typedLiteral":
      return resolveTypedLiteral(context, syntax);
    case "alias":
      return resolveItem(context, scope, syntax.child);
    case "star":
      throw new FlintsetError("INVALID_USAGE_OF_STAR_OR_REGEX", "* is used as a value", { advice: "Name a column." });
    case "lambda":
      throw new FlintsetError(
        "INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION",
        "a function is used as a value",
        {
          advice:
            "Only transform, filter and their kin take one. To call your own function on values, wrap it in udf().",
        },
      );
    case "order":
      throw new FlintsetError("UNSUPPORTED_EXPR_FOR_OPERATOR", "a sort order is used as a value", {
        advice: "Pass it to orderBy.",
      });
  }
}

/** An expression as the condition of a filter or a join. */
export function asCondition(
  context: Context,
  condition: Expression,
  code = "DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN",
): Expression {
  if (["boolean", "null"].includes(condition.type.kind)) return coerce(context, condition, BOOLEAN);
  throw new FlintsetError(
    code,
    `the condition ${printExpression(condition)} is of type ${typeName(condition.type)}, not boolean`,
    {
      advice: "Compare it with something.",
    },
  );
}

/** The columns that `*`, `t.*` or `s.*` stands for. */
export function expandStar(
  context: Context,
  scope: Scope,
  parts: readonly string[],
): { name: string; expression: Expression }[] {
  const [columns] = scope.layers;
  if (parts.length === 0) return columns.filter((column) => !column.hidden);
  const ofTable = parts.length === 1 ? qualifiedBy(context, columns, parts[0]) : [];
  if (ofTable.length > 0) return ofTable;
  const struct = lookUp(context, scope, parts);
  if (struct?.type.kind !== "struct") {
    throw new FlintsetError(
      struct ? "CANNOT_EXPAND_STAR" : "CANNOT_RESOLVE_STAR_EXPAND",
      `'${parts.join(".")}' is neither a table nor a struct, so '${parts.join(".")}.*' has no columns`,
      {
        advice: struct
          ? undefined
          : suggest(
              parts.join("."),
              columns.flatMap((column) => [column.name, column.qualifier ?? column.name]),
            ),
      },
    );
  }
  return struct.type.fields.map(({ name }) => ({
    name,
    expression: subscript(context, struct, literal(name, STRING)),
  }));
}

function resolveTypedLiteral(context: Context, { text, type }: Extract<Syntax, { kind: "typedLiteral" }>): Expression {
  const value = foldOrThrow(applyCast(context, literal(text, STRING), type, true), context.timeZone)!;
  if (value.value !== null) return value;
  throw new FlintsetError("INVALID_TYPED_LITERAL", `'${text}' is not a ${typeName(type)}`, {
    advice: "Write a date as 2024-01-31, and a timestamp as 2024-01-31 23:59:59.",
  });
}

function findFunction(context: Context, { name, implementation }: CallSyntax): Definition {
  const definition = (implementation as Definition | undefined) ?? context.functions?.get(name) ?? builtIns().get(name);
  if (definition) return definition;
  const advice = suggest(name, [
    ...(context.functions?.keys() ?? []),
    ...[...builtIns()].flatMap(([known, { signatures }]) =>
      signatures.length > 0 && /^\w+$/.test(known) ? [known] : [],
    ),
  ]);
  throw new FlintsetError("UNRESOLVED_ROUTINE", `no function '${name}'`, { advice });
}

function resolveCall(context: Context, outer: Scope, syntax: CallSyntax): Expression {
  const definition = findFunction(context, syntax);
  if (definition.kind === "aggregate" && !syntax.over && !outer.insideAggregates) {
    const captured = context.outerAggregate?.(
      syntax,
      syntax.args.map((arg) => resolve(context, outer, arg)),
    );
    if (captured) return captured;
  }
  const scope =
    definition.kind === "aggregate" && syntax.over === undefined ? argumentScope(outer, syntax.name) : outer;
  const isOperator = !/^\w/.test(syntax.name);
  const args = syntax.args.flatMap((arg) =>
    arg.kind === "star" && !isOperator
      ? expandStar(context, scope, arg.parts).map(({ name, expression }) => aliased(resolvedSyntax(expression), name))
      : [arg],
  );
  if (definition === builtIns().get("struct") && syntax.over === undefined) return resolveStruct(context, scope, args);
  const call = applyFunction(
    context,
    definition,
    args.map((arg) => resolveOperand(context, scope, arg)),
  );
  if (call.kind === "aggregate") {
    const filter =
      syntax.filter &&
      asCondition(context, resolve(context, scope, syntax.filter), "INVALID_AGGREGATE_FILTER.NOT_BOOLEAN");
    return overWindow(context, scope, syntax, { ...call, distinct: syntax.distinct ?? false, filter }, resolve);
  }
  if (!syntax.distinct && !syntax.filter) return overWindow(context, scope, syntax, call, resolve);
  throw new FlintsetError(
    "INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX",
    `'${syntax.name}' is not an aggregate, so it takes no DISTINCT or FILTER`,
  );
}

function argumentScope(
  { insideAggregates, aggregateRefusal = "UNSUPPORTED_EXPR_FOR_OPERATOR" }: Scope,
  name: string,
): Scope {
  if (insideAggregates) return { ...insideAggregates, aggregateRefusal: "NESTED_AGGREGATE_FUNCTION" };
  throw new FlintsetError(aggregateRefusal, `the aggregate '${name}' is used where there is no group of rows`, {
    advice: "Compute it in agg() or a select list, not inside another aggregate, and use its column in the next step.",
  });
}

function resolveOperand(context: Context, scope: Scope, syntax: Syntax): Operand {
  if (syntax.kind !== "lambda") return resolve(context, scope, syntax);
  const repeated = syntax.params.find((name, at) =>
    syntax.params.slice(0, at).some((other) => sameName(context, name, other)),
  );
  if (repeated !== undefined) {
    const problem = `a lambda has two parameters called '${repeated}'`;
    throw new FlintsetError("INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES", problem, { advice: "Rename one." });
  }
  return {
    kind: "pending",
    arity: syntax.params.length,
    resolve(types) {
      const params = syntax.params.map((name, index) => newAttribute({ name, ...types[index] }));
      const layers = [params.map((param) => ({ name: param.name, expression: param })), ...scope.layers];
      const body = resolve(context, { ...scope, layers }, syntax.body);
      return { kind: "lambda", params, body, type: body.type, nullable: body.nullable };
    },
  };
}

function resolveStruct(context: Context, scope: Scope, args: readonly Syntax[]): Expression {
  const pairs = args.flatMap((arg, index) => {
    const value = resolve(context, scope, arg);
    return [literal(fieldNameOf(arg, value, index), STRING), value];
  });
  return applyFunction(context, builtIns().get("named_struct")!, pairs);
}

/** `struct(a, b AS c)` takes its field names from how its arguments are written. */
export function fieldNameOf(arg: Syntax, value: Expression, index: number): string {
  if (arg.kind === "alias") return arg.names[0];
  if (arg.kind === "name") return arg.parts[arg.parts.length - 1];
  return value.kind === "attribute" ? value.name : `col${index + 1}`;
}
