import type { Emitter } from "../../code/emitter.js";
import { assign, scalarValue, type Value, variable } from "../../code/value.js";
import type { DataType } from "../../runtime/data-type.js";

/** Writes a check, past which code runs only when `condition` is false. `error` is code that throws. */
export type Reject = (condition: string, error: string) => void;

/** Checks that throw. */
export function throwing(emitter: Emitter): Reject {
  return (condition, error) => {
    if (condition !== "false") emitter.line(`if (${condition}) ${error};`);
  };
}

/** The value that `compute` writes, or null where one of its checks fails. Nothing is thrown or caught. */
export function nullWhereRejected(
  emitter: Emitter,
  type: DataType,
  compute: (reject: (condition: string) => void) => Value | string,
): Value {
  const result = variable(emitter, { type, nullable: true });
  const label = emitter.name("attempt");
  emitter.block(`${label}:`, () => {
    const value = compute((condition) => {
      if (condition !== "false") emitter.line(`if (${condition}) break ${label};`);
    });
    assign(emitter, result, typeof value === "string" ? scalarValue(type, value) : value);
  });
  return result;
}

/** The value that `compute` writes, or null where its code throws a FlintsetError. */
export function nullWhereThrown(emitter: Emitter, type: DataType, compute: () => Value): Value {
  const result = variable(emitter, { type, nullable: true });
  emitter.block("try", () => assign(emitter, result, compute()));
  const error = emitter.name("error");
  emitter.block(`catch (${error})`, () => emitter.line(`if (${error}.name !== "FlintsetError") throw ${error};`));
  return result;
}
