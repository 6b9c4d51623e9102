import { composerFor } from "../../expressions/apply.js";
import { foldIfSafe } from "../../expressions/fold.js";
import { type Expression, keyOf, literal, mapChildren } from "../../plan/expression.js";
import { filterNode, joinNode, keepColumns } from "../../plan/nodes.js";
import type { Join, Plan } from "../../plan/plan.js";
import { expressionsOf, idsOf, mapExpressions, mapInputs, readsOnly } from "../../plan/traverse.js";
import { BOOLEAN } from "../../schema/data-types.js";
import type { Context } from "../relation.js";
import { searchFor } from "./membership.js";
import { OuterRows } from "./outer-rows.js";
import { isHarmless } from "./pull-up.js";
import { hasSubquery, type Subquery, subqueryOf, unsupportedSubquery } from "./subquery.js";
import { existenceSummary, scalarSummary } from "./summaries.js";

const rewritten = new WeakSet<Plan>();

/** The plan with joins in place of the subqueries in its expressions. */
export function rewriteSubqueries(context: Context, written: Plan): Plan {
  if (rewritten.has(written)) return written;
  const node = mapInputs(written, (input) => rewriteSubqueries(context, input));
  const plan = expressionsOf(node).some(hasSubquery) ? keepColumns(rewriteNode(context, node), node.output) : node;
  rewritten.add(plan);
  return plan;
}

function rewriteNode(context: Context, node: Plan): Plan {
  if (node.kind === "filter") return filtered(context, node.child, node.conditions);
  if (node.kind === "join") return rewriteJoin(context, node);
  const outer = new OuterRows(context, "child" in node ? node.child : node);
  const replacer = new Replacer(context, () => outer);
  const replaced = mapExpressions(node, (expression) => replacer.replace(expression));
  return mapInputs(replaced, () => outer.plan);
}

/** Harmless conditions go below the joins that subqueries make. The others keep their order. */
function filtered(context: Context, input: Plan, conditions: readonly Expression[]): Plan {
  const first = conditions.findIndex(hasSubquery);
  const isEarly = (condition: Expression, index: number): boolean =>
    index < first || (!hasSubquery(condition) && isHarmless(condition, context.timeZone));
  return conditions
    .filter((condition, index) => !isEarly(condition, index))
    .reduce((plan, condition) => filteredBy(context, plan, condition), filterNode(input, conditions.filter(isEarly)));
}

function filteredBy(context: Context, input: Plan, condition: Expression): Plan {
  const outer = new OuterRows(context, input);
  const replacer = new Replacer(context, () => outer);
  let [test, isNegated] = [condition, false];
  while (test.kind === "call" && test.name === "not") [test, isNegated] = [test.args[0], !isNegated];
  const form = subqueryOf(test)?.form;
  if (form === undefined || form === "scalar") {
    const replaced = replacer.replace(condition);
    return filterNode(outer.plan, [replaced]);
  }
  const subquery = subqueryOf(mapChildren(test, (arg) => replacer.replace(arg)))!;
  const { plans, summary, correlation } = searchFor(context, outer.settle(subquery), isNegated);
  for (const plan of plans) outer.keep(isNegated ? "anti" : "semi", plan, correlation);
  const rest = summary ? [composerFor(context).call("not", outer.attach(summary, correlation, []))] : [];
  return filterNode(outer.plan, rest);
}

function rewriteJoin(context: Context, join: Join): Plan {
  const { type, left, right, conditions } = join;
  if (type === "inner") return filtered(context, joinNode(type, left, right, []), conditions);
  const sides = [left, right].map((side) => new OuterRows(context, side));
  const replacer = new Replacer(context, (call) => {
    const side = sides.find(({ plan }) => readsOnly(call, idsOf(plan.output)));
    if (side) return side;
    throw unsupportedSubquery(
      "UNSUPPORTED_CORRELATED_EXPRESSION_IN_JOIN_CONDITION",
      `a subquery in the condition of a ${type} join reads columns of both sides`,
      "Make it read one side, or move it to WHERE.",
    );
  });
  const replaced = conditions.map((condition) => replacer.replace(condition));
  return joinNode(type, sides[0].plan, sides[1].plan, replaced);
}

/** A subquery that reads no outer column runs whatever the rows are, as in Spark, unless planning rules it out. */
function neverHolds(guard: Expression, timeZone: string): boolean {
  if (guard.kind === "call" && guard.name === "isnull" && !guard.args[0].nullable) return true;
  const known = foldIfSafe(guard, timeZone);
  return known !== undefined && !known.value;
}

/** Replaces subqueries with what they give, once they are joined to the rows that `rowsFor` picks. */
class Replacer {
  private readonly unguarded = new Map<string, Expression>();

  constructor(
    private readonly context: Context,
    private readonly rowsFor: (call: Expression) => OuterRows,
  ) {}

  /** `guards` hold wherever the expression is evaluated. `isNegated` tells of a NOT above, past any AND and OR. */
  replace(expression: Expression, guards: readonly Expression[] = [], isNegated = false): Expression {
    if (!hasSubquery(expression)) return expression;
    if (expression.kind === "lambda") {
      throw unsupportedSubquery("HIGHER_ORDER_FUNCTION", "a lambda holds a subquery", "Select it as a column first.");
    }
    const name = expression.kind === "call" ? expression.name : "";
    const passesNegation = name === "and" || name === "or" ? isNegated : name === "not" && !isNegated;
    const earlier: Expression[] = [];
    const replaced = mapChildren(expression, (child) => {
      const own = hasSubquery(child) ? this.guardsOf(expression, earlier) : [];
      earlier.push(this.replace(child, [...guards, ...own], passesNegation));
      return earlier[earlier.length - 1];
    });
    const subquery = subqueryOf(replaced);
    if (!subquery) return replaced;
    if (guards.some((guard) => neverHolds(guard, this.context.timeZone)))
      return literal(subquery.form === "scalar" ? null : false, replaced.type);
    const key = `${isNegated}${keyOf(replaced)}`;
    const value = this.unguarded.get(key) ?? this.valueOf(this.rowsFor(replaced), subquery, guards, isNegated);
    if (guards.length === 0) this.unguarded.set(key, value);
    return value;
  }

  /** What holds of the arguments before it, wherever the next argument is evaluated. */
  private guardsOf(parent: Expression, earlier: readonly Expression[]): Expression[] {
    if (parent.kind !== "call" || parent.implementation) return [];
    const { call } = composerFor(this.context);
    const isNot = (truth: boolean, test: Expression): Expression =>
      call("not", call("<=>", test, literal(truth, BOOLEAN)));
    switch (parent.name) {
      case "and":
      case "or":
        return earlier.map((test) => isNot(parent.name === "or", test));
      case "coalesce":
        return earlier.map((value) => call("isnull", value));
      case "if":
      case "when":
        return earlier.flatMap((test, at) =>
          at % 2 === 1 ? [] : [at === earlier.length - 1 ? test : isNot(true, test)],
        );
      default:
        return [];
    }
  }

  private valueOf(outer: OuterRows, written: Subquery, all: readonly Expression[], isNegated: boolean): Expression {
    const { context } = this;
    const guards = outer.usable(all);
    const subquery = outer.settle(written, guards);
    if (subquery.form === "scalar")
      return outer.attach(scalarSummary(context, subquery.plan), subquery.correlation, guards);
    const { plans, summary, correlation } = searchFor(context, subquery, isNegated);
    return [...plans.map((plan) => existenceSummary(context, plan)), ...(summary ? [summary] : [])]
      .map((each) => outer.attach(each, correlation, guards))
      .reduce((left, right) => composerFor(context).call("or", left, right));
  }
}
