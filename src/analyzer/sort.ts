import { printExpression } from "../expressions/print.js";
import type { Expression } from "../plan/expression.js";
import { keepColumns } from "../plan/nodes.js";
import type { Plan, Sort, SortKey } from "../plan/plan.js";
import type { Syntax } from "../plan/syntax.js";
import { typeName } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import { isOrderable } from "../schema/data-types.js";
import type { Context, Relation } from "./relation.js";
import { resolve } from "./resolve.js";
import { type Scope, scopeOf } from "./scope.js";
import { withWindowsBelow } from "./windows/extract.js";

/** `known` may say what a key means before it is resolved as an expression. */
export function resolveSortKey(
  context: Context,
  scope: Scope,
  syntax: Syntax,
  known?: (key: Syntax) => Expression | undefined,
): SortKey {
  const { child, descending, nullsFirst } =
    syntax.kind === "order" ? syntax : { child: syntax, descending: false, nullsFirst: true };
  const expression = known?.(child) ?? resolve(context, scope, child);
  if (isOrderable(expression.type)) return { expression, descending, nullsFirst };
  throw new FlintsetError(
    "DATATYPE_MISMATCH.INVALID_ORDERING_TYPE",
    `${printExpression(expression)} is of type ${typeName(expression.type)}, which has no order`,
    {
      advice: "Sort by a value taken from the map.",
    },
  );
}

export function sortNode(child: Plan, keys: readonly SortKey[], withinPartitions: boolean): Sort {
  return { kind: "sort", child, keys, withinPartitions, output: child.output };
}

export function sort(context: Context, input: Relation, keys: readonly Syntax[], withinPartitions = false): Relation {
  if (keys.length === 0)
    throw new FlintsetError("CANNOT_BE_EMPTY", "a sort has no keys", { advice: "Name at least one column." });
  const scope = { ...scopeOf(input.columns), allowsWindows: true };
  const order = keys.map((key) => resolveSortKey(context, scope, key));
  return {
    ...input,
    plan: keepColumns(withWindowsBelow(sortNode(input.plan, order, withinPartitions)), input.plan.output),
  };
}
