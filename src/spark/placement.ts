import { isMovable } from "../expressions/properties.js";
import { contains, type Expression } from "../plan/expression.js";
import { fieldOf, filterNode } from "../plan/nodes.js";
import type { Plan, Scan } from "../plan/plan.js";
import { expressionsOf, inputsOf, mapInputs } from "../plan/traverse.js";
import type { Source } from "../runtime/source.js";
import { clusterFunctionOf } from "./cluster-function.js";
import { isTranslatable } from "./translate/expressions.js";

export type Side = "spark" | "here";

function needsJavaScript(expression: Expression): boolean {
  return contains(expression, (node) => {
    const call = node.kind === "window" ? node.call : node;
    return (call.kind === "call" || call.kind === "aggregate") && !isTranslatable(call);
  });
}

function needsSpark(expression: Expression): boolean {
  return contains(
    expression,
    (node) =>
      node.kind === "call" && node.implementation !== undefined && clusterFunctionOf(node.implementation) !== undefined,
  );
}

/** Gives Spark the conditions of a filter that need not wait for a JavaScript function among them. */
export function splitFilter(plan: Plan): Plan {
  if (plan.kind !== "filter") return plan;
  const first = plan.conditions.findIndex(needsJavaScript);
  if (first < 0) return plan;
  const early = plan.conditions.filter(
    (condition, at) => at < first || (isMovable(condition) && !needsJavaScript(condition)),
  );
  return filterNode(
    filterNode(plan.child, early),
    plan.conditions.filter((condition) => !early.includes(condition)),
  );
}

/** Says where the nodes of plans run: JavaScript and all above it here, and the rest on Spark. */
export class Placement {
  private readonly sides = new WeakMap<Plan, Side | undefined>();

  constructor(private readonly isOnSpark: (source: Source | undefined) => boolean) {}

  /** A table that is not Spark's has no side. It is read by whichever needs it. */
  sideOf(plan: Plan): Side | undefined {
    if (!this.sides.has(plan)) this.sides.set(plan, this.choose(plan));
    return this.sides.get(plan);
  }

  /** The part of a plan that runs on a side, with a scan in place of each part below it that runs on the other. */
  partOn(side: Side, plan: Plan, sourceOf: (part: Plan) => Source): Plan {
    if ((this.sideOf(plan) ?? side) === side) return mapInputs(plan, (input) => this.partOn(side, input, sourceOf));
    const { output } = plan;
    const table = {
      name: side === "here" ? "rows from Spark" : "rows from here",
      schema: output.map(fieldOf),
      source: sourceOf(plan),
    };
    return { kind: "scan", table, positions: output.map((_, at) => at), output } satisfies Scan;
  }

  private choose(plan: Plan): Side | undefined {
    if (plan.kind === "scan") return this.isOnSpark(plan.table.source) ? "spark" : undefined;
    const expressions = expressionsOf(plan);
    if (plan.kind === "mapPartitions" || expressions.some(needsJavaScript)) return "here";
    if (expressions.some(needsSpark)) return "spark";
    return inputsOf(plan).some((input) => this.sideOf(input) === "here") ? "here" : "spark";
  }
}
