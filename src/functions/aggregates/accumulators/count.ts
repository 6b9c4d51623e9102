import type { Accumulator } from "../../../code/accumulator.js";
import { scalarValue } from "../../../code/value.js";
import { LONG } from "../../../schema/data-types.js";

/** Counts the rows in which no argument is null. It takes any number of arguments. */
export const countAccumulator: Accumulator = {
  name: "count",
  stateTypes: () => [{ type: LONG, nullable: false }],
  declare(emitter, slots) {
    const count = slots.number();
    return {
      update: () => emitter.line(`${count} += 1;`),
      merge: ([other]) => emitter.line(`${count} += ${other.code};`),
      states: () => [scalarValue(LONG, emitter.const(count, "count"))],
    };
  },
};
