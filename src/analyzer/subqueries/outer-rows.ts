import { composerFor } from "../../expressions/apply.js";
import { isRepeatable } from "../../expressions/properties.js";
import { type Expression, substitute } from "../../plan/expression.js";
import { filterNode, joinNode, named, passOn, projectNode } from "../../plan/nodes.js";
import type { Aggregate, Named, Plan } from "../../plan/plan.js";
import { idsOf, readsOnly } from "../../plan/traverse.js";
import type { Context } from "../relation.js";
import { forSeveralReaders } from "../share.js";
import type { Correlation } from "./correlation.js";
import { Domain } from "./domain.js";
import { joinToGroups } from "./empty-groups.js";
import { type Decorrelated, isHarmless, projectWithConditions, PullUp } from "./pull-up.js";
import type { Subquery } from "./subquery.js";

/** A value for each outer row: an expression over the one row of an aggregate that has no keys. */
export interface Summary {
  readonly node: Aggregate;
  readonly value: Expression;
}

export function inline(expression: Expression, columns: readonly Named[]): Expression {
  return substitute(expression, new Map(columns.map((column) => [column.attribute.id, column.expression])));
}

/** The rows that subqueries are evaluated for. `plan` grows as each is joined on. */
export class OuterRows {
  plan: Plan;

  constructor(
    private readonly context: Context,
    private input: Plan,
  ) {
    this.plan = input;
  }

  /** The first of the guards, as far as they can be evaluated again on these rows. */
  usable(guards: readonly Expression[]): readonly Expression[] {
    const ids = idsOf(this.plan.output);
    const end = guards.findIndex((guard) => !isRepeatable(guard) || !readsOnly(guard, ids));
    return end < 0 ? guards : guards.slice(0, end);
  }

  /** Computes once, and only under its guards, each operand of IN that a join could not freely evaluate. */
  settle(subquery: Subquery, guards: readonly Expression[] = []): Subquery {
    const { call } = composerFor(this.context);
    const operands = subquery.operands.map((operand) => {
      if (isHarmless(operand, this.context.timeZone)) return operand;
      const column = named(
        "operand",
        guards.reduceRight((value, guard) => call("when", guard, value), operand),
      );
      this.plan = projectNode(this.plan, [...this.plan.output.map(passOn), column]);
      return column.attribute;
    });
    return { ...subquery, operands };
  }

  /** The subquery as the right side of a join. Its own columns come first, and all have new identities. */
  decorrelate(plan: Plan, correlation: Correlation): Decorrelated {
    const pulled = new PullUp(correlation, this.context.timeZone).from(plan);
    return pulled ? renewed(pulled, plan, correlation) : this.domainOf(plan, correlation, []).decorrelate(plan);
  }

  /** Keeps the rows for which the subquery has rows, or has none. */
  keep(type: "semi" | "anti", plan: Plan, correlation: Correlation): void {
    const right = this.decorrelate(plan, correlation);
    this.plan = joinNode(type, this.plan, right.plan, right.conditions);
  }

  /** Joins a summary on, and gives its value. That is only read for rows that meet the guards. */
  attach({ node, value }: Summary, correlation: Correlation, guards: readonly Expression[]): Expression {
    const { context } = this;
    const pulled = new PullUp(correlation, context.timeZone).fromAggregate(node);
    const groups = pulled && renewed(pulled, node, correlation);
    const isSafe = (condition: Expression): boolean => guards.length === 0 || isHarmless(condition, context.timeZone);
    let results: Named[];
    if (groups?.conditions.length === 0) {
      this.plan = joinNode("inner", this.plan, groups.plan, []);
      results = node.output.map((attribute, at) => ({ attribute, expression: groups.plan.output[at] }));
    } else {
      const right = groups?.conditions.every(isSafe) ? groups : this.domainOf(node, correlation, guards).groupsOf(node);
      ({ plan: this.plan, results } = joinToGroups(context, this.plan, node, right));
    }
    return correlation.bind(inline(value, results));
  }

  private domainOf(plan: Plan, all: Correlation, guards: readonly Expression[]): Domain {
    const correlation = all.within(plan);
    const shared = forSeveralReaders(this.plan);
    if (shared !== this.plan) this.input = this.plan = shared;
    const ids = idsOf(this.input.output);
    const needsNoJoins = [...guards, ...correlation.values.values()].every((value) => readsOnly(value, ids));
    return new Domain(this.context, filterNode(needsNoJoins ? this.input : this.plan, guards), correlation);
  }
}

/** The outer query may read the same table, whose columns have the same identities there. */
function renewed(pulled: Decorrelated, written: Plan, correlation: Correlation): Decorrelated {
  const own = written.output.map((column) => named(column.name, column));
  const { plan, conditions } = projectWithConditions(pulled, own);
  return { plan, conditions: conditions.map(correlation.bind) };
}
