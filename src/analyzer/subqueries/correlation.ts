import { contains, type Expression, newId, type Parameter, rewrite } from "../../plan/expression.js";
import type { Plan } from "../../plan/plan.js";
import { expressionsOf, inputsOf } from "../../plan/traverse.js";

/** Stands, inside a subquery, for a value of the outer row. To everything in there it is a constant. */
export function outerParameter(value: Expression): Parameter {
  const name = value.kind === "attribute" ? value.name : "outer";
  // Grouping sets can make the value nullable after the subquery is planned.
  return { kind: "parameter", name: `${name}#${newId()}`, type: value.type, nullable: true };
}

export function someExpression(plan: Plan, test: (expression: Expression) => boolean): boolean {
  return expressionsOf(plan).some(test) || inputsOf(plan).some((input) => someExpression(input, test));
}

/** What a subquery takes from the outer row: the value of each of its parameters, by name. */
export class Correlation {
  constructor(readonly values: ReadonlyMap<string, Expression>) {}

  readonly isIn = (expression: Expression): boolean =>
    contains(expression, (node) => node.kind === "parameter" && this.values.has(node.name));

  readonly bind = (expression: Expression): Expression =>
    rewrite(expression, (node) => (node.kind === "parameter" ? (this.values.get(node.name) ?? node) : node));

  affects(plan: Plan): boolean {
    return someExpression(plan, this.isIn);
  }

  /** Only the parameters that the plan reads. */
  within(plan: Plan): Correlation {
    return new Correlation(
      new Map([...this.values].filter((entry) => new Correlation(new Map([entry])).affects(plan))),
    );
  }
}
