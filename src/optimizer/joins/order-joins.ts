import { projectNode } from "../../plan/nodes.js";
import type { Join, Plan } from "../../plan/plan.js";
import { inputsOf, mapInputs } from "../../plan/traverse.js";
import { countVariedTexts, estimateRows } from "../estimates/cardinality.js";
import { FEW_ROWS } from "./choose-build-sides.js";

import { isInGraph, joinGraphOf } from "./join-graph.js";
import { splitConditions } from "./keys.js";
import { PartJoiner } from "./parts.js";
import { searchAll, searchGreedily } from "./searches.js";

/** Trying every order takes a millisecond or so for this many joins, which only this many rows can repay. */
const [MAX_SEARCHED_JOINS, MIN_SEARCHED_COST] = [7, 100_000];

/** In rows: a held string is copied, and each read of it is likely to miss the cache twice. */
const TEXT_COST = 2;

function inputsInGraph(plan: Plan): readonly Plan[] {
  return plan.kind === "join" && plan.type !== "inner" ? [plan.left] : inputsOf(plan);
}

function joinsOf(plan: Plan): Join[] {
  return isInGraph(plan) ? [...(plan.kind === "join" ? [plan] : []), ...inputsInGraph(plan).flatMap(joinsOf)] : [];
}

function isKeyless(join: Join): boolean {
  return splitConditions(join).keys.length === 0;
}

/** The rows that a join gives and the cost of holding its smaller side; or, with no key, the pairs that it must try. */
function costInRows(join: Join): number {
  const [left, right] = [estimateRows(join.left)!, estimateRows(join.right)!];
  if (isKeyless(join)) return left * right;
  return (
    estimateRows(join)! + Math.min(left, right) * TEXT_COST * countVariedTexts(left < right ? join.left : join.right)
  );
}

function isCross({ type, conditions, left, right }: Join): boolean {
  return type === "inner" && conditions.length === 0 && estimateRows(left) !== 1 && estimateRows(right) !== 1;
}

/** With no sizes, all that can be said is that a key is better than another condition, and that is better than none. */
function costByShape(join: Join): number {
  if (join.type !== "inner" || !isKeyless(join)) return 0;
  return isCross(join) ? 2 : 1;
}

function reorder(plan: Plan): Plan {
  if (joinsOf(plan).length < 2) return plan;
  const total = (tree: Plan, cost: (join: Join) => number): number =>
    joinsOf(tree).reduce((sum, join) => sum + cost(join), 0);
  const cost = estimateRows(plan) !== undefined && total(plan, costInRows) > FEW_ROWS ? costInRows : costByShape;
  if (total(plan, cost) === 0) return plan;
  const graph = joinGraphOf(plan);
  const joiner = new PartJoiner(graph, cost);
  const greedy = searchGreedily(joiner);
  const isWorthSearching = greedy.totalCost >= MIN_SEARCHED_COST && joinsOf(plan).length <= MAX_SEARCHED_JOINS;
  const { plan: joined, totalCost } = (isWorthSearching && searchAll(joiner, greedy.totalCost)) || greedy;
  // A cross join that cannot be avoided is still better made last.
  if (totalCost >= total(plan, cost) && !(cost === costByShape && joinsOf(plan).some(isCross))) return plan;
  const current = new Map(joined.output.map((column) => [column.id, column]));
  return projectNode(
    joined,
    plan.output.map((attribute) => ({ attribute, expression: current.get(graph.columns.get(attribute.id)!.id)! })),
  );
}

/** Orders the joins inside the graph's own inputs. */
function orderInputs(plan: Plan): Plan {
  const inGraph = inputsInGraph(plan);
  return mapInputs(plan, (input) =>
    inGraph.includes(input) && isInGraph(input) ? orderInputs(input) : orderJoins(input),
  );
}

/**
 * Reorders inner joins to keep their results small, and puts each left, semi and anti join where it costs least. With
 * no sizes to go by, it keeps the written order but for avoiding cross joins. Inner joins commute and associate, and
 * the others treat each left row on its own. A join whose condition could fail, or calls a UDF or a random function,
 * stays where it is, since it would meet other pairs.
 */
export function orderJoins(plan: Plan): Plan {
  return isInGraph(plan) ? reorder(orderInputs(plan)) : mapInputs(plan, orderJoins);
}
