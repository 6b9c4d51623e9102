import type { CallContext } from "../expressions/apply.js";
import type { Definition } from "../functions/definition.js";
import type { Attribute, Expression } from "../plan/expression.js";
import { keepColumns } from "../plan/nodes.js";
import type { Plan } from "../plan/plan.js";
import type { Syntax, WindowSyntax } from "../plan/syntax.js";

/** The session's settings, and the user's line, for one operation. */
export interface Context extends CallContext {
  readonly caseSensitive: boolean;
  /** Registered functions, by lower-case name. They hide built-in ones. */
  readonly functions?: ReadonlyMap<string, Definition>;
  /** The WINDOW clause of the SELECT that is being planned. */
  readonly windows?: ReadonlyMap<string, WindowSyntax | string>;
  /** Where it is given, each piece of syntax is noted here with what it resolves to. */
  readonly meanings?: Map<Syntax, Expression>;
  /** Plans a subquery, among the tables of the query around it. */
  readonly planQuery?: (context: Context, query: object) => Relation;
  /** Inside a subquery, what a name means in the query around it. */
  readonly outerValue?: (parts: readonly string[]) => Expression | undefined;
  /** Inside a subquery, the value of an aggregate whose arguments all come from the grouped query around it. */
  readonly outerAggregate?: (call: Syntax, args: readonly Expression[]) => Expression | undefined;
}

export interface NamedColumn {
  readonly attribute: Attribute;
  /** The alias of the table that it came from. */
  readonly qualifier?: string;
  /** Left out of `*` and of the result, as each side's own key is after a join with USING. */
  readonly hidden?: boolean;
}

/** A plan, with the names that the next operation may use for its columns. Every operation takes and gives these. */
export interface Relation {
  readonly plan: Plan;
  readonly columns: readonly NamedColumn[];
}

export function relationOf(plan: Plan, qualifier?: string): Relation {
  return { plan, columns: plan.output.map((attribute) => ({ attribute, qualifier })) };
}

export function visibleColumns(relation: Relation): Attribute[] {
  return relation.columns.filter((column) => !column.hidden).map((column) => column.attribute);
}

/** The plan whose output is the relation's result. */
export function resultPlan(relation: Relation): Plan {
  return keepColumns(relation.plan, visibleColumns(relation));
}

/** The same names over a plan that passes these columns on, perhaps with another nullability. */
export function withPlan(columns: readonly NamedColumn[], plan: Plan): Relation {
  const current = new Map(plan.output.map((attribute) => [attribute.id, attribute]));
  return { plan, columns: columns.map((column) => ({ ...column, attribute: current.get(column.attribute.id)! })) };
}

export function sameName(context: Context, left: string, right: string): boolean {
  return left === right || (!context.caseSensitive && left.toLowerCase() === right.toLowerCase());
}

/** The items with a name. An exact spelling wins over others that differ in case. */
export function findByName<Item>(
  context: Context,
  items: readonly Item[],
  name: string,
  nameOf: (item: Item) => string,
): Item[] {
  const exact = items.filter((item) => nameOf(item) === name);
  return exact.length > 0 ? exact : items.filter((item) => sameName(context, nameOf(item), name));
}
