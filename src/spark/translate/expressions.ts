import { onlyValue } from "../../analyzer/subqueries/summaries.js";
import { callCanFail } from "../../expressions/properties.js";
import type { Definition } from "../../functions/definition.js";
import { enforcedBy } from "../../functions/logic/enforce.js";
import { poissonRows, repeatRows } from "../../functions/logic/repeat-rows.js";
import type { AggregateCall, Call, Expression, FrameBound, SortKey, WindowCall } from "../../plan/expression.js";
import { FlintsetError } from "../../runtime/errors.js";
import { clusterFunctionOf } from "../cluster-function.js";
import type { Message } from "../protocol/codec.js";
import { enforced, raise, withinLong } from "./guards.js";
import {
  call,
  cast,
  chain,
  columnOf,
  constant,
  extract,
  lambda,
  nameOf,
  NULL,
  placed,
  type Term,
  text,
  TRUE,
  variable,
} from "./terms.js";

type Rule = (args: Term[], call: Call) => Term;

const seeded: Rule = (args, { name }) =>
  call(name, args[0] ?? { literal: { long: BigInt(Math.floor(Math.random() * 2 ** 53)) } });

/** The functions that are not called by their first SQL name with the same arguments. */
export const EXCEPTIONS: ReadonlyMap<string, Rule> = new Map<string, Rule>([
  ["cast", ([value], { type }) => cast(value, type)],
  ["try_cast", ([value], { type }) => cast(value, type, true)],
  ["get_field", ([parent, name]) => extract(parent, name)],
  ["get_item", ([list, key]) => extract(list, key)],
  // Spark would draw a seed each time that it met the plan, and so fail to find it in its cache.
  ["rand", seeded],
  ["randn", seeded],
]);

/** The functions that plans use and SQL has no name for, besides those that `enforce` makes. */
export const INTERNAL_FUNCTIONS: readonly Definition[] = [repeatRows, poissonRows, onlyValue];

/** Whether Spark can evaluate a call. One that it cannot is JavaScript: a user's function, or a sketch of our own. */
export function isTranslatable({ name, implementation }: Call | AggregateCall): boolean {
  if (implementation === undefined) return !/^<\w/.test(name);
  return (
    INTERNAL_FUNCTIONS.includes(implementation as Definition) ||
    (enforcedBy(implementation) ?? clusterFunctionOf(implementation)) !== undefined
  );
}

function callTerm(node: Call, args: Term[]): Term {
  const { name, implementation, origin } = node;
  if (implementation === undefined) return EXCEPTIONS.get(name)?.(args, node) ?? call(name, ...args);
  if (implementation === onlyValue) {
    const problem = "a subquery that is used as a value has more than one row";
    const error = raise({ code: "SCALAR_SUBQUERY_TOO_MANY_ROWS", problem, location: origin });
    return call("if", call(">", args[1], { literal: { long: 1n } }), error, args[0]);
  }
  const field = enforcedBy(implementation);
  if (field) return enforced(args[0], field, origin);
  const { name: function_name, params, returns } = clusterFunctionOf(implementation)!;
  const result = cast({ call_function: { function_name, arguments: args } }, returns.type);
  const checked = enforced(result, { ...returns, name }, origin);
  const nulls = args
    .filter((_, at) => node.args[at].nullable && !params[at].nullable)
    .map((arg) => call("isnull", arg));
  return nulls.length === 0 ? checked : call("if", chain("or", nulls), NULL, checked);
}

const SEES_NULLS = ["first", "last", "any_value"];

/** Connect has no FILTER, so the rows that it drops give nulls, which aggregates skip. */
function aggregateTerm({ name, args, distinct, filter }: AggregateCall, over = (term: Term): Term => term): Term {
  const apply = (terms: Term[]): Term =>
    over({ unresolved_function: { function_name: name, arguments: terms, is_distinct: distinct } });
  const terms = args.length === 0 ? [TRUE] : args.map((arg) => termOf(arg));
  if (filter === undefined) return apply(terms);
  const masked = (term: Term): Term => call("if", termOf(filter), term, NULL);
  const [, ignoresNulls] = args;
  if (SEES_NULLS.includes(name) && !(ignoresNulls?.kind === "literal" && ignoresNulls.value === true)) {
    return extract(apply([masked(call("named_struct", text("value"), terms[0])), TRUE]), text("value"));
  }
  const isSetting = (at: number): boolean => at > 0 && args[at].kind === "literal" && !name.endsWith("_by");
  return apply(terms.map((term, at) => (isSetting(at) ? term : masked(term))));
}

function boundOf(bound: FrameBound): Message<"Expression.Window.WindowFrame.FrameBoundary"> {
  if (bound === "current") return { current_row: true };
  return bound === "unbounded" ? { unbounded: true } : { value: termOf(bound) };
}

function windowTerm({ call: inner, partitionBy, orderBy, frame }: WindowCall): Term {
  // The rankings, `lag` and `lead` have frames of their own.
  const takesFrame = inner.kind === "aggregate" || inner.name === "nth_value";
  const frame_type = frame.unit === "rows" ? "FRAME_TYPE_ROW" : "FRAME_TYPE_RANGE";
  const over = (window_function: Term): Term => ({
    window: {
      window_function,
      partition_spec: partitionBy.map((key) => termOf(key)),
      order_spec: orderBy.map(orderOf),
      frame_spec: takesFrame ? { frame_type, lower: boundOf(frame.start), upper: boundOf(frame.end) } : undefined,
    },
  });
  if (inner.kind === "aggregate") return checkingLong(aggregateTerm(inner, over), inner);
  return over(call(inner.name, ...inner.args.map((arg) => termOf(arg))));
}

export function orderOf({ expression, descending, nullsFirst }: SortKey): Message<"Expression.SortOrder"> {
  return {
    // Spark takes a bare integer for a column's position.
    child: expression.kind === "literal" ? cast(termOf(expression), expression.type) : termOf(expression),
    direction: descending ? "SORT_DIRECTION_DESCENDING" : "SORT_DIRECTION_ASCENDING",
    null_ordering: nullsFirst ? "SORT_NULLS_FIRST" : "SORT_NULLS_LAST",
  };
}

function checkingLong(term: Term, node: Call | AggregateCall): Term {
  const canGrow = node.type.kind === "long" && (node.kind === "call" ? callCanFail(node) : node.name.endsWith("sum"));
  return canGrow ? withinLong(term, node.origin) : term;
}

/** `bound` has the ids of the parameters of the lambdas around the expression. */
export function termOf(node: Expression, bound: ReadonlySet<number> = new Set()): Term {
  switch (node.kind) {
    case "attribute":
      return bound.has(node.id) ? variable(nameOf(node)) : columnOf(node);
    case "literal":
      return constant(node.value, node.type);
    case "parameter":
      throw new FlintsetError(
        "ACTION_IN_QUERY",
        `an action needs '${node.name}', which has no value until the query is called`,
      );
    case "lambda":
      return lambda(
        node.params.map(nameOf),
        termOf(node.body, new Set([...bound, ...node.params.map(({ id }) => id)])),
      );
    case "call": {
      const term = callTerm(
        node,
        node.args.map((arg) => termOf(arg, bound)),
      );
      return checkingLong(placed(term, node.name, node.origin), node);
    }
    case "aggregate":
      return checkingLong(aggregateTerm(node), node);
    case "window":
      return windowTerm(node);
  }
}
