import { type Attribute, type Expression, referencesOf } from "./expression.js";
import { filterNode, joinNode, windowNode } from "./nodes.js";
import type { Named, Plan } from "./plan.js";

export function inputsOf(plan: Plan): readonly Plan[] {
  if (plan.kind === "join") return [plan.left, plan.right];
  if (plan.kind === "union") return plan.children;
  return "child" in plan ? [plan.child] : [];
}

/** The node over other inputs, with the columns that it passes on from them brought up to date. */
export function mapInputs(plan: Plan, replace: (input: Plan) => Plan): Plan {
  const before = inputsOf(plan);
  const inputs = before.map((input) => replace(input));
  if (inputs.every((input, index) => input === before[index])) return plan;
  const [child] = inputs;
  switch (plan.kind) {
    case "join":
      return { ...plan, ...joinNode(plan.type, child, inputs[1], plan.conditions) };
    case "union":
      return { ...plan, children: inputs };
    case "filter":
      return filterNode(child, plan.conditions);
    case "window":
      return { ...plan, ...windowNode(child, plan.columns) };
    case "sort":
    case "limit":
    case "repartition":
    case "shared":
      return { ...plan, child, output: child.output };
    case "generate":
    case "expand":
      return { ...plan, child, output: [...child.output, ...plan.columns] };
    default:
      return { ...plan, child } as Plan;
  }
}

/** The node with each of its own expressions replaced by one of the same type. An aggregate, window or generator must stay one. */
export function mapExpressions(plan: Plan, replace: (expression: Expression) => Expression): Plan {
  const same = <Kind extends Expression>(expression: Kind): Kind => replace(expression) as Kind;
  const inColumns = <Kind extends Expression>(columns: readonly Named<Kind>[]): Named<Kind>[] =>
    columns.map(({ attribute, expression }) => ({ attribute, expression: same(expression) }));
  switch (plan.kind) {
    case "project":
      return { ...plan, columns: inColumns(plan.columns) };
    case "window":
      return { ...plan, columns: inColumns(plan.columns) };
    case "filter":
    case "join":
      return { ...plan, conditions: plan.conditions.map(same) };
    case "aggregate":
      return { ...plan, keys: inColumns(plan.keys), aggregates: inColumns(plan.aggregates) };
    case "expand":
      return { ...plan, alternatives: plan.alternatives.map((values) => values.map(same)) };
    case "sort":
      return { ...plan, keys: plan.keys.map((key) => ({ ...key, expression: same(key.expression) })) };
    case "generate":
      return { ...plan, generator: same(plan.generator) };
    case "repartition":
      return typeof plan.by === "string" ? plan : { ...plan, by: same(plan.by) };
    default:
      return plan;
  }
}

export function expressionsOf(plan: Plan): Expression[] {
  const found: Expression[] = [];
  mapExpressions(plan, (expression) => (found.push(expression), expression));
  return found;
}

/** Rewrites from the leaves up. */
export function rewritePlan(plan: Plan, rule: (node: Plan) => Plan): Plan {
  return rule(mapInputs(plan, (input) => rewritePlan(input, rule)));
}

export function idsOf(attributes: readonly Attribute[]): Set<number> {
  return new Set(attributes.map((attribute) => attribute.id));
}

/** Whether an expression reads no columns but these. */
export function readsOnly(expression: Expression, ids: ReadonlySet<number>): boolean {
  return referencesOf(expression).every((reference) => ids.has(reference.id));
}
