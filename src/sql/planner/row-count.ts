import type { Context, Relation } from "../../analyzer/relation.js";
import { resolve } from "../../analyzer/resolve.js";
import { scopeOf } from "../../analyzer/scope.js";
import { foldOrThrow } from "../../expressions/fold.js";
import type { Syntax } from "../../plan/syntax.js";
import { typeName } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";

/** The number after LIMIT or OFFSET. */
export function rowCountOf(context: Context, input: Relation, syntax: Syntax, clause: string): number {
  const refuse = (reason: string, problem: string): FlintsetError =>
    new FlintsetError(`INVALID_LIMIT_LIKE_EXPRESSION.${reason}`, `the ${clause} ${problem}`, {
      advice: "Give a constant INT.",
    });
  const count = foldOrThrow(resolve(context, scopeOf(input.columns), syntax), context.timeZone);
  if (!count) throw refuse("IS_UNFOLDABLE", "is not known until the query runs");
  if (count.type.kind !== "int") throw refuse("DATA_TYPE", `is of type ${typeName(count.type)}`);
  if (count.value === null) throw refuse("IS_NULL", "is null");
  return Number(count.value);
}
