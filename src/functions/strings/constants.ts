import type { Expression } from "../../plan/expression.js";
import type { Datum } from "../../runtime/columns/datum.js";
import { FlintsetError } from "../../runtime/errors.js";

/** The value of an argument that is a literal, as one marked `const` is. */
export function constantOf(argument: Expression | undefined): Datum | undefined {
  return argument?.kind === "literal" ? argument.value : undefined;
}

/** Refuses a constant number outside a range. */
export function requireInRange(value: Datum | undefined, what: string, least: number, most: number): void {
  if ((typeof value !== "number" && typeof value !== "bigint") || (value >= least && value <= most)) return;
  throw new FlintsetError("DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE", `${what} is ${value}`, {
    advice: `Give a number from ${least} to ${most}.`,
  });
}

/** Refuses a null too. A setting that was left out passes. */
export function requireSetting(value: Datum | undefined, what: string, least: number, most: number): void {
  if (value !== null) return requireInRange(value, what, least, most);
  throw new FlintsetError("DATATYPE_MISMATCH.UNEXPECTED_NULL", `${what} is null`, {
    advice: `Give a number from ${least} to ${most}.`,
  });
}
