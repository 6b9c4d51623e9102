import { composerFor } from "../expressions/apply.js";
import { suggest } from "../expressions/nearest.js";
import type { Attribute, Expression } from "../plan/expression.js";
import { joinNode, named, passOn, projectNode } from "../plan/nodes.js";
import type { JoinType } from "../plan/plan.js";
import type { Syntax } from "../plan/syntax.js";
import { idsOf } from "../plan/traverse.js";
import { FlintsetError } from "../runtime/errors.js";
import { type Context, findByName, type NamedColumn, type Relation, visibleColumns, withPlan } from "./relation.js";
import { asCondition, resolve } from "./resolve.js";
import { lookUp, type Scope, scopeOf } from "./scope.js";

/** The right side with identities of its own for the columns that the left side has too, as in a self-join. */
export function distinguish(left: Relation, right: Relation): Relation {
  const taken = idsOf(left.plan.output);
  if (!right.plan.output.some((column) => taken.has(column.id))) return right;
  const renewed = new Map(
    right.plan.output.map((column) => [column.id, taken.has(column.id) ? named(column.name, column) : passOn(column)]),
  );
  const columns = right.columns.map((column) => ({
    ...column,
    attribute: renewed.get(column.attribute.id)!.attribute,
  }));
  return { plan: projectNode(right.plan, [...renewed.values()]), columns };
}

function joined(type: JoinType, left: Relation, right: Relation, conditions: readonly Expression[]): Relation {
  const columns = type === "semi" || type === "anti" ? left.columns : [...left.columns, ...right.columns];
  return withPlan(columns, joinNode(type, left.plan, right.plan, conditions));
}

export function asJoinCondition(context: Context, scope: Scope, condition: Syntax): Expression {
  return asCondition(context, resolve(context, scope, condition), "JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE");
}

/** With no condition it is a cross join. */
export function joinOn(
  context: Context,
  type: JoinType,
  left: Relation,
  other: Relation,
  condition?: Syntax,
): Relation {
  const right = distinguish(left, other);
  const theirs = idsOf(other.plan.output);
  const shared = idsOf(left.plan.output.filter((column) => theirs.has(column.id)));
  const scope = { ...scopeOf([...left.columns, ...right.columns]), ambiguous: shared };
  return joined(type, left, right, condition ? [asJoinCondition(context, scope, condition)] : []);
}

/** The names that a natural join uses. */
export function commonNames(context: Context, left: Relation, right: Relation): string[] {
  const others = visibleColumns(right);
  const names = visibleColumns(left).map((column) => column.name);
  return [...new Set(names)].filter((name) => findByName(context, others, name, (column) => column.name).length > 0);
}

function keyColumn(context: Context, relation: Relation, name: string, side: string): Attribute {
  const found = lookUp(context, scopeOf(relation.columns), [name]);
  if (found?.kind === "attribute") return found;
  throw new FlintsetError("UNRESOLVED_USING_COLUMN_FOR_JOIN", `no column '${name}' on the ${side} side of the join`, {
    advice: suggest(
      name,
      visibleColumns(relation).map((column) => column.name),
    ),
  });
}

/** Joins on equal columns of the same names, which come first in the result, once each. */
export function joinUsing(
  context: Context,
  type: JoinType,
  left: Relation,
  other: Relation,
  names: readonly string[],
): Relation {
  const { call } = composerFor(context);
  const right = distinguish(left, other);
  const pairs = names.map((name) => [keyColumn(context, left, name, "left"), keyColumn(context, right, name, "right")]);
  const { plan, columns } = joined(
    type,
    left,
    right,
    pairs.map((pair) => call("=", ...pair)),
  );
  const current = (key: Attribute): NamedColumn => columns.find((column) => column.attribute.id === key.id)!;
  // Every row of a full join has one side or the other, so its key is null only if that side's own key can be.
  const merged =
    type !== "full"
      ? []
      : pairs.map(([a, b]) =>
          named(a.name, {
            ...call("coalesce", current(a).attribute, current(b).attribute),
            nullable: a.nullable || b.nullable,
          }),
        );
  const keys: NamedColumn[] = pairs.map(([a, b], index) =>
    type === "full" ? { attribute: merged[index].attribute } : current(type === "right" ? b : a),
  );
  const used = idsOf(pairs.flat());
  const rest = columns
    .filter((column) => !keys.includes(column))
    .map((column) => (used.has(column.attribute.id) ? { ...column, hidden: true } : column));
  return {
    plan: type === "full" ? projectNode(plan, [...merged, ...plan.output.map(passOn)]) : plan,
    columns: [...keys, ...rest],
  };
}
