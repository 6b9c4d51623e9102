import { printExpression } from "../expressions/print.js";
import type { Expression } from "../plan/expression.js";
import type { SortKey } from "../plan/plan.js";
import type { Syntax } from "../plan/syntax.js";
import { typeName } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import { isOrderable } from "../schema/data-types.js";

/** `meaningOf` resolves the key without its direction. */
export function resolveSortKey(syntax: Syntax, meaningOf: (key: Syntax) => Expression): SortKey {
  const { child, descending, nullsFirst } =
    syntax.kind === "order" ? syntax : { child: syntax, descending: false, nullsFirst: true };
  const expression = meaningOf(child);
  if (isOrderable(expression.type)) return { expression, descending, nullsFirst };
  throw new FlintsetError(
    "DATATYPE_MISMATCH.INVALID_ORDERING_TYPE",
    `${printExpression(expression)} is of type ${typeName(expression.type)}, which has no order`,
    {
      advice: "Sort by a value taken from the map.",
    },
  );
}
