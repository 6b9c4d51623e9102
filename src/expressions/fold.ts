import type { Expression, Literal } from "../plan/expression.js";
import { FlintsetError } from "../runtime/errors.js";
import { composerFor } from "./apply.js";
import { constantValue } from "./constants.js";

/** The value of a constant expression, or undefined for any other. It throws what the expression would. */
export function foldOrThrow(expression: Expression, timeZone: string): Literal | undefined {
  return constantValue(expression, timeZone, composerFor);
}

/** The same, but undefined also for a constant that fails, since no row may ever reach it. */
export function foldIfSafe(expression: Expression, timeZone: string): Literal | undefined {
  try {
    return foldOrThrow(expression, timeZone);
  } catch (error) {
    if (error instanceof FlintsetError) return undefined;
    throw error;
  }
}
