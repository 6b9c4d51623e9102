import type { Accumulator } from "../../../code/accumulator.js";
import { anyOf, scalarValue, type Value } from "../../../code/value.js";
import { LONG } from "../../../schema/data-types.js";

function counter(name: string, counts: (args: readonly Value[]) => string): Accumulator {
  return {
    name,
    stateTypes: () => [{ type: LONG, nullable: false }],
    declare(emitter, slots) {
      const count = slots.number();
      return {
        update: (args) => emitter.if(counts(args), () => emitter.line(`${count} += 1;`)),
        merge: ([other]) => emitter.line(`${count} += ${other.code};`),
        states: () => [scalarValue(LONG, emitter.const(count, "count"))],
      };
    },
  };
}

/** Counts the rows in which no argument is null. It takes any number of arguments. */
export const countAccumulator = counter("count", () => "true");

/** Counts the other rows. */
export const nullCountAccumulator: Accumulator = {
  ...counter("nullCount", (args) => anyOf(...args.map(({ isNull }) => isNull))),
  seesNulls: true,
};
