import { passOn, projectNode } from "../plan/nodes.js";
import type { Plan } from "../plan/plan.js";
import { mapInputs, rewritePlan } from "../plan/traverse.js";
import { expandFunctions } from "./expand-functions.js";
import { factorDisjunctions } from "./factor-disjunctions.js";
import { foldConstants } from "./fold-constants.js";
import { groupWholePartitions } from "./group-whole-partitions.js";
import { aggregateEarly } from "./joins/aggregate-early.js";
import { chooseBuildSides } from "./joins/choose-build-sides.js";
import { inferFilters } from "./joins/infer-filters.js";
import { narrowOuterJoins } from "./joins/narrow-outer-joins.js";
import { orderJoins } from "./joins/order-joins.js";
import { reduceAggregates } from "./joins/reduce-aggregates.js";
import { renameInScans } from "./joins/rename-in-scans.js";
import { splitDisjunctions } from "./joins/split-disjunctions.js";
import { limitRanks } from "./limit-ranks.js";
import { mergeProjections } from "./merge-projections.js";
import { mergeWindows } from "./merge-windows.js";

import { pruneColumns } from "./prune-columns.js";
import { pushDownFilters } from "./push-down-filters.js";
import { pushDownLimits } from "./push-down-limits.js";
import { readBuiltFields } from "./read-built-fields.js";
import { shareAggregates } from "./share-aggregates.js";

type Rule = (plan: Plan, timeZone: string) => Plan;

function atEachNode(rule: Rule): Rule {
  return (plan, timeZone) => rewritePlan(plan, (node) => rule(node, timeZone));
}

function fromTheTop(rule: (plan: Plan) => Plan): Rule {
  const descend = (plan: Plan): Plan => mapInputs(rule(plan), descend);
  return descend;
}

// Common subexpressions have no rule. The emitter reuses each value that is in scope, which never lifts one out of a guard.
const RULES: readonly Rule[] = [
  atEachNode(expandFunctions),
  atEachNode(foldConstants),
  atEachNode((node) => pushDownFilters(factorDisjunctions(node))),
  narrowOuterJoins,
  atEachNode((node) => pushDownFilters(readBuiltFields(node))),
  fromTheTop(splitDisjunctions),
  fromTheTop(inferFilters),
  pruneColumns,
  atEachNode((node) => readBuiltFields(mergeProjections(node))),
  orderJoins,
  atEachNode(aggregateEarly),
  atEachNode(chooseBuildSides),
  atEachNode(reduceAggregates),
  atEachNode(mergeWindows),
  atEachNode(pushDownLimits),
  atEachNode(foldConstants),
  pruneColumns,
  atEachNode(mergeProjections),
  atEachNode(limitRanks),
  atEachNode(groupWholePartitions),
  atEachNode(renameInScans),
  shareAggregates,
];

/** A plan that gives the same rows, under the same schema, with less work. */
export function optimize(plan: Plan, timeZone: string): Plan {
  const optimized = RULES.reduce((sofar, rule) => rule(sofar, timeZone), plan);
  const isAlike = optimized.output.every((column, index) => column.nullable === plan.output[index].nullable);
  return isAlike ? optimized : projectNode(optimized, plan.output.map(passOn));
}
