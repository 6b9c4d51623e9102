import { FlintsetError } from "../../runtime/errors.js";
import { describeValue } from "../../runtime/rows/misfit.js";

export function requireFunction(value: unknown, role: string): (...args: unknown[]) => unknown {
  if (typeof value === "function") return value as (...args: unknown[]) => unknown;
  throw new FlintsetError("INVALID_ARGUMENT", `${role} takes a function, and is given ${describeValue(value)}`);
}
