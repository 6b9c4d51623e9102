import { type Context, type Relation, visibleColumns } from "../../analyzer/relation.js";
import { resolveName, scopeOf } from "../../analyzer/scope.js";
import { select } from "../../analyzer/select.js";
import { toSyntax } from "../../column/column.js";
import type { Expression } from "../../plan/expression.js";
import { callSyntax, resolvedSyntax, type Syntax } from "../../plan/syntax.js";
import { FlintsetError } from "../../runtime/errors.js";
import { DOUBLE, isNumeric, STRING } from "../../schema/data-types.js";
import { castTo } from "../na/inputs.js";

const DESCRIPTION = ["count", "mean", "stddev", "min", "max"];
const SUMMARY = ["count", "mean", "stddev", "min", "25%", "50%", "75%", "max"];

function isDescribed({ type }: Expression): boolean {
  return isNumeric(type) || type.kind === "string";
}

/** An aggregate of a column as numbers. Strings that are no numbers are skipped, and other types give null. */
function overNumbers(name: string, column: Expression, ...settings: Syntax[]): Syntax {
  if (!isDescribed(column)) return toSyntax(null);
  const value = resolvedSyntax(column);
  return callSyntax(name, column.type.kind === "string" ? castTo(value, DOUBLE, true) : value, ...settings);
}

function statisticNamed(written: string): (column: Expression) => Syntax {
  const name = String(written).toLowerCase();
  if (name === "mean" || name === "stddev") return (column) => overNumbers(name, column);
  if (name === "count_distinct")
    return (column) => ({ ...callSyntax("count", resolvedSyntax(column)), distinct: true });
  if (["count", "min", "max", "approx_count_distinct"].includes(name))
    return (column) => callSyntax(name, resolvedSyntax(column));
  const fraction = /^[\d.]+%$/.test(name) ? Number(name.slice(0, -1)) / 100 : NaN;
  if (fraction <= 1) return (column) => overNumbers("percentile_approx", column, toSyntax(fraction));
  throw new FlintsetError("UNRECOGNIZED_STATISTIC", `there is no statistic '${written}'`, {
    advice:
      "Use count, count_distinct, approx_count_distinct, mean, stddev, min, max, or a percentile from 0% to 100%.",
  });
}

/** One pass computes every cell, and then each statistic becomes a row. */
function tabulate(
  context: Context,
  input: Relation,
  statistics: readonly string[],
  names: readonly string[],
): Relation {
  const columns: [string, Expression][] =
    names.length > 0
      ? [...new Set(names)].map((name) => [name, resolveName(context, scopeOf(input.columns), name.split("."))])
      : visibleColumns(input)
          .filter(isDescribed)
          .map((column) => [column.name, column]);
  const rows = statistics.map((statistic) => {
    const aggregate = statisticNamed(statistic);
    const cells = columns.flatMap(([name, column]) => [toSyntax(name), castTo(aggregate(column), STRING)]);
    return callSyntax("named_struct", toSyntax("summary"), toSyntax(statistic), ...cells);
  });
  return select(context, input, { items: [callSyntax("inline", callSyntax("array", ...rows))], groupBy: [] });
}

export function describe(context: Context, input: Relation, names: readonly string[]): Relation {
  return tabulate(context, input, DESCRIPTION, names);
}

export function summary(context: Context, input: Relation, statistics: readonly string[]): Relation {
  return tabulate(context, input, statistics.length > 0 ? statistics : SUMMARY, []);
}
