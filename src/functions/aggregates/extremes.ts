import { isFloating } from "../../schema/data-types.js";
import { type AggregateDefinition, defineAggregate } from "../definition.js";
import { type Extreme, extremeAccumulator } from "./accumulators/extreme.js";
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
