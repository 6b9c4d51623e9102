import { applyCast, composerFor } from "../expressions/apply.js";
import { foldOrThrow } from "../expressions/fold.js";
import { printExpression } from "../expressions/print.js";
import { canCast } from "../functions/casts/rules.js";
import {
  type AggregateCall,
  type Expression,
  type Literal,
  literal,
  referencesOf,
  rewrite,
} from "../plan/expression.js";
import { named, orNull, projectNode } from "../plan/nodes.js";
import type { Plan } from "../plan/plan.js";
import { resolvedSyntax, type Syntax } from "../plan/syntax.js";
import { idsOf } from "../plan/traverse.js";
import { typeName } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import { BOOLEAN, isNumeric, isOrderable, STRING } from "../schema/data-types.js";
import { Grouping } from "./grouping.js";
import { type Context, type Relation, visibleColumns } from "./relation.js";
import { resolve } from "./resolve.js";
import { type Scope, scopeOf } from "./scope.js";
import { columnFor, uniquely } from "./select.js";
import { type Item, resolveItems } from "./select-list.js";
import { withoutWindow } from "./windows/resolve-window.js";

export interface PivotClauses {
  /** Without them, the keys are all the columns that the pivot column and the aggregates do not read. */
  readonly keys?: readonly Syntax[];
  readonly column: Syntax;
  /** Constants. One with no alias names its columns by its text. */
  readonly values: readonly Syntax[];
  readonly aggregates: readonly Syntax[];
}

export const MAX_PIVOT_VALUES = 1000;

/** The plan that groups the rows, and each result over its output: the keys, and then the cells value by value. */
interface Table {
  readonly plan: Plan;
  readonly results: readonly Expression[];
}

interface Resolved {
  readonly context: Context;
  readonly keys: readonly Expression[];
  readonly column: Expression;
  readonly values: readonly Literal[];
  readonly aggregates: readonly Expression[];
}

/** One row a group, with a column for each aggregate over the rows that have each value. */
export function pivot(context: Context, input: Relation, clauses: PivotClauses): Relation {
  const scope = scopeOf(input.columns);
  const column = pivotColumn(context, scope, clauses.column);
  const aggregates = resolveItems(context, scope, clauses.aggregates, false);
  if (clauses.values.length > MAX_PIVOT_VALUES) {
    throw new FlintsetError("TOO_MANY_PIVOT_VALUES", `a pivot has more than ${MAX_PIVOT_VALUES} values`, {
      advice: "List those that you need, or group by the column as well.",
    });
  }
  const values = clauses.values.map((value) => resolveValue(context, scope, value, column));
  const read = idsOf([column, ...aggregates.map((item) => item.expression)].flatMap(referencesOf));
  const unread = visibleColumns(input).filter(({ id }) => !read.has(id));
  const keys = resolveItems(context, scope, clauses.keys ?? unread.map(resolvedSyntax), false);

  const expressionsOf = (items: readonly Item[]): Expression[] => items.map((item) => withoutWindow(item.expression));
  const resolved = {
    context,
    column,
    keys: expressionsOf(keys),
    aggregates: expressionsOf(aggregates),
    values: values.map(({ value }) => value),
  };
  requireAggregated(context, resolved.aggregates);
  // Spark chooses the same way, and that decides whether a count of no rows is null or 0.
  const isPlain = aggregates.every(({ expression: { type } }) => isNumeric(type) || type.kind === "boolean");
  const { plan, results } = (isPlain ? groupTwice : filterAggregates)(input.plan, resolved);

  const names = values.flatMap(({ name }) =>
    aggregates.map((item) => (aggregates.length > 1 ? `${name}_${item.name}` : name)),
  );
  const cells = names.map((name, index) => named(name, results[keys.length + index]));
  const projected = projectNode(plan, [
    ...uniquely(keys.map((key, index) => columnFor(key, results[index]))),
    ...cells.map(({ attribute, expression }) => ({ attribute: orNull(attribute), expression })),
  ]);
  const qualifierOf = (key?: Item): string | undefined =>
    input.columns.find(({ attribute }) => attribute === key?.expression)?.qualifier;
  return {
    plan: projected,
    columns: projected.output.map((attribute, at) => ({ attribute, qualifier: qualifierOf(keys[at]) })),
  };
}

export function pivotColumn(context: Context, scope: Scope, syntax: Syntax): Expression {
  const column = resolve(context, scope, syntax);
  if (isOrderable(column.type)) return column;
  throw new FlintsetError("INCOMPARABLE_PIVOT_COLUMN", `the pivot column ${printExpression(column)} holds a map`, {
    advice: "Pivot on a value taken from it.",
  });
}

function resolveValue(
  context: Context,
  scope: Scope,
  syntax: Syntax,
  column: Expression,
): { name: string; value: Literal } {
  const expression = resolve(context, scope, syntax);
  const written = foldOrThrow(expression, context.timeZone);
  if (!written) {
    throw new FlintsetError(
      "NON_LITERAL_PIVOT_VALUES",
      `the pivot value ${printExpression(expression)} is not constant`,
      {
        advice: "Give a literal.",
      },
    );
  }
  if (!canCast(written.type, column.type)) {
    throw new FlintsetError(
      "PIVOT_VALUE_DATA_TYPE_MISMATCH",
      `the pivot value ${printExpression(written)} is of type ${typeName(written.type)}, and its column is ${typeName(column.type)}`,
      { advice: "Give values of the column's type." },
    );
  }
  const as = (type: Literal["type"]): Literal =>
    foldOrThrow(applyCast(context, written, type, false), context.timeZone)!;
  return {
    name: syntax.kind === "alias" ? syntax.names[0] : ((as(STRING).value as string | null) ?? "null"),
    value: as(column.type),
  };
}

/** Groups by the pivot column too, so that a row costs the same however many values there are, and then spreads the groups. */
function groupTwice(rows: Plan, { context, keys, column, values, aggregates }: Resolved): Table {
  const { call } = composerFor(context);
  const fine = new Grouping(context, [...keys, column]);
  const [fineKeys, [fineColumn], totals] = [keys, [column], aggregates].map((list) =>
    list.map((each) => fine.lift(each)),
  );
  const cells = values.flatMap((value) =>
    totals.map((total) => ({ ...call("first", total), filter: call("<=>", fineColumn, value) })),
  );
  return grouped(context, fine.node(rows), fineKeys, cells);
}

function filterAggregates(rows: Plan, { context, keys, column, values, aggregates }: Resolved): Table {
  const { call } = composerFor(context);
  const restricted = (node: AggregateCall, value: Literal): Expression => {
    const test = call("<=>", column, value);
    // In this form Spark's first and last pass over nulls.
    const args = node.name === "first" || node.name === "last" ? [node.args[0], literal(true, BOOLEAN)] : node.args;
    return { ...node, args, filter: node.filter ? call("and", test, node.filter) : test };
  };
  const cells = values.flatMap((value) =>
    aggregates.map((each) => rewrite(each, (node) => (node.kind === "aggregate" ? restricted(node, value) : node))),
  );
  return grouped(context, rows, keys, cells);
}

/** Not even a key may be read outside an aggregate. */
function requireAggregated(context: Context, aggregates: readonly Expression[]): void {
  const whole = new Grouping(context, []);
  for (const aggregate of aggregates) whole.lift(aggregate, "MISSING_AGGREGATION");
}

function grouped(context: Context, rows: Plan, keys: readonly Expression[], cells: readonly Expression[]): Table {
  const grouping = new Grouping(context, keys);
  const results = [...keys, ...cells].map((each) => grouping.lift(each));
  return { plan: grouping.node(rows), results };
}
