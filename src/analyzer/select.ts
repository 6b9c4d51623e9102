import { applyCast } from "../expressions/apply.js";
import { type Attribute, type Expression, keyOf, mapChildren, referencesOf } from "../plan/expression.js";
import { aggregateNode, filterNode, isPassedOn, keepColumns, named, passOn, projectNode } from "../plan/nodes.js";
import type { Named, Plan, SortKey } from "../plan/plan.js";
import type { Syntax } from "../plan/syntax.js";
import { idsOf } from "../plan/traverse.js";
import { FlintsetError } from "../runtime/errors.js";
import { BOOLEAN, isNumeric } from "../schema/data-types.js";
import { generateNode } from "./generate.js";
import { Grouping, hasAggregate } from "./grouping.js";
import type { KeySets } from "./grouping-sets.js";
import type { Context, NamedColumn, Relation } from "./relation.js";
import { asCondition, isGenerator, resolve } from "./resolve.js";
import { type Candidate, candidatesOf, type Scope, scopeOf } from "./scope.js";
import { computeLaterals, inlineLaterals, type Item, resolveItems } from "./select-list.js";
import { requireComparable } from "./set-operations.js";
import { resolveSortKey } from "./sort-key.js";
import { sortNode } from "./sort.js";
import { withWindowsBelow } from "./windows/extract.js";
import { hasWindow, withoutWindow } from "./windows/resolve-window.js";

/** The parts of a SELECT that can refer to each other. The builders' `select` and `agg` use a few of them. */
export interface SelectClauses {
  readonly items: readonly Syntax[];
  /** `all` groups by every item that holds no aggregate. */
  readonly groupBy?: readonly Syntax[] | "all";
  readonly groupingSets?: KeySets;
  readonly having?: Syntax;
  readonly distinct?: boolean;
  readonly orderBy?: readonly Syntax[];
  readonly sortsWithinPartitions?: boolean;
  /** Whether an integer in GROUP BY or ORDER BY is a position in the select list, and items see earlier aliases. */
  readonly isSql?: boolean;
}

/** Spark's code for a column that HAVING or ORDER BY names, and that grouping or DISTINCT has done away with. */
const COLUMN_IS_GONE = "UNRESOLVED_COLUMN.WITH_SUGGESTION";

export function select(context: Context, input: Relation, clauses: SelectClauses): Relation {
  const source = scopeOf(input.columns);
  const written = resolveItems(context, source, clauses.items, clauses.isSql ?? false);
  const isGrouped = !!clauses.groupBy || !!clauses.having || written.some((item) => hasAggregate(item.expression));
  const { plan: rows, items } = isGrouped
    ? { plan: input.plan, items: inlineLaterals(written) }
    : computeLaterals(input.plan, written);
  const keys = resolveKeys(context, source, items, clauses).map(withoutWindow);
  const grouping = isGrouped ? new Grouping(context, keys, clauses.groupingSets) : undefined;
  const lift = (expression: Expression, code?: string, locals?: number[]): Expression =>
    grouping?.lift(expression, code, locals) ?? expression;

  const generators: ((child: Plan) => Plan)[] = [];
  const ungrouped = clauses.groupBy === "all" && keys.length === 0 ? "UNRESOLVED_ALL_IN_GROUP_BY" : undefined;
  const columns = uniquely(
    items.flatMap((item): Named[] => {
      const expression = lift(item.expression, ungrouped);
      if (!isGenerator(expression)) return [columnFor(item, expression)];
      const node = generateNode(rows, expression, item.aliases, false);
      generators.push((child) => withWindowsBelow({ ...node, child, output: [...child.output, ...node.columns] }));
      return node.columns.map(passOn);
    }),
  );
  const output = columns.map((column) => column.attribute);
  const qualifiers = new Map(input.columns.map(({ attribute, qualifier }) => [attribute.id, qualifier]));
  const result = output.map((attribute) => ({ attribute, qualifier: qualifiers.get(attribute.id) }));

  const insideAggregates = grouping && {
    layers: [...source.layers, items.filter((item) => isPerRow(item.expression))],
  };
  const conditions: Expression[] = [];
  if (clauses.having) {
    const grouped = source.layers[0].filter(({ expression }) => keys.some((key) => keyOf(key) === keyOf(expression)));
    const having = resolve(context, { layers: [grouped, items, ...source.layers], insideAggregates }, clauses.having);
    const test = isNumeric(having.type) ? applyCast(context, having, BOOLEAN, false) : asCondition(context, having);
    conditions.push(lift(withoutWindow(test), COLUMN_IS_GONE));
  }
  const sortScope = {
    layers: [clauses.orderBy?.length ? sortCandidates(columns, result) : [], ...source.layers],
    insideAggregates,
    allowsWindows: true,
  };
  const order = (clauses.orderBy ?? []).map((syntax): SortKey => {
    const key = resolveSortKey(
      syntax,
      (child) => atPosition(child, output, clauses, "ORDER") ?? resolve(context, sortScope, child),
    );
    return { ...key, expression: asSelected(lift(key.expression, COLUMN_IS_GONE, [...idsOf(output)]), columns) };
  });

  let plan = filterNode(grouping?.node(rows) ?? rows, conditions);
  for (const generate of generators) plan = generate(plan);
  plan = withWindowsBelow(projectNode(plan, [...columns, ...unselectedColumns(order, output, clauses).map(passOn)]));
  if (clauses.distinct) {
    requireComparable(output, "DISTINCT");
    plan = aggregateNode(plan, output.map(passOn), []);
  }
  if (order.length > 0)
    plan = keepColumns(withWindowsBelow(sortNode(plan, order, clauses.sortsWithinPartitions ?? false)), output);
  return { plan, columns: result };
}

function isPerRow(expression: Expression): boolean {
  return !hasAggregate(expression) && !hasWindow(expression);
}

/** A column that is selected under its own name keeps its identity. */
export function columnFor({ name, aliases, expression: written }: Item, expression: Expression): Named {
  const isItself =
    !aliases && written.kind === "attribute" && expression.kind === "attribute" && expression.name === name;
  return isItself ? passOn(expression) : named(name, expression);
}

function resolveKeys(context: Context, source: Scope, items: readonly Item[], clauses: SelectClauses): Expression[] {
  const selected = items.map((item) => item.expression);
  if (clauses.groupBy === "all") return selected.filter((item) => isPerRow(item) && referencesOf(item).length > 0);
  const scope: Scope = { layers: [...source.layers, items], insideAggregates: source };
  return (clauses.groupBy ?? []).map((key) => {
    const positioned = atPosition(key, selected, clauses, "GROUP");
    if (positioned && hasAggregate(positioned)) {
      const problem = `GROUP BY ${selected.indexOf(positioned) + 1} is the position of an aggregate`;
      throw new FlintsetError("GROUP_BY_POS_AGGREGATE", problem, { advice: "Group by the other items." });
    }
    // A key that is the very same syntax as an item is that item, even where it is random.
    const shared = clauses.isSql ? -1 : clauses.items.indexOf(key);
    return selected[shared] ?? positioned ?? resolve(context, scope, key);
  });
}

function atPosition(
  syntax: Syntax,
  selected: readonly Expression[],
  clauses: SelectClauses,
  clause: "GROUP" | "ORDER",
): Expression | undefined {
  if (!clauses.isSql || syntax.kind !== "resolved" || syntax.expression.kind !== "literal") return undefined;
  const { type, value } = syntax.expression;
  if (type.kind !== "int" || typeof value !== "number") return undefined;
  if (value >= 1 && value <= selected.length) return selected[value - 1];
  throw new FlintsetError(
    `${clause}_BY_POS_OUT_OF_RANGE`,
    `${clause} BY ${value} is not a position in the select list`,
    { advice: `Use 1 to ${selected.length}.` },
  );
}

/** Gives a column that is selected twice a second identity. */
export function uniquely(columns: readonly Named[]): Named[] {
  const seen = new Set<number>();
  return columns.map((column) => {
    if (seen.has(column.attribute.id)) return named(column.attribute.name, column.expression);
    seen.add(column.attribute.id);
    return column;
  });
}

/** The result's columns for ORDER BY, to which two that hold the same thing are one. */
function sortCandidates(columns: readonly Named[], result: readonly NamedColumn[]): Candidate[] {
  const firsts = new Map(columns.map(({ attribute, expression }) => [keyOf(expression), attribute] as const).reverse());
  return candidatesOf(result).map((candidate, at) => ({
    ...candidate,
    expression: firsts.get(keyOf(columns[at].expression))!,
  }));
}

/** Reads what is selected already from its column, and does not compute it again. */
function asSelected(expression: Expression, columns: readonly Named[]): Expression {
  const column = columns.find(
    (candidate) => !isPassedOn(candidate) && keyOf(candidate.expression) === keyOf(expression),
  );
  return column?.attribute ?? mapChildren(expression, (child) => asSelected(child, columns));
}

function unselectedColumns(
  order: readonly SortKey[],
  output: readonly Attribute[],
  clauses: SelectClauses,
): Attribute[] {
  const selected = idsOf(output);
  const missing = order.flatMap((key) => referencesOf(key.expression)).filter((column) => !selected.has(column.id));
  if (clauses.distinct && missing.length > 0) {
    throw new FlintsetError(COLUMN_IS_GONE, `no column '${missing[0].name}' is left to sort by after DISTINCT`, {
      advice: "Select it too.",
    });
  }
  return [...new Map(missing.map((column) => [column.id, column])).values()];
}
