import { composerFor } from "../../expressions/apply.js";
import { isMovable } from "../../expressions/properties.js";
import { type AggregateCall, type Attribute, type Expression, literal, referencesOf } from "../../plan/expression.js";
import { aggregateNode, isPassedOn, joinNode, named, passOn, projectNode } from "../../plan/nodes.js";
import type { Aggregate, Join, Named, Plan } from "../../plan/plan.js";
import { idsOf, readsOnly } from "../../plan/traverse.js";
import { isNested } from "../../runtime/data-type.js";
import { isFloating, LONG } from "../../schema/data-types.js";
import { estimateRows } from "../estimates/cardinality.js";
import { dropsUnmatched, opposite, type Side, SIDES } from "./keys.js";

/** A smaller table stays in cache, and then a join costs a row no more than grouping does. */
const LARGE_TABLE_ROWS = 1 << 15;
/** Both the side and the join must have at least this many rows for each early group. */
const LEAST_ROWS_A_GROUP = 8;

/** Whether it can be made from its values for parts of a group, none of which could raise an error. */
function isMadeOfParts({ name, type, args, distinct, filter, implementation }: AggregateCall): boolean {
  const adds = name === "count" || (name === "sum" && type.kind === "double");
  return (adds || name === "min" || name === "max") && !distinct && !filter && !implementation && args.every(isMovable);
}

function joinBelow(plan: Plan): Join | undefined {
  if (plan.kind === "project" && plan.columns.every(isPassedOn)) return joinBelow(plan.child);
  return plan.kind === "join" && ["inner", "left", "right"].includes(plan.type) ? plan : undefined;
}

function splitAt(plan: Aggregate, join: Join, side: Side, timeZone: string): Plan | undefined {
  const ids = idsOf(join[side].output);
  // Where nulls stand in for this side's rows, only a plain column is sure to be null too.
  const isPadded = !dropsUnmatched(join, opposite(side));
  const isOwn = (arg: Expression): boolean => readsOnly(arg, ids) && (!isPadded || arg.kind === "attribute");
  const isSplit = ({ expression: { args } }: Named<AggregateCall>): boolean =>
    args.every(isOwn) && (args.length > 0 || !isPadded);
  if (!plan.aggregates.every(isSplit) || !(estimateRows(join[opposite(side)])! >= LARGE_TABLE_ROWS)) return undefined;
  const read = idsOf([...join.conditions, ...plan.keys.map((key) => key.expression)].flatMap(referencesOf));
  const keys = join[side].output.filter(({ id }) => read.has(id));
  // Grouping makes one value of 0.0 and -0.0, even inside an array, which a condition could tell apart.
  const isExact = ({ type }: Attribute): boolean => !isFloating(type) && !isNested(type);
  if (keys.length === 0 || !keys.every(isExact)) return undefined;
  const parts = plan.aggregates.map(({ attribute, expression }) => named(attribute.name, expression));
  const early = aggregateNode(join[side], keys.map(passOn), parts);
  if (!(LEAST_ROWS_A_GROUP * estimateRows(early)! <= Math.min(estimateRows(join)!, estimateRows(join[side])!)))
    return undefined;

  const [left, right] = SIDES.map((each) => (each === side ? early : join[each]));
  const joined = joinNode(join.type, left, right, join.conditions);
  const { call } = composerFor({ timeZone });
  const totals = parts.map(({ attribute, expression: { name } }) => {
    const part = joined.output.find(({ id }) => id === attribute.id)!;
    return named(attribute.name, call(name === "count" ? "sum" : name, part) as AggregateCall);
  });
  const results = plan.aggregates.map(({ attribute, expression: { name } }, index) => {
    const total = totals[index].attribute;
    return { attribute, expression: name === "count" ? call("coalesce", total, literal(0, LONG)) : total };
  });
  return projectNode(aggregateNode(joined, plan.keys, totals), [
    ...plan.keys.map((key) => passOn(key.attribute)),
    ...results,
  ]);
}

/**
 * Where an aggregate of a join sums up one side's columns, and many of that side's rows share a key, sums those rows up
 * before the join. Rows that agree in all that the join and the keys read meet the same rows, and land in the same groups.
 */
export function aggregateEarly(plan: Plan, timeZone: string): Plan {
  if (plan.kind !== "aggregate" || !plan.aggregates.every(({ expression }) => isMadeOfParts(expression))) return plan;
  const join = joinBelow(plan.child);
  const read = [...(join?.conditions ?? []), ...plan.keys.map((key) => key.expression)];
  if (join === undefined || !read.every(isMovable)) return plan;
  return (
    SIDES.reduce<Plan | undefined>((found, side) => found ?? splitAt(plan, join, side, timeZone), undefined) ?? plan
  );
}
