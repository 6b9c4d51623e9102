import type { Accumulator } from "../../../code/accumulator.js";
import { anyOf, scalarValue } from "../../../code/value.js";
import { rt } from "../../../code/writer.js";
import { LONG } from "../../../schema/data-types.js";

function counter(name: string, countsNulls: boolean): Accumulator {
  return {
    name,
    seesNulls: countsNulls,
    stateTypes: () => [{ type: LONG, nullable: false }],
    declare(emitter, slots) {
      const count = slots.number();
      return {
        update(args) {
          const counts = countsNulls ? anyOf(...args.map(({ isNull }) => isNull)) : "true";
          emitter.if(counts, () => emitter.line(`${count} += 1;`));
        },
        updateAll(vector) {
          const nulls = vector ? `${rt("countNulls")}(${vector})` : "0";
          emitter.line(`${count} += ${countsNulls ? nulls : `batch.length - ${nulls}`};`);
        },
        merge: ([other]) => emitter.line(`${count} += ${other.code};`),
        states: () => [scalarValue(LONG, emitter.const(count, "count"))],
      };
    },
  };
}

/** Counts the rows in which no argument is null. It takes any number of arguments. */
export const countAccumulator = counter("count", false);

/** Counts the other rows. */
export const nullCountAccumulator = counter("nullCount", true);
