import type { Emitter } from "../../code/emitter.js";
import { allOf, anyOf, assign, not as negate, scalarValue, type Value, variable } from "../../code/value.js";
import type { Call } from "../../plan/expression.js";
import { BOOLEAN } from "../../schema/data-types.js";
import { defineScalar, infix } from "../definition.js";

/** Three-valued logic. The second operand is not evaluated when the first is `decisive`. */
function emitConnective(emitter: Emitter, call: Call, decisive: boolean): Value {
  const decides = (value: Value): string => allOf(negate(value.isNull), decisive ? value.code : negate(value.code));
  const left = emitter.evaluate(call.args[0]);
  const result = variable(emitter, call, call.name);
  assign(emitter, result, scalarValue(BOOLEAN, String(decisive)));
  emitter.if(negate(decides(left)), () => {
    const right = emitter.evaluate(call.args[1]);
    assign(
      emitter,
      result,
      scalarValue(BOOLEAN, right.code, allOf(anyOf(left.isNull, right.isNull), negate(decides(right)))),
    );
  });
  return result;
}

/** True when both are true, false when either is false, and otherwise null. */
export const and = defineScalar({
  names: ["and"],
  signatures: ["(boolean, boolean) => boolean"],
  nulls: "any",
  neverFails: true,
  columnName: infix("AND"),
  emitLazily: (emitter, call) => emitConnective(emitter, call, false),
  examples: [
    ["NULL AND false", "false"],
    ["NULL AND true", null],
  ],
});

/** True when either is true, false when both are false, and otherwise null. */
export const or = defineScalar({
  names: ["or"],
  signatures: ["(boolean, boolean) => boolean"],
  nulls: "any",
  neverFails: true,
  columnName: infix("OR"),
  emitLazily: (emitter, call) => emitConnective(emitter, call, true),
  examples: [["NULL OR true", "true"]],
});

/** The opposite of a boolean. */
export const not = defineScalar({
  names: ["not", "!"],
  signatures: ["(boolean) => boolean"],
  neverFails: true,
  columnName: ([value]) => `(NOT ${value})`,
  emit: (_, [value]) => negate(value.code),
  examples: [["NOT true", "false"]],
});
