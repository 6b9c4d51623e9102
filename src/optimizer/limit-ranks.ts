import { isMovable } from "../expressions/properties.js";
import { definitionFor } from "../expressions/registry.js";
import { type Attribute, type Expression, orderKeyOf, type WindowCall } from "../plan/expression.js";
import type { Plan } from "../plan/plan.js";

/** Past this, keeping each partition's best keys costs more than it saves. */
const MAX_LIMIT = 128;
const WIDENINGS = ["long", "bigint", "double"];

function isColumn(expression: Expression, column: Attribute): boolean {
  const widens = expression.kind === "call" && expression.name === "cast" && WIDENINGS.includes(expression.type.kind);
  const inner = widens ? expression.args[0] : expression;
  return inner.kind === "attribute" && inner.id === column.id;
}

/** The greatest value of a whole-number column that can meet a condition. */
function ceilingOf(condition: Expression, column: Attribute): number {
  if (condition.kind !== "call" || condition.args.length !== 2) return Infinity;
  const isMirrored = !isColumn(condition.args[0], column);
  const [left, right] = isMirrored ? condition.args.toReversed() : condition.args;
  if (!isColumn(left, column) || right.kind !== "literal" || right.value === null) return Infinity;
  const [below, atMost] = isMirrored ? [">", ">="] : ["<", "<="];
  const value = Number(right.value);
  if (Number.isNaN(value)) return Infinity;
  if (condition.name === below) return Math.ceil(value) - 1;
  return condition.name === atMost || condition.name === "=" ? Math.floor(value) : Infinity;
}

function rankingOf({ call }: WindowCall): "sparse" | "dense" | undefined {
  const definition = definitionFor(call);
  return definition.kind === "window" ? definition.ranks : undefined;
}

/**
 * Tells a window of rankings that only each partition's first rows are wanted. A row's rank depends on the rows ahead of
 * it alone, so later ones can be dropped before they are exchanged and sorted. The filter stays.
 */
export function limitRanks(plan: Plan): Plan {
  if (plan.kind !== "filter" || plan.child.kind !== "window") return plan;
  const { columns } = plan.child;
  const order = orderKeyOf(columns[0].expression.orderBy);
  if (!columns.every(({ expression }) => rankingOf(expression) && orderKeyOf(expression.orderBy) === order))
    return plan;
  const firstFixed = plan.conditions.findIndex((condition) => !isMovable(condition));
  const conditions = plan.conditions.slice(0, firstFixed < 0 ? undefined : firstFixed + 1);
  for (const { attribute, expression } of columns) {
    const limit = Math.min(...conditions.map((condition) => ceilingOf(condition, attribute)));
    if (limit <= MAX_LIMIT)
      return {
        ...plan,
        child: { ...plan.child, top: { limit: Math.max(1, limit), isDense: rankingOf(expression) === "dense" } },
      };
  }
  return plan;
}
