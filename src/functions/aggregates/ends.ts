import { type AggregateDefinition, defineAggregate } from "../definition.js";
import { constantOf } from "../strings/constants.js";
import { endAccumulator } from "./accumulators/first.js";
import { heldValue, withoutSettings } from "./compose.js";

function composeEnd(end: "first" | "last"): AggregateDefinition["compose"] {
  return (composer, [value, ignoreNulls], call) =>
    heldValue(composer.accumulate(endAccumulator(end, constantOf(ignoreNulls) === true), value)[0], call);
}

/** The value in the group's first row, or with `true` as the second argument, the first value that is not null. */
export const first = defineAggregate({
  names: ["first", "first_value"],
  signatures: ["(T, const boolean?) => T"],
  columnName: withoutSettings,
  compose: composeEnd("first"),
  examples: [
    ["SELECT first(a) FROM VALUES (NULL), (2), (3) AS t(a)", null],
    ["SELECT first(a, true) FROM VALUES (NULL), (2), (3) AS t(a)", "2"],
  ],
});

/** The value in the group's last row, or with `true` as the second argument, the last value that is not null. */
export const last = defineAggregate({
  names: ["last", "last_value"],
  signatures: ["(T, const boolean?) => T"],
  columnName: withoutSettings,
  compose: composeEnd("last"),
  examples: [["SELECT last(a, true) FROM VALUES (1), (2), (NULL) AS t(a)", "2"]],
});

/** The value in some row of the group, or with `true` as the second argument, some value that is not null. */
export const anyValue = defineAggregate({
  names: ["any_value"],
  signatures: ["(T, const boolean?) => T"],
  columnName: withoutSettings,
  compose: composeEnd("first"),
  examples: [["SELECT any_value(a, true) FROM VALUES (NULL), (7) AS t(a)", "7"]],
});
