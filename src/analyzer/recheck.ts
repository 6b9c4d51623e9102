import { applyCast, applyFunction } from "../expressions/apply.js";
import type { Operand } from "../expressions/match.js";
import { definitionFor } from "../expressions/registry.js";
import { childrenOf, type Expression, mapChildren, newAttribute } from "../plan/expression.js";
import type { Context } from "./relation.js";
import { windowCall } from "./windows/window-call.js";

function describeNulls(expression: Expression): string {
  return JSON.stringify(childrenOf(expression).map(({ type, nullable }) => [type, nullable]));
}

/** Works out a node's type again, after its children were replaced by ones that may hold nulls in other places. */
export function recheck(context: Context, before: Expression, after: Expression): Expression {
  if (after === before || describeNulls(after) === describeNulls(before)) return after;
  if (after.kind === "lambda") return { ...after, type: after.body.type, nullable: after.body.nullable };
  if (after.kind === "window") {
    const { call } = after;
    const { type, nullable } = applyFunction(context, definitionFor(call), call.args);
    return windowCall({ ...call, type, nullable }, after);
  }
  if (after.kind !== "call") return after;
  const site = { ...context, origin: after.origin };
  if (after.name === "cast" || after.name === "try_cast")
    return applyCast(site, after.args[0], after.type, after.name === "try_cast");
  return applyFunction(
    site,
    definitionFor(after),
    after.args.map((arg) => reopen(context, arg)),
  );
}

/** Replaces columns, by id, and works out the types above them again. */
export function substituteAndRecheck(
  context: Context,
  expression: Expression,
  replacements: ReadonlyMap<number, Expression>,
): Expression {
  if (expression.kind === "attribute") return replacements.get(expression.id) ?? expression;
  return recheck(
    context,
    expression,
    mapChildren(expression, (child) => substituteAndRecheck(context, child, replacements)),
  );
}

function reopen(context: Context, arg: Expression): Operand {
  if (arg.kind !== "lambda") return arg;
  return {
    kind: "pending",
    arity: arg.params.length,
    resolve(types) {
      const params = arg.params.map(({ name }, index) => newAttribute({ name, ...types[index] }));
      const body = substituteAndRecheck(
        context,
        arg.body,
        new Map(arg.params.map(({ id }, index) => [id, params[index]])),
      );
      return { kind: "lambda", params, body, type: body.type, nullable: body.nullable };
    },
  };
}
