import { suggest } from "../../expressions/nearest.js";
import { printExpression, printFrame } from "../../expressions/print.js";
import { definitionFor } from "../../expressions/registry.js";
import { contains, type Expression, frameKeyOf, type WindowCall } from "../../plan/expression.js";
import type { CallSyntax, Syntax, WindowSyntax } from "../../plan/syntax.js";
import { typeName } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { isOrderable } from "../../schema/data-types.js";
import { type Context, findByName } from "../relation.js";
import type { Resolver, Scope } from "../scope.js";
import { resolveSortKey } from "../sort-key.js";
import { resolveFrame } from "./frame.js";
import { windowCall } from "./window-call.js";

export function hasWindow(expression: Expression): boolean {
  return contains(expression, (node) => node.kind === "window");
}

function misplaced(what: string): FlintsetError {
  return new FlintsetError(
    "UNSUPPORTED_EXPR_FOR_OPERATOR",
    `${what} is over a window, which only a selected column or a sort key can be`,
    {
      advice: "Select it as a column, and use that column in the next step.",
    },
  );
}

/** For a place that can reach a window by naming a selected item. */
export function withoutWindow(expression: Expression): Expression {
  if (hasWindow(expression)) throw misplaced(printExpression(expression));
  return expression;
}

/** The window that OVER means, following names through the WINDOW clause. */
export function windowNamed(
  context: Context,
  over: WindowSyntax | string,
  followed: readonly string[] = [],
): WindowSyntax {
  if (typeof over !== "string") return over;
  const defined = [...(context.windows ?? [])].filter(([name]) => !followed.includes(name));
  const [found] = findByName(context, defined, over, ([name]) => name);
  if (found) return windowNamed(context, found[1], [...followed, found[0]]);
  throw new FlintsetError(
    followed.length > 0 ? "INVALID_SQL_SYNTAX.INVALID_WINDOW_REFERENCE" : "MISSING_WINDOW_SPECIFICATION",
    `no window '${over}'`,
    {
      advice:
        defined.length > 0
          ? suggest(
              over,
              defined.map(([name]) => name),
            )
          : `Define it after HAVING: WINDOW ${over} AS (...).`,
    },
  );
}

function partitionKey(key: Expression): Expression {
  if (isOrderable(key.type)) return key;
  throw new FlintsetError(
    "EXPRESSION_TYPE_IS_NOT_ORDERABLE",
    `the partition key ${printExpression(key)} is of type ${typeName(key.type)}`,
    {
      advice: "Partition by a value taken from the map.",
    },
  );
}

/** Puts a checked call over the window that it was written with, if any. */
export function overWindow(
  context: Context,
  scope: Scope,
  { name, over }: CallSyntax,
  call: WindowCall["call"],
  resolve: Resolver,
): Expression {
  const definition = definitionFor(call);
  if (over === undefined) {
    if (definition.kind !== "window") return call;
    throw new FlintsetError("WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE", `'${name}' has no window`, {
      advice: "Follow it with OVER (...) or .over(window).",
    });
  }
  if (definition.kind !== "window" && definition.kind !== "aggregate") {
    throw new FlintsetError(
      "UNSUPPORTED_EXPR_FOR_WINDOW",
      `'${name}' is neither an aggregate nor a window function, so it takes no window`,
      {
        advice: "Put the window directly after the aggregate, as in round(avg(x) OVER w).",
      },
    );
  }
  if (!scope.allowsWindows) throw misplaced(`'${name}'`);
  if (call.kind === "aggregate" && call.distinct) {
    throw new FlintsetError(
      "DISTINCT_WINDOW_FUNCTION_UNSUPPORTED",
      `'${name}' cannot take both DISTINCT and a window`,
      {
        advice: "To count distinct values, write size(collect_set(x) OVER w).",
      },
    );
  }
  const written = windowNamed(context, over);
  // A named window that is used inside itself would never end.
  const inner = typeof over === "string" ? { ...context, windows: undefined } : context;
  const meaningOf = (key: Syntax): Expression => resolve(inner, scope, key);
  const partitionBy = written.partitionBy.map((key) => partitionKey(meaningOf(key)));
  const orderBy = written.orderBy.map((key) => resolveSortKey(key, meaningOf));
  const frame = resolveFrame(context, written, orderBy, resolve);
  if (definition.kind === "aggregate") return windowCall(call, { partitionBy, orderBy, frame });
  if (orderBy.length === 0) {
    throw new FlintsetError("WINDOW_FUNCTION_FRAME_NOT_ORDERED", `'${name}' needs an ordered window`, {
      advice: "Give the window ORDER BY or orderBy().",
    });
  }
  const required = definition.frame?.(call.args) ?? frame;
  if (!written.frame || frameKeyOf(required) === frameKeyOf(frame))
    return windowCall(call, { partitionBy, orderBy, frame: required });
  throw new FlintsetError(
    "WINDOW_FUNCTION_AND_FRAME_MISMATCH",
    `'${name}' cannot take the frame ${printFrame(frame)}`,
    { advice: "Give it a window with no frame." },
  );
}
