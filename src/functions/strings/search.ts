import { allOf, anyOf, assign, not, scalarValue, variable } from "../../code/value.js";
import { INT } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { withDefaults } from "./common.js";
import { emitContains } from "./compiled.js";

const TESTS = ["(string, string) => boolean", "(binary, binary) => boolean"] as const;

/** Whether the second string or binary occurs in the first. */
export const contains = defineScalar({
  names: ["contains"],
  signatures: TESTS,
  neverFails: true,
  emit: (emitter, [text, part]) => emitContains(emitter, text, part),
  examples: [["contains('DOTCOM POSTAGE', 'POST')", "true"]],
});

/** Whether the first string or binary starts with the second. */
export const startsWith = defineScalar({
  names: ["startswith"],
  signatures: TESTS,
  neverFails: true,
  emit: (emitter, args) => emitter.call("startsWithBytes", ...args),
  examples: [["startswith('Flintset', 'flint')", "false"]],
});

/** Whether the first string or binary ends with the second. */
export const endsWith = defineScalar({
  names: ["endswith"],
  signatures: TESTS,
  neverFails: true,
  emit: (emitter, args) => emitter.call("endsWithBytes", ...args),
  examples: [["endswith('Flintset', 'set')", "true"]],
});

/** The position of the second string in the first, in code points from 1, or 0 if it does not occur. */
export const instr = defineScalar({
  names: ["instr"],
  signatures: ["(string, string) => int"],
  neverFails: true,
  emit: (emitter, [text, part]) => emitter.call("positionOfText", text, part, "1"),
  examples: [["instr('😄a', 'a')", "2"]],
});

/** The position of the first string in the second, in code points from 1, or 0. The search may start at a position. */
export const locate = defineScalar({
  names: ["locate", "position"],
  signatures: ["(string, string, int?) => int"],
  nulls: "any",
  neverFails: true,
  columnName: withDefaults(2, "1"),
  emit(emitter, [part, text, from = scalarValue(INT, "1")], call) {
    const result = variable(emitter, call, "position");
    // A null starting position gives 0, whatever the strings are.
    emitter.if(from.isNull, () => assign(emitter, result, scalarValue(INT, "0")));
    emitter.if(allOf(not(from.isNull), not(anyOf(part.isNull, text.isNull))), () =>
      assign(emitter, result, scalarValue(INT, emitter.call("positionOfText", text, part, from))),
    );
    return result;
  },
  examples: [["locate('an', 'banana', 3)", "4"]],
});
