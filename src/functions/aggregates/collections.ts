import { loadElement, typeConstant } from "../../code/access.js";
import { FlintsetError } from "../../runtime/errors.js";
import { isOrderable } from "../../schema/data-types.js";
import { defineAggregate } from "../definition.js";
import { listAccumulator, setAccumulator, tallyAccumulator } from "./accumulators/collections.js";
import { defineFinisher, finish, unlessEmpty, withoutSettings } from "./compose.js";

/** An array of the values that are not null, in the order of their rows. */
export const collectList = defineAggregate({
  names: ["collect_list", "array_agg"],
  signatures: ["(T) => array<T!>"],
  nulls: "never",
  columnName: ([value]) => `collect_list(${value})`,
  compose: ({ accumulate }, args) => accumulate(listAccumulator, ...args)[0],
  examples: [["SELECT collect_list(a) FROM VALUES (1), (NULL), (2), (1) AS t(a)", "[1, 2, 1]"]],
});

/** An array of the distinct values that are not null, in the order that they first occur. */
export const collectSet = defineAggregate({
  names: ["collect_set"],
  signatures: ["(O) => array<O!>"],
  nulls: "never",
  prepare(args) {
    if (args.every((arg) => isOrderable(arg.type))) return args;
    throw new FlintsetError("DATATYPE_MISMATCH.UNSUPPORTED_INPUT_TYPE", "collect_set cannot compare maps", {
      advice: "Collect sort_array(map_entries(m)) instead.",
    });
  },
  compose: ({ accumulate }, args) => accumulate(setAccumulator, ...args)[0],
  examples: [["SELECT collect_set(a) FROM VALUES (1), (NULL), (2), (1) AS t(a)", "[1, 2]"]],
});

export const modeFinisher = defineFinisher("mode", "propagate", (emitter, [values, counts], { type }) =>
  loadElement(
    emitter,
    values,
    emitter.call("mostFrequentRow", typeConstant(emitter, type), values, counts.code, counts.start),
  ),
);

/** The most frequent value that is not null. A tie goes to the least, so Spark's second argument changes nothing. */
export const mode = defineAggregate({
  names: ["mode"],
  signatures: ["(O, const boolean?) => O"],
  columnName: withoutSettings,
  compose: (composer, [value], call) =>
    unlessEmpty(
      composer,
      [value],
      call,
      finish(modeFinisher, composer.accumulate(tallyAccumulator, value), call.type, call),
    ),
  examples: [["SELECT mode(a) FROM VALUES (1), (2), (2) AS t(a)", "2"]],
});
