import { foldIfSafe } from "../../expressions/fold.js";
import { callCanFail, isRepeatable } from "../../expressions/properties.js";
import { childrenOf, type Expression, referencesOf, substitute } from "../../plan/expression.js";
import { aggregateNode, filterNode, joinNode, named, projectNode } from "../../plan/nodes.js";
import type { Aggregate, Join, Named, Plan } from "../../plan/plan.js";
import { expressionsOf, mapInputs } from "../../plan/traverse.js";
import type { Correlation } from "./correlation.js";

/** Rows that are the same for every outer row, and the conditions that pick out one outer row's share of them. */
export interface Decorrelated {
  readonly plan: Plan;
  readonly conditions: readonly Expression[];
}

/** Whether it may be evaluated for rows that the written query would not have given it. */
export function isHarmless(expression: Expression, timeZone: string): boolean {
  if (!isRepeatable(expression)) return false;
  const parts = childrenOf(expression);
  const isSafe = expression.kind !== "call" || !callCanFail(expression);
  return (
    (isSafe && parts.every((part) => isHarmless(part, timeZone))) || foldIfSafe(expression, timeZone) !== undefined
  );
}

/** A projection of these columns, and of copies of those that the conditions read. */
export function projectWithConditions({ plan, conditions }: Decorrelated, columns: readonly Named[]): Decorrelated {
  const copies = new Map(conditions.flatMap(referencesOf).map((column) => [column.id, named(column.name, column)]));
  const renaming = new Map([...copies].map(([id, copy]) => [id, copy.attribute]));
  return {
    plan: projectNode(plan, [...columns, ...copies.values()]),
    conditions: conditions.map((condition) => substitute(condition, renaming)),
  };
}

function operandsOfEquality(condition: Expression): readonly Expression[] {
  return condition.kind === "call" && (condition.name === "=" || condition.name === "<=>") ? condition.args : [];
}

/**
 * Moves the conditions that read the outer row to the top of a subquery, where they can be a join's. The steps that
 * they pass then see rows that no outer row asked for, so it gives undefined unless those steps are harmless.
 */
export class PullUp {
  constructor(
    private readonly correlation: Correlation,
    private readonly timeZone: string,
  ) {}

  from(plan: Plan): Decorrelated | undefined {
    if (!this.correlation.affects(plan)) return { plan, conditions: [] };
    if (plan.kind === "join") return this.fromJoin(plan);
    if (plan.kind === "aggregate") return plan.keys.length > 0 ? this.fromAggregate(plan) : undefined;
    const below = "child" in plan ? this.from(plan.child) : undefined;
    if (!below) return undefined;
    if (plan.kind === "filter") return this.filtered(below, plan.conditions);
    if (!expressionsOf(plan).every(this.canPass)) return undefined;
    if (plan.kind === "project") return projectWithConditions(below, plan.columns);
    return plan.kind === "sort" ? { ...below, plan: mapInputs(plan, () => below.plan) } : undefined;
  }

  /** Groups by the inner side of each equality too. With no keys of its own, it loses its row for an empty input. */
  fromAggregate(node: Aggregate): Decorrelated | undefined {
    const below = this.from(node.child);
    if (!below) return undefined;
    if (below.conditions.length > 0 ? !expressionsOf(node).every(this.canPass) : this.correlation.affects(node))
      return undefined;
    const keys = [...node.keys];
    const conditions: Expression[] = [];
    for (const condition of below.conditions) {
      if (referencesOf(condition).length === 0) {
        conditions.push(condition);
        continue;
      }
      const operands = operandsOfEquality(condition);
      const inner = operands.find((operand) => !this.correlation.isIn(operand));
      const outer = operands.find((operand) => referencesOf(operand).length === 0);
      if (condition.kind !== "call" || !inner || !outer || inner === outer) return undefined;
      const key = named(inner.kind === "attribute" ? inner.name : "key", inner);
      keys.push(key);
      conditions.push({ ...condition, args: [outer, key.attribute] });
    }
    return { plan: aggregateNode(below.plan, keys, node.aggregates), conditions };
  }

  private readonly canPass = (expression: Expression): boolean =>
    !this.correlation.isIn(expression) && isHarmless(expression, this.timeZone);

  private filtered(below: Decorrelated, written: readonly Expression[]): Decorrelated | undefined {
    const [kept, conditions]: Expression[][] = [[], [...below.conditions]];
    for (const condition of written) {
      const stays = conditions.length > 0 ? this.canPass(condition) : !this.correlation.isIn(condition);
      (stays ? kept : conditions).push(condition);
    }
    // A join computes its keys for all rows, whatever conditions were written before them.
    const isEarlyKey = (condition: Expression): boolean =>
      operandsOfEquality(condition).length > 0 && !isHarmless(condition, this.timeZone);
    if (conditions.slice(1).some(isEarlyKey)) return undefined;
    return { plan: filterNode(below.plan, kept), conditions };
  }

  private fromJoin(join: Join): Decorrelated | undefined {
    const { type } = join;
    const [left, right] = [this.from(join.left), this.from(join.right)];
    if (!left || !right) return undefined;
    if (left.conditions.length > 0 && (type === "right" || type === "full")) return undefined;
    if (right.conditions.length > 0 && type !== "inner" && type !== "right") return undefined;
    const conditions = [...left.conditions, ...right.conditions];
    if (type === "inner")
      return this.filtered({ plan: joinNode(type, left.plan, right.plan, []), conditions }, join.conditions);
    if (!join.conditions.every(this.canPass)) return undefined;
    return { plan: joinNode(type, left.plan, right.plan, join.conditions), conditions };
  }
}
