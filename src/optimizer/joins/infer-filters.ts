import { variesByRow } from "../../expressions/properties.js";
import type { Attribute, Expression } from "../../plan/expression.js";
import { filterNode } from "../../plan/nodes.js";
import type { Join, Plan } from "../../plan/plan.js";
import { mapInputs } from "../../plan/traverse.js";
import { askedOf } from "../conditions.js";
import { pushDownFilters } from "../push-down-filters.js";
import { columnKeys, dropsUnmatched, opposite, type Side } from "./keys.js";
import { originsOf } from "./origins.js";

const COMPARISONS = new Set(["=", "<", "<=", ">", ">=", "in"]);
const CONNECTIVES = new Set(["and", "or", "not"]);

/** Whether it only compares the column with fixed values, so that it is cheap, cannot fail, and treats equals alike. */
function comparesOnly(condition: Expression, column: Attribute): boolean {
  if (condition.kind !== "call" || condition.implementation) return false;
  const { name, args } = condition;
  if (CONNECTIVES.has(name)) return args.every((arg) => comparesOnly(arg, column));
  const varying = args.filter((arg) => arg.kind !== "literal" && arg.kind !== "parameter");
  return (
    COMPARISONS.has(name) && varying.length === 1 && varying[0].kind === "attribute" && varying[0].id === column.id
  );
}

function factsAbout(input: Plan, key: Attribute): Expression[] {
  return originsOf(input, key).flatMap(({ plan, column }) =>
    plan.kind === "filter" ? plan.conditions.filter((condition) => comparesOnly(condition, column)) : [],
  );
}

function withInferred(join: Join, side: Side): Plan {
  if (!dropsUnmatched(join, side)) return join[side];
  const other = opposite(side);
  const inferred = columnKeys(join).flatMap((key) =>
    factsAbout(join[other], key[other]).map((fact) => askedOf(key[side], fact)),
  );
  return inferred.length > 0 ? pushDownFilters(filterNode(join[side], inferred)) : join[side];
}

/**
 * Copies what is known of a join key to the key that it must equal. A row that fails the copy can match nothing, so it
 * may be dropped from a side whose unmatched rows have no effect.
 */
export function inferFilters(plan: Plan): Plan {
  if (plan.kind !== "join" || plan.conditions.some(variesByRow)) return plan;
  return mapInputs(plan, (input) => withInferred(plan, input === plan.left ? "left" : "right"));
}
