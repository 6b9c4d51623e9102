import { printExpression } from "../expressions/print.js";
import { type Attribute, type Expression, keyOf, mapChildren, referencesOf } from "../plan/expression.js";
import { aggregateNode, filterNode, isPassedOn, keepColumns, named, passOn, projectNode } from "../plan/nodes.js";
import type { Named, Plan, SortKey } from "../plan/plan.js";
import type { Syntax } from "../plan/syntax.js";
import { idsOf } from "../plan/traverse.js";
import { FlintsetError } from "../runtime/errors.js";
import { columnName } from "./column-name.js";
import { generateNode } from "./generate.js";
import { Grouping, hasAggregate } from "./grouping.js";
import type { Context, Relation } from "./relation.js";
import { expandStar, isGenerator, resolve, resolveCondition, resolveItem } from "./resolve.js";
import { type Candidate, candidatesOf, type Scope, scopeOf } from "./scope.js";
import { resolveSortKey, sortNode } from "./sort.js";

/** The parts of a SELECT that can refer to each other. The builders' `select` and `agg` use a few of them. */
export interface SelectClauses {
  readonly items: readonly Syntax[];
  /** `all` groups by every item that holds no aggregate. */
  readonly groupBy?: readonly Syntax[] | "all";
  readonly having?: Syntax;
  readonly distinct?: boolean;
  readonly orderBy?: readonly Syntax[];
  readonly sortsWithinPartitions?: boolean;
  /** Whether an integer in GROUP BY or ORDER BY is a position in the select list, and items see earlier aliases. */
  readonly isSql?: boolean;
}

interface Item extends Candidate {
  /** The aliases that were written. A generator may have several. */
  readonly aliases?: readonly string[];
}

export function select(context: Context, input: Relation, clauses: SelectClauses): Relation {
  const source = scopeOf(input.columns);
  const items = resolveItems(context, source, clauses);
  const keys = resolveKeys(context, source, items, clauses);
  const grouped = source.layers[0].filter(({ expression }) => keys.some((key) => keyOf(key) === keyOf(expression)));
  const withItems: Scope = { layers: [...source.layers, items.filter((item) => !hasAggregate(item.expression))] };
  const having =
    clauses.having &&
    resolveCondition(
      context,
      { layers: [grouped, items, ...source.layers], insideAggregates: withItems },
      clauses.having,
    );

  const aggregates =
    clauses.groupBy !== undefined || having !== undefined || items.some((item) => hasAggregate(item.expression));
  const grouping = aggregates ? new Grouping(context, keys) : undefined;
  const lift = (expression: Expression, locals?: number[]): Expression =>
    grouping?.lift(expression, locals) ?? expression;

  const generators: ((child: Plan) => Plan)[] = [];
  const columns = uniquely(
    items.flatMap(({ name, aliases, expression: written }): Named[] => {
      const expression = lift(written);
      if (!isGenerator(expression))
        return [
          aliases === undefined && written.kind === "attribute" && expression.kind === "attribute" && expression.name === name
            ? passOn(expression)
            : named(name, expression),
        ];
      const node = generateNode(input.plan, expression, aliases, false);
      generators.push((child) => ({ ...node, child, output: [...child.output, ...node.columns] }));
      return node.columns.map(passOn);
    }),
  );
  const output = columns.map((column) => column.attribute);
  const qualifiers = new Map(input.columns.map(({ attribute, qualifier }) => [attribute.id, qualifier]));
  const result = output.map((attribute) => ({ attribute, qualifier: qualifiers.get(attribute.id) }));

  const sortScope: Scope = {
    layers: [candidatesOf(result), ...source.layers],
    insideAggregates: grouping && withItems,
  };
  const order = (clauses.orderBy ?? []).map((syntax): SortKey => {
    const key = resolveSortKey(context, sortScope, syntax, (written) => atPosition(written, output, clauses, "ORDER"));
    return { ...key, expression: asSelected(lift(key.expression, [...idsOf(output)]), columns) };
  });
  const conditions = having ? [lift(having)] : [];

  let plan = filterNode(grouping?.node(input.plan) ?? input.plan, conditions);
  for (const generate of generators) plan = generate(plan);
  const unselected = unselectedColumns(order, output, clauses);
  plan = projectNode(plan, [...columns, ...unselected.map(passOn)]);
  if (clauses.distinct) plan = aggregateNode(plan, output.map(passOn), []);
  if (order.length > 0) plan = keepColumns(sortNode(plan, order, clauses.sortsWithinPartitions ?? false), output);
  return { plan, columns: result };
}

function resolveItems(context: Context, source: Scope, clauses: SelectClauses): Item[] {
  const items: Item[] = [];
  const earlier: Item[] = [];
  for (const syntax of clauses.items) {
    if (syntax.kind === "star") {
      items.push(...expandStar(context, source, syntax.parts).map(({ name, expression }) => ({ name, expression })));
      continue;
    }
    const layers = [...source.layers, earlier];
    const expression = resolveItem(context, { layers, insideAggregates: source }, syntax);
    const aliases = syntax.kind === "alias" ? syntax.names : undefined;
    if (aliases && aliases.length !== 1 && !isGenerator(expression)) {
      throw new FlintsetError(
        "MULTI_ALIAS_WITHOUT_GENERATOR",
        `${printExpression(expression)} is one column, and has ${aliases.length} names`,
        { advice: "Give it one." },
      );
    }
    const item = {
      name:
        aliases?.[0] ?? columnName(context, syntax),
      aliases,
      expression,
    };
    items.push(item);
    if (aliases && clauses.isSql && !isGenerator(expression)) earlier.push(item);
  }
  return items;
}

function resolveKeys(context: Context, source: Scope, items: readonly Item[], clauses: SelectClauses): Expression[] {
  const selected = items.map((item) => item.expression);
  if (clauses.groupBy === "all") return selected.filter((item) => !hasAggregate(item) && referencesOf(item).length > 0);
  const scope: Scope = { layers: [...source.layers, items], insideAggregates: source };
  return (clauses.groupBy ?? []).map((key) => {
    // A key that is the very same syntax as an item is that item, even where it is random.
    const shared = clauses.isSql ? -1 : clauses.items.indexOf(key);
    return selected[shared] ?? atPosition(key, selected, clauses, "GROUP") ?? resolve(context, scope, key);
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
function uniquely(columns: readonly Named[]): Named[] {
  const seen = new Set<number>();
  return columns.map((column) => {
    if (seen.has(column.attribute.id)) return named(column.attribute.name, column.expression);
    seen.add(column.attribute.id);
    return column;
  });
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
    throw new FlintsetError(
      "UNRESOLVED_COLUMN.WITH_SUGGESTION",
      `no column '${missing[0].name}' is left to sort by after DISTINCT`,
      { advice: "Select it too." },
    );
  }
  return [...new Map(missing.map((column) => [column.id, column])).values()];
}
