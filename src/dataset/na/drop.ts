import { filter, requireCount } from "../../analyzer/operations.js";
import type { Context, Relation } from "../../analyzer/relation.js";
import { toSyntax } from "../../column/column.js";
import type { Attribute } from "../../plan/expression.js";
import { callSyntax, resolvedSyntax, type Syntax } from "../../plan/syntax.js";
import { INT, isFloating } from "../../schema/data-types.js";
import { castTo, chosenColumns, invalidArgument } from "./inputs.js";

interface DropOptions {
  readonly how?: string;
  readonly minNonNulls?: number;
  readonly subset?: readonly string[];
}

export type DropRule = DropOptions | string | number | readonly string[];

/** NaN counts as missing. */
function isPresent(column: Attribute): Syntax {
  const value = resolvedSyntax(column);
  const isNotNull = callSyntax("isnotnull", value);
  return isFloating(column.type)
    ? callSyntax("and", isNotNull, callSyntax("not", callSyntax("isnan", value)))
    : isNotNull;
}

/** Joins operands in a balanced tree, which stays shallow for any number of columns. */
function joined(operator: string, operands: readonly Syntax[], ifNone: boolean | number): Syntax {
  if (operands.length <= 1) return operands[0] ?? toSyntax(ifNone);
  const halves = [operands.slice(0, operands.length >> 1), operands.slice(operands.length >> 1)];
  return callSyntax(operator, ...halves.map((half) => joined(operator, half, ifNone)));
}

function optionsOf(rule: DropRule): DropOptions {
  if (typeof rule === "string") return { how: rule };
  if (typeof rule === "number") return { minNonNulls: rule };
  return Array.isArray(rule) ? { subset: rule } : (rule as DropOptions);
}

export function dropMissing(
  context: Context,
  input: Relation,
  rule: DropRule = {},
  columns?: readonly string[],
): Relation {
  const { how = "any", minNonNulls, subset = columns, ...others } = optionsOf(rule);
  if (columns && subset !== columns) throw invalidArgument("na.drop is given two lists of columns", "Give one.");
  for (const name of Object.keys(others)) {
    throw invalidArgument(`na.drop has no option '${name}'`, "Its options are how, minNonNulls and subset.");
  }
  if (how !== "any" && how !== "all") {
    throw invalidArgument(`na.drop is given '${how}'`, 'Give "any" or "all", or an array of column names.');
  }
  const tests = chosenColumns(context, input, subset).map(isPresent);
  if (minNonNulls === undefined)
    return filter(context, input, joined(how === "any" ? "and" : "or", tests, how === "any"));
  const count = joined(
    "+",
    tests.map((test) => castTo(test, INT)),
    0,
  );
  return filter(context, input, callSyntax(">=", count, toSyntax(requireCount(minNonNulls, "minNonNulls"))));
}
