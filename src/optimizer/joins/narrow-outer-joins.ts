import { isNullWhenNull, isRepeatable, variesByRow } from "../../expressions/properties.js";
import type { Expression } from "../../plan/expression.js";
import { joinNode } from "../../plan/nodes.js";
import type { Join, Plan } from "../../plan/plan.js";
import { expressionsOf, idsOf, mapInputs } from "../../plan/traverse.js";
import { dropsUnmatched, SIDES } from "./keys.js";

/** Whether a row in which all these columns are null is certain to have no effect on the result. */
type Rejects = (ids: ReadonlySet<number>) => boolean;

const NOTHING: Rejects = () => false;

function rejectsNulls(condition: Expression, ids: ReadonlySet<number>): boolean {
  if (condition.kind === "call" && condition.name === "isnotnull") return isNullWhenNull(condition.args[0], ids);
  if (condition.kind === "call" && condition.name === "in") return isNullWhenNull(condition.args[0], ids);
  if (condition.kind === "call" && condition.name === "and")
    return condition.args.some((arg) => rejectsNulls(arg, ids));
  if (condition.kind === "call" && condition.name === "or")
    return condition.args.every((arg) => rejectsNulls(arg, ids));
  return isNullWhenNull(condition, ids);
}

function along(above: Rejects, conditions: readonly Expression[]): Rejects {
  return (ids) => conditions.some((condition) => isRepeatable(condition) && rejectsNulls(condition, ids)) || above(ids);
}

function narrowJoin(join: Join, above: Rejects): Plan {
  const { type, left, right, conditions } = join;
  const isFiltering = type === "semi" || type === "anti";
  const keepsLeft = (type === "left" || type === "full") && !above(idsOf(right.output));
  const keepsRight = (type === "right" || type === "full") && !above(idsOf(left.output));
  const narrowed: Join = {
    ...join,
    type: isFiltering ? type : keepsLeft && keepsRight ? "full" : keepsLeft ? "left" : keepsRight ? "right" : "inner",
  };
  const [newLeft, newRight] = SIDES.map((side) =>
    narrow(
      join[side],
      along(isFiltering && side === "right" ? NOTHING : above, dropsUnmatched(narrowed, side) ? conditions : []),
    ),
  );
  return joinNode(narrowed.type, newLeft, newRight, conditions);
}

function narrow(plan: Plan, above: Rejects): Plan {
  const below = (rejects: Rejects): Plan => mapInputs(plan, (input) => narrow(input, rejects));
  if (expressionsOf(plan).some(variesByRow)) return below(NOTHING);
  switch (plan.kind) {
    case "filter":
      return below(along(above, plan.conditions));
    case "project":
      return below((ids) =>
        above(
          idsOf(
            plan.columns.filter(({ expression }) => isNullWhenNull(expression, ids)).map(({ attribute }) => attribute),
          ),
        ),
      );
    case "join":
      return narrowJoin(plan, above);
    default:
      return below(NOTHING);
  }
}

/** Where a later filter or join would drop every row that an outer join pads with nulls, the join need not make them. */
export function narrowOuterJoins(plan: Plan): Plan {
  return narrow(plan, NOTHING);
}
