import type { Expression, Literal } from "../plan/expression.js";
import { composerFor } from "./apply.js";
import { constantValue } from "./constants.js";

export { isConstant } from "./constants.js";

/** The value of a constant expression, or undefined for any other. It throws what the expression would. */
export function foldOrThrow(expression: Expression, timeZone: string): Literal | undefined {
  return constantValue(expression, timeZone, composerFor);
}
