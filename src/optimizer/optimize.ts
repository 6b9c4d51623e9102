import { passOn, projectNode } from "../plan/nodes.js";
import type { Plan } from "../plan/plan.js";
import { rewritePlan } from "../plan/traverse.js";
import { expandFunctions } from "./expand-functions.js";
import { foldConstants } from "./fold-constants.js";
import { limitRanks } from "./limit-ranks.js";
import { mergeProjections } from "./merge-projections.js";
import { mergeWindows } from "./merge-windows.js";
import { narrowOuterJoins } from "./narrow-outer-joins.js";
import { pruneColumns } from "./prune-columns.js";
import { pushDownFilters } from "./push-down-filters.js";
import { pushDownLimits } from "./push-down-limits.js";

type Rule = (plan: Plan, timeZone: string) => Plan;

function atEachNode(rule: Rule): Rule {
  return (plan, timeZone) => rewritePlan(plan, (node) => rule(node, timeZone));
}

// Common subexpressions have no rule. The emitter reuses each value that is in scope, which never lifts one out of a guard.
const RULES: readonly Rule[] = [
  atEachNode(expandFunctions),
  atEachNode(foldConstants),
  atEachNode(pushDownFilters),
  atEachNode((node) => pushDownFilters(narrowOuterJoins(node))),
  pruneColumns,
  atEachNode(mergeProjections),
  atEachNode(mergeWindows),
  atEachNode(pushDownLimits),
  atEachNode(foldConstants),
  pruneColumns,
  atEachNode(mergeProjections),
  atEachNode(limitRanks),
];

/** A plan that gives the same rows, under the same schema, with less work. */
export function optimize(plan: Plan, timeZone: string): Plan {
  const optimized = RULES.reduce((sofar, rule) => rule(sofar, timeZone), plan);
  const isAlike = optimized.output.every((column, index) => column.nullable === plan.output[index].nullable);
  return isAlike ? optimized : projectNode(optimized, plan.output.map(passOn));
}
