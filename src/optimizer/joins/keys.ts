import { type Attribute, type Expression, referencesOf } from "../../plan/expression.js";
import type { Join } from "../../plan/plan.js";
import { idsOf, readsOnly } from "../../plan/traverse.js";
import { sameType } from "../../runtime/data-type.js";

export interface JoinKey<Operand = Expression> {
  readonly left: Operand;
  readonly right: Operand;
}

/** A join's equalities between its two sides, and its other conditions. */
export function splitConditions(join: Join): { keys: JoinKey[]; others: Expression[] } {
  const [leftIds, rightIds] = [idsOf(join.left.output), idsOf(join.right.output)];
  const isOf = (operand: Expression, ids: Set<number>): boolean =>
    referencesOf(operand).length > 0 && readsOnly(operand, ids);
  const keys: JoinKey[] = [];
  const others = join.conditions.filter((condition) => {
    if (condition.kind !== "call" || (condition.name !== "=" && condition.name !== "<=>")) return true;
    const [left, right] = isOf(condition.args[0], leftIds) ? condition.args : condition.args.toReversed();
    if (!isOf(left, leftIds) || !isOf(right, rightIds)) return true;
    keys.push({ left, right });
    return false;
  });
  return { keys, others };
}

/** The operands of `a = b`, where both are columns of one type. */
export function equatedColumns(condition: Expression): [Attribute, Attribute] | undefined {
  if (condition.kind !== "call" || condition.name !== "=") return undefined;
  const [first, second] = condition.args;
  return first.kind === "attribute" && second.kind === "attribute" && sameType(first.type, second.type)
    ? [first, second]
    : undefined;
}

/** The pairs of columns that are equal, and so not null, in every match. */
export function columnKeys(join: Join): JoinKey<Attribute>[] {
  const leftIds = idsOf(join.left.output);
  return join.conditions.flatMap((condition) => {
    const pair = equatedColumns(condition);
    if (pair === undefined || leftIds.has(pair[0].id) === leftIds.has(pair[1].id)) return [];
    const [left, right] = leftIds.has(pair[0].id) ? pair : pair.toReversed();
    return [{ left, right }];
  });
}

export const SIDES = ["left", "right"] as const;
export type Side = (typeof SIDES)[number];

export function opposite(side: Side): Side {
  return side === "left" ? "right" : "left";
}

/** Whether a row of this side that matches nothing has no effect on the join's result. */
export function dropsUnmatched({ type }: Join, side: Side): boolean {
  return type !== "full" && type !== side && !(type === "anti" && side === "left");
}
