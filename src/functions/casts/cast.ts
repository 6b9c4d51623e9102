import { defineScalar } from "../definition.js";
import { emitCast } from "./emit-cast.js";
import { castNeverFails } from "./rules.js";

/** A value as another type. One that does not fit, or a string that cannot be read as that type, is an error. */
export const cast = defineScalar({
  names: ["cast"],
  signatures: ["(any) => @cast"],
  neverFails: (call) => castNeverFails(call.args[0].type, call.type),
  emit: (emitter, [value], call) => emitCast(emitter, value, call, false),
  examples: [
    ["CAST(' 12 ' AS INT)", "12"],
    ["CAST(2.675 AS DECIMAL(3, 2))", "2.68"],
    ["CAST(array(1, NULL) AS STRING)", "[1, null]"],
  ],
});

/** The same as `cast`, but null where that would be an error. */
export const tryCast = defineScalar({
  names: ["try_cast"],
  signatures: ["(any) => @cast"],
  nulls: "propagateOrNull",
  // A `long` past ±2^53 is still an error.
  neverFails: (call) => castNeverFails(call.args[0].type, call.type) || !JSON.stringify(call.type).includes('"long"'),
  emit: (emitter, [value], call) => emitCast(emitter, value, call, true),
  examples: [
    ["try_cast('twelve' AS INT)", null],
    ["try_cast(array('1', 'x') AS ARRAY<INT>)", "[1, null]"],
  ],
});
