import { composerFor } from "../../expressions/apply.js";
import { isRepeatable } from "../../expressions/properties.js";
import { type Expression, literal } from "../../plan/expression.js";
import { filterNode, named, passOn, projectNode } from "../../plan/nodes.js";
import type { Plan } from "../../plan/plan.js";
import { commonType } from "../../schema/coercion.js";
import { BOOLEAN, LONG } from "../../schema/data-types.js";
import type { Context } from "../relation.js";
import { Correlation, outerParameter, someExpression } from "./correlation.js";
import type { Summary } from "./outer-rows.js";
import type { Subquery } from "./subquery.js";
import { firstRow, summarize, withoutFinish } from "./summaries.js";

/** EXISTS or IN, as a search. It succeeds where one of the plans has a row, or where the summary is true. */
export interface Search {
  readonly plans: readonly Plan[];
  readonly summary?: Summary;
  readonly correlation: Correlation;
}

interface Pair {
  readonly value: Expression;
  readonly column: Expression;
  readonly nullable: boolean;
}

/** Under NOT, a row that nulls keep from being told apart from the left side of IN is a find too. */
export function searchFor(context: Context, subquery: Subquery, isNegated: boolean): Search {
  const { form, plan, operands } = subquery;
  if (form === "exists") {
    const { correlation } = subquery;
    const rows = withoutFinish(plan);
    return { plans: [correlation.affects(rows) ? rows : firstRow(rows)], correlation };
  }
  const { call, cast } = composerFor(context);
  const values = new Map(subquery.correlation.values);
  const pairs = operands.map((operand, index): Pair => {
    const column = plan.output[index];
    const type = commonType(operand.type, column.type)!;
    const parameter = outerParameter(operand);
    values.set(parameter.name, operand);
    return { value: cast(parameter, type), column: cast(column, type), nullable: operand.nullable || column.nullable };
  });
  const correlation = new Correlation(values);
  const equal = ({ value, column }: Pair): Expression => call("=", value, column);
  const exact = filterNode(plan, pairs.map(equal));
  const doubtful = pairs.filter((pair) => pair.nullable);
  if (!isNegated || doubtful.length === 0) return { plans: [exact], correlation };

  const certain = pairs.filter((pair) => !pair.nullable).map(equal);
  const possible = doubtful.map((pair) => call("coalesce", equal(pair), literal(true, BOOLEAN)));
  // The faster ways below read the subquery more than once.
  if (someExpression(plan, (expression) => !isRepeatable(expression)))
    return { plans: [filterNode(plan, [...certain, ...possible])], correlation };
  if (doubtful.length === 1)
    return { plans: [exact], summary: meetsNull(context, filterNode(plan, certain), doubtful[0]), correlation };

  const anyNull = (side: "value" | "column"): Expression =>
    doubtful.map((pair) => call("isnull", pair[side])).reduce((left, right) => call("or", left, right));
  // As a join key, this spares the outer rows that have no null from being compared with anything.
  const always = named("always", literal(true, BOOLEAN));
  const marked = projectNode(plan, [...plan.output.map(passOn), always]);
  const innerNulls = filterNode(plan, [anyNull("column"), ...certain, ...possible]);
  const outerNulls = filterNode(marked, [call("=", anyNull("value"), always.attribute), ...certain, ...possible]);
  return { plans: [exact, innerNulls, outerNulls], correlation };
}

/** Whether the column has a null, or the value is null and there is any row. */
function meetsNull(context: Context, plan: Plan, { value, column }: Pair): Summary {
  const { call } = composerFor(context);
  return summarize(plan, [call("count"), call("count", column)], ([rows, present]) =>
    call("or", call(">", rows, present), call("and", call(">", rows, literal(0, LONG)), call("isnull", value))),
  );
}
