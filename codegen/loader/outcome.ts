import { type ErrorDetails, FlintsetError } from "../../src/runtime/errors.js";

/** A result or a mistake, in a form that crosses threads. */
export type Outcome<Value> = { readonly value: Value } | { readonly error: ErrorDetails };

/** Not `instanceof`: the error may come from another thread, or from another copy of the package. */
export function isFlintsetError(error: unknown): error is FlintsetError {
  return typeof error === "object" && error !== null && (error as Error).name === "FlintsetError";
}

export function detailsOf({ code, problem, location, advice }: ErrorDetails): ErrorDetails {
  return { code, problem, location, advice };
}

function errorFrom({ code, problem, location, advice }: ErrorDetails): FlintsetError {
  return new FlintsetError(code, problem, { location, advice });
}

export function valueOf<Value>(outcome: Outcome<Value>): Value {
  if ("error" in outcome) throw errorFrom(outcome.error);
  return outcome.value;
}
