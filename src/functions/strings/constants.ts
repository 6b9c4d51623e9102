import type { Expression } from "../../plan/expression.js";
import type { Datum } from "../../runtime/columns/datum.js";

/** The value of an argument that is a literal, as one marked `const` is. */
export function constantOf(argument: Expression | undefined): Datum | undefined {
  return argument?.kind === "literal" ? argument.value : undefined;
}
