import type { Expression } from "../../plan/expression.js";
import { FlintsetError } from "../../runtime/errors.js";
import { constantOf } from "../strings/constants.js";

/** Refuses a constant argument that is null or less than one. */
export function requirePositive(setting: Expression, what: string): void {
  const value = constantOf(setting) as number | null;
  if (value !== null && value > 0) return;
  throw new FlintsetError("DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE", `${what} is ${value}`, { advice: "Give 1 or more." });
}
