import { printExpression } from "../expressions/print.js";
import { definitionFor } from "../expressions/registry.js";
import { type AggregateCall, contains, type Expression, keyOf, mapChildren } from "../plan/expression.js";
import { aggregateNode, named, passOn } from "../plan/nodes.js";
import type { Named, Plan } from "../plan/plan.js";
import { FlintsetError } from "../runtime/errors.js";
import { recheck } from "./recheck.js";
import type { Context } from "./relation.js";

export function hasAggregate(expression: Expression): boolean {
  return contains(expression, (node) => node.kind === "aggregate");
}

/** Collects the aggregates of a query's expressions, and rewrites those to read the aggregate node's output. */
export class Grouping {
  private readonly keys = new Map<string, Named>();
  private readonly aggregates = new Map<string, Named<AggregateCall>>();

  constructor(
    private readonly context: Context,
    keys: readonly Expression[],
  ) {
    for (const key of keys) {
      if (hasAggregate(key)) {
        throw new FlintsetError("GROUP_BY_AGGREGATE", `the grouping key ${printExpression(key)} holds an aggregate`, {
          advice: "Aggregate first, and group the result.",
        });
      }
      this.keys.set(keyOf(key), key.kind === "attribute" ? passOn(key) : named(printExpression(key), key));
    }
  }

  /** The expression over the groups. `locals` are the parameters of the lambdas that it is inside. */
  lift(expression: Expression, locals: readonly number[] = []): Expression {
    const key = this.keys.get(keyOf(expression));
    if (key) return key.attribute;
    if (expression.kind === "aggregate") return this.columnFor(expression);
    if (expression.kind === "attribute" && !locals.includes(expression.id)) {
      throw new FlintsetError(
        this.keys.size > 0 ? "MISSING_AGGREGATION" : "MISSING_GROUP_BY",
        `the column '${expression.name}' is neither grouped nor aggregated`,
        {
          advice: "Add it to the grouping keys, or wrap it in an aggregate such as first().",
        },
      );
    }
    const inner = expression.kind === "lambda" ? [...locals, ...expression.params.map((param) => param.id)] : locals;
    return recheck(
      this.context,
      expression,
      mapChildren(expression, (child) => this.lift(child, inner)),
    );
  }

  /** Call it after all expressions are lifted. */
  node(child: Plan): Plan {
    return aggregateNode(child, [...this.keys.values()], [...this.aggregates.values()]);
  }

  private columnFor(written: AggregateCall): Expression {
    const key = keyOf(written);
    if (!this.aggregates.has(key)) {
      const canBeEmpty = this.keys.size === 0 || written.filter !== undefined;
      const nullable = written.nullable || (canBeEmpty && definitionFor(written).nulls === "emptyGroup");
      this.aggregates.set(key, named(printExpression(written), { ...written, nullable }));
    }
    return this.aggregates.get(key)!.attribute;
  }
}
