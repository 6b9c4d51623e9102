import { literal } from "../../plan/expression.js";
import { typeName } from "../../runtime/data-type.js";
import { STRING } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";

/** The name of a value's SQL type. The value is not evaluated. */
export const typeOf = defineScalar({
  names: ["typeof"],
  signatures: ["(any) => string"],
  nulls: "never",
  expand: (_, [value]) => literal(typeName(value.type), STRING),
  examples: [["typeof(1.5 * 2)", "decimal(4,1)"]],
});
