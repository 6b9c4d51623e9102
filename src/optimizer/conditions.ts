import { type Attribute, type Call, type Expression, rewrite } from "../plan/expression.js";
import { BOOLEAN } from "../schema/data-types.js";

function booleanCall(name: string, ...args: Expression[]): Call {
  return { kind: "call", name, args, type: BOOLEAN, nullable: args.some((arg) => arg.nullable) };
}

/** The two must have one type. */
export function equality(left: Expression, right: Expression): Call {
  return booleanCall("=", left, right);
}

/** Joins one or more conditions, which are evaluated in order. */
export function connect(name: "and" | "or", conditions: readonly Expression[]): Expression {
  return conditions.reduce((sofar, condition) => booleanCall(name, sofar, condition));
}

/** The parts of a chain of ORs, in the order that they are evaluated. */
export function disjunctsOf(condition: Expression): Expression[] {
  return condition.kind === "call" && condition.name === "or" ? condition.args.flatMap(disjunctsOf) : [condition];
}

/** A condition on one column, asked of another, which may be null where the first was not. */
export function askedOf(column: Attribute, condition: Expression): Expression {
  return rewrite(condition, (node) => {
    if (node.kind === "attribute") return column;
    return node.kind === "call" && column.nullable ? { ...node, nullable: true } : node;
  });
}
