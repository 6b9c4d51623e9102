import { type Call, childrenOf, contains, type Expression } from "../plan/expression.js";
import { definitionFor } from "./registry.js";

/** Whether the call itself, whatever its arguments do, can raise an error. */
export function callCanFail(call: Call): boolean {
  const definition = definitionFor(call);
  if (definition.kind !== "scalar") return true;
  const { neverFails } = definition;
  return !(typeof neverFails === "function" ? neverFails(call) : neverFails);
}

/** Whether evaluating it on a row that the query would have dropped could raise an error. */
export function canFail(expression: Expression): boolean {
  return contains(expression, (node) => node.kind === "call" && callCanFail(node));
}

/** Whether its value depends on which rows it was evaluated for before, as that of `rand()` does. */
export function variesByRow(expression: Expression): boolean {
  return contains(expression, (node) => node.kind === "call" && node.serial !== undefined);
}

/** Whether a rewrite may evaluate it more often than the query does. */
export function isRepeatable(expression: Expression): boolean {
  return !contains(expression, (node) => node.kind === "call" && (node.serial ?? node.implementation) !== undefined);
}

/** Whether it may be evaluated at any time, on any row, without a user being able to tell. */
export function isMovable(expression: Expression): boolean {
  return !canFail(expression) && isRepeatable(expression);
}

export function propagatesNulls(call: Call): boolean {
  const { nulls } = definitionFor(call);
  return nulls === "propagate" || nulls === "propagateOrNull";
}

/** Whether it is certainly null when all of these columns are. */
export function isNullWhenNull(expression: Expression, ids: ReadonlySet<number>): boolean {
  if (expression.kind === "attribute") return ids.has(expression.id);
  return (
    expression.kind === "call" &&
    propagatesNulls(expression) &&
    childrenOf(expression).some((child) => isNullWhenNull(child, ids))
  );
}
