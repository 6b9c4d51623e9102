import { composerFor } from "../expressions/apply.js";
import { printExpression } from "../expressions/print.js";
import { definitionFor } from "../expressions/registry.js";
import { refuseGrouping } from "../functions/aggregates/grouping.js";
import { type AggregateCall, contains, type Expression, keyOf, mapChildren } from "../plan/expression.js";
import { aggregateNode, named, passOn } from "../plan/nodes.js";
import type { Named, Plan } from "../plan/plan.js";
import { elementOf } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import { isOrderable } from "../schema/data-types.js";
import { GroupingSets, type KeySets } from "./grouping-sets.js";
import { recheck } from "./recheck.js";
import type { Context } from "./relation.js";

export function hasAggregate(expression: Expression): boolean {
  return contains(expression, (node) => node.kind === "aggregate");
}

const COMMUTATIVE = new Set(["+", "*", "=", "<=>", "&", "|", "^"]);
const orderedForms = new WeakMap<Expression, Expression>();

/** The expression with its operands in a fixed order where order does not matter, so that `1 + a` meets `a + 1`. */
function ordered(expression: Expression): Expression {
  let form = orderedForms.get(expression);
  if (form) return form;
  form = mapChildren(expression, ordered);
  if (form.kind === "call" && COMMUTATIVE.has(form.name) && keyOf(form.args[0]) > keyOf(form.args[1])) {
    form = { ...form, args: form.args.toReversed() };
  }
  orderedForms.set(expression, form);
  return form;
}

/** Collects the aggregates of a query's expressions, and rewrites those to read the aggregate node's output. */
export class Grouping {
  private readonly keys = new Map<string, Named>();
  private readonly aggregates = new Map<string, Named<AggregateCall>>();
  private readonly sets: GroupingSets | undefined;

  constructor(
    private readonly context: Context,
    keys: readonly Expression[],
    sets?: KeySets,
  ) {
    for (const key of keys) {
      if (hasAggregate(key)) {
        throw new FlintsetError("GROUP_BY_AGGREGATE", `the grouping key ${printExpression(key)} holds an aggregate`, {
          advice: "Aggregate first, and group the result.",
        });
      }
      this.keys.set(keyOf(ordered(key)), this.keyColumn(key));
    }
    const distinctSets = sets?.map((set) => set.map((index) => this.positionOf(keys[index])));
    this.sets = distinctSets && new GroupingSets(context, [...this.keys.values()], distinctSets);
  }

  /**
   * The expression over the groups. `code` is the error for a column that is not grouped, and `locals` are the columns
   * that need not be, such as the parameters of the lambdas around it.
   */
  lift(expression: Expression, code?: string, locals: readonly number[] = []): Expression {
    const key = this.keys.get(keyOf(ordered(expression)));
    if (key) return this.sets?.columns[this.positionOf(expression)] ?? key.attribute;
    if (expression.kind === "aggregate" && definitionFor<"aggregate">(expression).compose === refuseGrouping)
      return (
        this.sets?.indicator(
          expression,
          expression.args.map((arg) => this.positionOf(arg)),
        ) ?? refuseGrouping()
      );
    if (expression.kind === "aggregate") return this.columnFor(expression);
    if (expression.kind === "attribute" && !locals.includes(expression.id)) {
      throw new FlintsetError(
        code ?? (this.keys.size > 0 ? "MISSING_AGGREGATION" : "MISSING_GROUP_BY"),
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
      mapChildren(expression, (child) => this.lift(child, code, inner)),
    );
  }

  /** Call it after all expressions are lifted. */
  node(child: Plan): Plan {
    const aggregates = [...this.aggregates.values()];
    return this.sets?.node(child, aggregates) ?? aggregateNode(child, [...this.keys.values()], aggregates);
  }

  private positionOf(key: Expression): number {
    return [...this.keys.keys()].indexOf(keyOf(ordered(key)));
  }

  private keyColumn(key: Expression): Named {
    const { type } = key;
    if (isOrderable(type)) return key.kind === "attribute" ? passOn(key) : named(printExpression(key), key);
    if (type.kind !== "map" || !isOrderable(elementOf(type).type)) {
      const problem = `the grouping key ${printExpression(key)} has a map inside it`;
      throw new FlintsetError("GROUP_EXPRESSION_TYPE_IS_NOT_ORDERABLE", problem, { advice: "Group by its parts." });
    }
    // Maps with the same entries are one key, whatever order the entries came in.
    const { call } = composerFor(this.context);
    return named(printExpression(key), call("map_from_entries", call("sort_array", call("map_entries", key))));
  }

  private columnFor(written: AggregateCall): Expression {
    const key = keyOf(written);
    if (!this.aggregates.has(key)) {
      const canBeEmpty = (this.keys.size === 0 && !this.sets) || written.filter !== undefined;
      const nullable = written.nullable || (canBeEmpty && definitionFor(written).nulls === "emptyGroup");
      this.aggregates.set(key, named(printExpression(written), { ...written, nullable }));
    }
    return this.aggregates.get(key)!.attribute;
  }
}
