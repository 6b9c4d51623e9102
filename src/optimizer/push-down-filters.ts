import { isMovable, isRepeatable, variesByRow } from "../expressions/properties.js";
import { depthOf, type Expression, referencesOf, substitute } from "../plan/expression.js";
import { filterNode, joinNode } from "../plan/nodes.js";
import type { Filter, Join, Named, Plan } from "../plan/plan.js";
import { expressionsOf, idsOf, mapInputs, readsOnly } from "../plan/traverse.js";
import { isNested } from "../runtime/data-type.js";
import { isFloating } from "../schema/data-types.js";
import { simplifyFilters } from "./simplify-filters.js";

/**
 * Moves filters towards the scans. A condition that can fail, or that calls a UDF or a random function, moves only
 * where it sees exactly the rows that it saw before.
 */
export function pushDownFilters(plan: Plan): Plan {
  const merged = simplifyFilters(plan);
  if (merged.kind === "join") return pushIntoJoin(merged, []);
  return merged.kind === "filter" ? pushBelow(merged) : merged;
}

export function filtered(plan: Plan, conditions: readonly Expression[]): Plan {
  return conditions.length > 0 ? pushDownFilters(filterNode(plan, conditions)) : plan;
}

/** Parts the conditions into those that move and those that stay. Only a harmless one overtakes one that stays. */
function partition(
  conditions: readonly Expression[],
  fits: (condition: Expression) => boolean,
): [Expression[], Expression[]] {
  const [moved, kept]: Expression[][] = [[], []];
  for (const condition of conditions) {
    const mayGo = kept.length === 0 || (isMovable(condition) && !kept.some(variesByRow));
    (mayGo && fits(condition) ? moved : kept).push(condition);
  }
  return [moved, kept];
}

function definitionsOf(columns: readonly Named[]): Map<number, Expression> {
  return new Map(columns.map(({ attribute, expression }) => [attribute.id, expression]));
}

function pushBelow(filter: Filter): Plan {
  const { child, conditions } = filter;
  const through = (
    fits: (condition: Expression) => boolean,
    translate: (condition: Expression, input: Plan) => Expression = (same) => same,
  ): Plan => {
    const [moved, kept] = partition(conditions, fits);
    if (moved.length === 0) return filter;
    return filterNode(
      mapInputs(child, (input) =>
        filtered(
          input,
          moved.map((condition) => translate(condition, input)),
        ),
      ),
      kept,
    );
  };
  // A random value depends on how many rows came before it.
  if (expressionsOf(child).some(variesByRow)) return filter;
  switch (child.kind) {
    case "project": {
      const definitions = definitionsOf(child.columns);
      const isCheap = (condition: Expression): boolean =>
        referencesOf(condition).every(({ id }) => isRepeatable(definitions.get(id)!)) &&
        staysSmall(condition, substitute(condition, definitions));
      return through(isCheap, (condition) => substitute(condition, definitions));
    }
    case "aggregate": {
      // -0.0 is grouped as 0.0, and a condition could tell them apart.
      const keys = definitionsOf(
        child.keys.filter(
          ({ expression }) => isRepeatable(expression) && !isFloating(expression.type) && !isNested(expression.type),
        ),
      );
      const isOnKeys = (condition: Expression): boolean =>
        child.keys.length > 0 && isRepeatable(condition) && readsOnly(condition, new Set(keys.keys()));
      return through(isOnKeys, (condition) => substitute(condition, keys));
    }
    case "window": {
      // Dropping whole partitions changes nothing for the others. -0.0 and 0.0 share one.
      const keys = child.columns[0].expression.partitionBy.filter(
        (key) => key.kind === "attribute" && !isFloating(key.type) && !isNested(key.type),
      );
      return through(
        (condition) =>
          isRepeatable(condition) &&
          readsOnly(condition, idsOf(keys.flatMap(referencesOf))) &&
          (keys.length > 0 || isMovable(condition)),
      );
    }
    case "union":
      return through(
        (condition) => !variesByRow(condition),
        (condition, input) =>
          substitute(condition, new Map(child.output.map(({ id }, index) => [id, input.output[index]]))),
      );
    case "sort":
      return through((condition) => child.limit === undefined && isMovable(condition));
    case "repartition":
      return through((condition) => child.by !== "roundRobin" && isMovable(condition));
    case "generate":
    case "expand":
      return through((condition) => isMovable(condition) && readsOnly(condition, idsOf(child.child.output)));
    case "join":
      return pushIntoJoin(child, conditions);
    default:
      return filter;
  }
}

const [MAX_REFERENCES, MAX_DEPTH] = [64, 12];

/** Substituting through a chain of projections deepens an expression at each step, and can double it. */
function staysSmall(before: Expression, after: Expression): boolean {
  const references = Math.max(MAX_REFERENCES, referencesOf(before).length);
  return referencesOf(after).length <= references && depthOf(after) <= Math.max(MAX_DEPTH, depthOf(before));
}

function pushIntoJoin(join: Join, above: readonly Expression[]): Plan {
  const { type, left, right } = join;
  if (join.conditions.some(variesByRow)) return filterNode(join, above);
  const isOn = (side: Plan, allowed: boolean) => {
    const ids = idsOf(side.output);
    return (condition: Expression): boolean => allowed && isMovable(condition) && readsOnly(condition, ids);
  };
  // From above, a condition can go to a side whose rows are never padded with nulls.
  const [aboveLeft, afterLeft] = partition(above, isOn(left, type !== "right" && type !== "full"));
  const [aboveRight, afterRight] = partition(afterLeft, isOn(right, type === "inner" || type === "right"));
  // The first condition on a cross join sees every pair, so it may become a key even though it can fail.
  const seesEveryPair = (condition: Expression): boolean =>
    join.conditions.length === 0 && condition === afterRight[0] && isRepeatable(condition);
  const [joining, kept] = partition(
    afterRight,
    (condition) => type === "inner" && (isMovable(condition) || (seesEveryPair(condition) && isEquality(condition))),
  );
  // The join's own condition can go to a side whose unmatched rows are not kept.
  const [ownLeft, others] = partition(
    join.conditions,
    isOn(left, type === "inner" || type === "right" || type === "semi"),
  );
  const [ownRight, remaining] = partition(others, isOn(right, type !== "right" && type !== "full"));
  return filterNode(
    joinNode(type, filtered(left, [...ownLeft, ...aboveLeft]), filtered(right, [...ownRight, ...aboveRight]), [
      ...remaining,
      ...joining,
    ]),
    kept,
  );
}

function isEquality(condition: Expression): boolean {
  return condition.kind === "call" && condition.name === "=";
}
