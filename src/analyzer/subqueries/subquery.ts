import { applyFunction } from "../../expressions/apply.js";
import { printExpression } from "../../expressions/print.js";
import type { Definition } from "../../functions/definition.js";
import { type Call, contains, type Expression, keyOf, type Parameter, referencesOf } from "../../plan/expression.js";
import type { Plan } from "../../plan/plan.js";
import type { SubquerySyntax } from "../../plan/syntax.js";
import { expressionsOf, inputsOf } from "../../plan/traverse.js";
import { typeName } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { commonType } from "../../schema/coercion.js";
import { BOOLEAN, isOrderable } from "../../schema/data-types.js";
import { type Context, type Relation, resultPlan } from "../relation.js";
import { lookUp, type Resolver, type Scope } from "../scope.js";
import { Correlation, outerParameter } from "./correlation.js";

/**
 * Until it is rewritten to joins, a subquery is a call of a function of its own. The arguments are the left side of an
 * IN, and then the outer values that it reads, so grouping and substitution treat those as they do any others.
 */
export interface Subquery {
  readonly form: SubquerySyntax["form"];
  readonly plan: Plan;
  readonly operands: readonly Expression[];
  readonly correlation: Correlation;
}

type Planned = Pick<Subquery, "form" | "plan"> & { readonly parameters: readonly string[] };

const planned = new WeakMap<object, Planned>();
const COLUMN_NAMES = { scalar: "scalarsubquery", exists: "exists", in: "listquery" };

export function unsupportedSubquery(category: string, problem: string, advice: string): FlintsetError {
  return new FlintsetError(`UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.${category}`, problem, { advice });
}

export function subqueryOf(expression: Expression): Subquery | undefined {
  const found = expression.kind === "call" && expression.implementation && planned.get(expression.implementation);
  if (!found) return undefined;
  const { args } = expression;
  const count = args.length - found.parameters.length;
  const correlation = new Correlation(new Map(found.parameters.map((name, index) => [name, args[count + index]])));
  return { form: found.form, plan: found.plan, operands: args.slice(0, count), correlation };
}

export function hasSubquery(expression: Expression): boolean {
  return contains(expression, (node) => subqueryOf(node) !== undefined);
}

/** Plans a query in which a name that means nothing else may mean a column of `scope`. */
export function planCorrelated(
  context: Context,
  scope: Scope,
  query: object,
  resolve: Resolver,
): { relation: Relation; correlation: Correlation } {
  if (!context.planQuery) {
    throw new FlintsetError("UNSUPPORTED_FEATURE.SQL", "a subquery is used outside a whole SQL query", {
      advice: "Write the query with sql(), or use a join.",
    });
  }
  const parameters = new Map<string, Parameter>();
  const values = new Map<string, Expression>();
  const capture = (value: Expression): Parameter => {
    const parameter = parameters.get(keyOf(value)) ?? outerParameter(value);
    parameters.set(keyOf(value), parameter);
    values.set(parameter.name, value);
    return parameter;
  };
  const outerValue: Context["outerValue"] = (parts) => {
    const value = lookUp(context, scope, parts);
    return value && capture(value);
  };
  const outerAggregate: Context["outerAggregate"] = (call, args) => {
    const isOuter = args.some(new Correlation(values).isIn) && args.flatMap(referencesOf).length === 0;
    return isOuter && scope.insideAggregates ? capture(resolve(context, scope, call)) : undefined;
  };
  const relation = context.planQuery({ ...context, meanings: undefined, outerValue, outerAggregate }, query);
  const correlation = new Correlation(values).within(relation.plan);
  refuseOuterAggregates(relation.plan, correlation);
  return { relation, correlation };
}

/** In SQL an aggregate of outer columns belongs to the outer query, so it must not be computed over the inner rows. */
function refuseOuterAggregates(plan: Plan, correlation: Correlation): void {
  const call = expressionsOf(plan).find((each) => each.kind === "aggregate" && correlation.isIn(each));
  if (call) {
    throw unsupportedSubquery(
      referencesOf(call).length > 0 ? "AGGREGATE_FUNCTION_MIXED_OUTER_LOCAL_REFERENCES" : "CORRELATED_REFERENCE",
      `the aggregate ${printExpression(correlation.bind(call))} of a subquery reads a column of the outer query`,
      "Join the tables, and aggregate the result.",
    );
  }
  for (const input of inputsOf(plan)) refuseOuterAggregates(input, correlation);
}

export function resolveSubquery(
  context: Context,
  scope: Scope,
  { form, query, operands: written }: SubquerySyntax,
  resolve: Resolver,
): Call {
  const operands = written.map((operand) => resolve(context, scope, operand));
  const { relation, correlation } = planCorrelated(context, scope, query, resolve);
  const plan = resultPlan(relation);
  if (form === "in") checkOperands(operands, plan);
  if (form === "scalar" && plan.output.length !== 1) {
    throw new FlintsetError(
      "INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN",
      `a subquery that is used as a value has ${plan.output.length} columns`,
      { advice: "Select one, or put them in a struct." },
    );
  }
  const definition: Definition = {
    kind: "scalar",
    names: [COLUMN_NAMES[form]],
    signatures: [],
    signatureFor: (count) => `(${Array(count).fill("any").join(", ")}) => @rule`,
    nulls: form === "scalar" ? "always" : "never",
    varies: "query",
    resultType: () => (form === "scalar" ? plan.output[0].type : BOOLEAN),
    columnName: (args) => nameOf(form, args.slice(0, operands.length), args.slice(operands.length)),
    examples: [],
  };
  planned.set(definition, { form, plan, parameters: [...correlation.values.keys()] });
  return applyFunction(context, definition, [...operands, ...correlation.values.values()]) as Call;
}

/** The name that Spark gives its column, where those of the operands are known. */
export function subqueryName(call: Expression, operands: readonly string[]): string {
  const { form, correlation } = subqueryOf(call)!;
  return nameOf(
    form,
    operands,
    [...correlation.values.values()].map((value) => printExpression(value)),
  );
}

function nameOf(form: Subquery["form"], operands: readonly string[], outerValues: readonly string[]): string {
  const own = `${COLUMN_NAMES[form]}(${outerValues.join(", ")})`;
  if (form !== "in") return own;
  const fields = operands.map((operand) => `'${operand}', ${operand}`);
  return `(${fields.length === 1 ? operands[0] : `named_struct(${fields.join(", ")})`} IN (${own}))`;
}

function checkOperands(operands: readonly Expression[], { output }: Plan): void {
  if (operands.length !== output.length) {
    throw new FlintsetError(
      "DATATYPE_MISMATCH.IN_SUBQUERY_LENGTH_MISMATCH",
      `IN has ${operands.length} values on its left, and its subquery has ${output.length} columns`,
      { advice: "Select one column for each value." },
    );
  }
  for (const [index, operand] of operands.entries()) {
    const common = commonType(operand.type, output[index].type);
    if (common && isOrderable(common)) continue;
    throw new FlintsetError(
      `DATATYPE_MISMATCH.${common ? "INVALID_ORDERING_TYPE" : "IN_SUBQUERY_DATA_TYPE_MISMATCH"}`,
      `IN cannot compare ${printExpression(operand)} of type ${typeName(operand.type)} with ${typeName(output[index].type)}`,
      { advice: "Cast them to one type that is not a map." },
    );
  }
}
