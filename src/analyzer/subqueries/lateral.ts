import { joinNode } from "../../plan/nodes.js";
import type { Syntax } from "../../plan/syntax.js";
import { asJoinCondition } from "../join.js";
import { type Context, type Relation, resultPlan, withPlan } from "../relation.js";
import { resolve } from "../resolve.js";
import { scopeOf } from "../scope.js";
import { OuterRows } from "./outer-rows.js";
import { planCorrelated } from "./subquery.js";

/** Joins each row to the rows that a query gives for it. */
export function lateralJoin(
  context: Context,
  type: "inner" | "left",
  left: Relation,
  query: object,
  on?: Syntax,
): Relation {
  const { relation, correlation } = planCorrelated(context, scopeOf(left.columns), query, resolve);
  const outer = new OuterRows(context, left.plan);
  const right = outer.decorrelate(resultPlan(relation), correlation);
  const added = relation.columns
    .filter((column) => !column.hidden)
    .map(({ qualifier }, index) => ({ qualifier, attribute: right.plan.output[index] }));
  const columns = [...left.columns, ...added];
  const written = on ? [asJoinCondition(context, scopeOf(columns), on)] : [];
  return withPlan(columns, joinNode(type, outer.plan, right.plan, [...right.conditions, ...written]));
}
