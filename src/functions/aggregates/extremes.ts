import { isFloating } from "../../schema/data-types.js";
import { type AggregateDefinition, defineAggregate } from "../definition.js";
import { type Extreme, extremeAccumulator, extremeByAccumulator } from "./accumulators/extreme.js";
import { heldValue, unlessEmpty } from "./compose.js";

function composeExtreme(extreme: Extreme): AggregateDefinition["compose"] {
  return (composer, args, call) => {
    const [kept] = composer.accumulate(extremeAccumulator(extreme), ...args);
    return isFloating(call.type) ? unlessEmpty(composer, args, call, kept) : heldValue(kept, call);
  };
}

/** The least value that is not null. */
export const min = defineAggregate({
  names: ["min"],
  signatures: ["(O) => O"],
  compose: composeExtreme("min"),
  examples: [["SELECT min(a) FROM VALUES (3), (NULL), (-1) AS t(a)", "-1"]],
});

/** The greatest value that is not null. NaN is greater than any other number. */
export const max = defineAggregate({
  names: ["max"],
  signatures: ["(O) => O"],
  compose: composeExtreme("max"),
  examples: [["SELECT max(a) FROM VALUES ('pear'), ('Plum') AS t(a)", "pear"]],
});

/** The first argument in the row where the second is least. Rows where that is null are skipped. */
export const minBy = defineAggregate({
  names: ["min_by"],
  signatures: ["(T, O) => T"],
  nulls: "always",
  compose: ({ accumulate }, args) => accumulate(extremeByAccumulator("min"), ...args)[0],
  examples: [["SELECT min_by(a, b) FROM VALUES ('x', 2), ('y', 1) AS t(a, b)", "y"]],
});

/** The first argument in the row where the second is greatest. Rows where that is null are skipped. */
export const maxBy = defineAggregate({
  names: ["max_by"],
  signatures: ["(T, O) => T"],
  nulls: "always",
  compose: ({ accumulate }, args) => accumulate(extremeByAccumulator("max"), ...args)[0],
  examples: [["SELECT max_by(a, b) FROM VALUES ('x', 2), ('y', 1) AS t(a, b)", "x"]],
});

/** Whether all the values that are not null are true. */
export const boolAnd = defineAggregate({
  names: ["bool_and", "every"],
  signatures: ["(boolean) => boolean"],
  compose: composeExtreme("min"),
  examples: [["SELECT bool_and(a) FROM VALUES (true), (NULL), (false) AS t(a)", "false"]],
});

/** Whether any value is true. */
export const boolOr = defineAggregate({
  names: ["bool_or", "some", "any"],
  signatures: ["(boolean) => boolean"],
  compose: composeExtreme("max"),
  examples: [["SELECT bool_or(a) FROM VALUES (true), (NULL), (false) AS t(a)", "true"]],
});
