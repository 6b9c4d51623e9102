import { isMovable, variesByRow } from "../../expressions/properties.js";
import type { Attribute } from "../../plan/expression.js";
import { joinNode, named, projectNode } from "../../plan/nodes.js";
import type { Plan } from "../../plan/plan.js";
import { expressionsOf, inputsOf, mapInputs, rewritePlan } from "../../plan/traverse.js";
import { equality } from "../conditions.js";
import { estimateRows } from "../estimates/cardinality.js";
import { chooseBuildSides, FEW_ROWS } from "./choose-build-sides.js";
import { columnKeys, dropsUnmatched, opposite, SIDES } from "./keys.js";
import { orderJoins } from "./order-joins.js";
import { copiedColumn, type Origin, originsOf } from "./origins.js";

/** What it costs to read a row again, or to look one up, beside the cost of grouping one. */
const READING_COST = 0.25;

/** How many rows must be read to run a plan again. Infinite if a second run might differ, fail, or be noticed. */
function rowsToRepeat(plan: Plan): number {
  if (plan.kind === "scan" || plan.kind === "values" || plan.kind === "range") return estimateRows(plan) ?? Infinity;
  if (!["project", "filter", "join"].includes(plan.kind) || !expressionsOf(plan).every(isMovable)) return Infinity;
  return inputsOf(plan).reduce((sum, input) => sum + rowsToRepeat(input), 0);
}

/** The input, cut by whichever of the origins saves most, if any saves work. */
function cut(input: Plan, key: Attribute, origins: readonly Origin[]): Plan {
  const rows = estimateRows(input) ?? 0;
  if (rows <= FEW_ROWS) return input;
  let [best, leastCost] = [input, rows];
  for (const { plan, column } of origins) {
    const reading = READING_COST * (rows + rowsToRepeat(plan));
    if (reading >= leastCost) continue;
    const wanted = named(column.name, column);
    const semi = joinNode("semi", input, projectNode(plan, [wanted]), [equality(key, wanted.attribute)]);
    const cost = reading + estimateRows(semi)! + estimateRows(plan)!;
    if (cost < leastCost) [best, leastCost] = [semi, cost];
  }
  return best === input ? input : rewritePlan(orderJoins(best), chooseBuildSides);
}

/** Follows a column down to the aggregate that groups by it. */
function cutBelow(plan: Plan, column: Attribute | undefined, origins: readonly Origin[]): Plan {
  if (column === undefined || expressionsOf(plan).some(variesByRow)) return plan;
  switch (plan.kind) {
    case "filter":
      return mapInputs(plan, (input) => cutBelow(input, column, origins));
    case "project":
      return mapInputs(plan, (input) => cutBelow(input, copiedColumn(plan.columns, column), origins));
    case "aggregate": {
      const key = copiedColumn(plan.keys, column);
      return key ? mapInputs(plan, (input) => cut(input, key, origins)) : plan;
    }
    default:
      return plan;
  }
}

/**
 * Where a join wants few of an aggregate's groups, keeps the others from being made, by a semi join of the aggregate's
 * input to the other side's keys. Whole groups go, and only those that would match nothing. The keys are computed a
 * second time, so they come only from a part of the plan that must give the same rows again, and harmlessly.
 */
export function reduceAggregates(plan: Plan): Plan {
  if (plan.kind !== "join" || plan.conditions.some(variesByRow)) return plan;
  for (const side of SIDES.filter((each) => dropsUnmatched(plan, each))) {
    const other = opposite(side);
    for (const key of columnKeys(plan)) {
      const reduced = cutBelow(plan[side], key[side], originsOf(plan[other], key[other]));
      if (reduced !== plan[side]) return chooseBuildSides({ ...plan, [side]: reduced });
    }
  }
  return plan;
}
