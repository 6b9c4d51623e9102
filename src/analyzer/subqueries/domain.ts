import { composerFor } from "../../expressions/apply.js";
import type { Attribute, Expression } from "../../plan/expression.js";
import { aggregateNode, joinNode, keepColumns, named, passOn, projectNode, windowNode } from "../../plan/nodes.js";
import type { Aggregate, Join, Named, Plan } from "../../plan/plan.js";
import { mapExpressions, mapInputs } from "../../plan/traverse.js";
import { typeName } from "../../runtime/data-type.js";
import { isOrderable } from "../../schema/data-types.js";
import type { Context } from "../relation.js";
import { Correlation } from "./correlation.js";
import { joinToGroups } from "./empty-groups.js";
import { limitByRank } from "./limit-by-rank.js";
import type { Decorrelated } from "./pull-up.js";
import { unsupportedSubquery } from "./subquery.js";

/**
 * The distinct outer values that a subquery reads. Joining them in at its leaves runs it for all of them at once, and
 * each step sees just the rows that it would as written. That serves any subquery, but reads the outer rows twice.
 */
export class Domain {
  private readonly plan: Plan;
  private readonly columns: readonly Attribute[];
  private readonly toColumns: Correlation;

  constructor(
    private readonly context: Context,
    outer: Plan,
    private readonly correlation: Correlation,
  ) {
    const keys = [...correlation.values].map(([name, value]) => {
      if (isOrderable(value.type)) return named(name.replace(/#\d+$/, ""), value);
      throw unsupportedSubquery(
        "UNSUPPORTED_CORRELATED_REFERENCE_DATA_TYPE",
        `a subquery reads a value of type ${typeName(value.type)} from the outer query`,
        "Select the part of the map that it needs first.",
      );
    });
    this.plan = aggregateNode(outer, keys, []);
    this.columns = this.plan.output;
    this.toColumns = new Correlation(
      new Map([...correlation.values.keys()].map((name, at) => [name, this.columns[at]])),
    );
  }

  /** The subquery's rows for all the outer values. Its own columns come first, with new identities. */
  decorrelate(plan: Plan): Decorrelated {
    const own = plan.output.map((column) => named(column.name, column));
    return this.matching(this.run(plan), own, [...this.correlation.values.values()]);
  }

  /** The same for an aggregate with no keys, but with no row for the outer values that give it no input. */
  groupsOf(node: Aggregate, values = [...this.correlation.values.values()]): Decorrelated {
    const grouped = aggregateNode(this.run(node.child), this.columns.map(passOn), node.aggregates);
    return this.matching(
      grouped,
      node.output.map((column) => named(column.name, column)),
      values,
    );
  }

  /** Projects `own` and copies of the domain's columns, which the conditions equate with `values`. */
  private matching(plan: Plan, own: readonly Named[], values: readonly Expression[] = this.columns): Decorrelated {
    const { call } = composerFor(this.context);
    const copies = this.columns.map((column) => named(column.name, column));
    return {
      plan: projectNode(plan, [...own, ...copies]),
      conditions: copies.map(({ attribute }, at) => call(attribute.nullable ? "<=>" : "=", values[at], attribute)),
    };
  }

  /** The plan with the domain's columns among its own. */
  private run(written: Plan): Plan {
    if (!this.correlation.affects(written)) return joinNode("inner", written, this.plan, []);
    const plan = mapExpressions(written, this.toColumns.bind);
    const carried = this.columns.map(passOn);
    switch (plan.kind) {
      case "project":
        return projectNode(this.run(plan.child), [...plan.columns, ...carried]);
      case "aggregate":
        return this.runAggregate(plan);
      case "join":
        return this.runJoin(plan);
      case "union": {
        const children = plan.children.map((child) => keepColumns(this.run(child), [...child.output, ...this.columns]));
        return { ...plan, children, output: [...plan.output, ...this.columns] };
      }
      case "window": {
        const columns = plan.columns.map(({ attribute, expression }) => ({
          attribute,
          expression: { ...expression, partitionBy: [...this.columns, ...expression.partitionBy] },
        }));
        return windowNode(this.run(plan.child), columns);
      }
      case "limit":
        return this.run(limitByRank(this.context, plan));
      default:
        return mapInputs(plan, (input) => this.run(input));
    }
  }

  private runAggregate(node: Aggregate): Plan {
    const carried = this.columns.map(passOn);
    if (node.keys.length > 0) return aggregateNode(this.run(node.child), [...node.keys, ...carried], node.aggregates);
    const { plan, results } = joinToGroups(this.context, this.plan, node, this.groupsOf(node, [...this.columns]));
    return projectNode(plan, [...results, ...carried]);
  }

  private runJoin({ type, left, right, conditions }: Join): Plan {
    if (type === "full") {
      throw unsupportedSubquery(
        "ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED",
        "a full join in a subquery reads a column of the outer query",
        "Move the condition to the subquery's WHERE.",
      );
    }
    const isRightFirst = type === "right" || (type === "inner" && !this.correlation.affects(left));
    const [first, second] = isRightFirst ? [right, left] : [left, right];
    const other = this.correlation.affects(second)
      ? this.matching(this.run(second), second.output.map(passOn))
      : { plan: second, conditions: [] };
    const sides = isRightFirst ? [other.plan, this.run(first)] : [this.run(first), other.plan];
    return joinNode(type, sides[0], sides[1], [...other.conditions, ...conditions]);
  }
}
