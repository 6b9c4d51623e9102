import { INT, LONG } from "../../schema/data-types.js";
import { defineAggregate } from "../definition.js";
import { floatingSum } from "./accumulators/sum.js";
import { countOf, distinctly } from "./compose.js";

/** The number of rows, or of rows in which none of the arguments is null. */
export const count = defineAggregate({
  names: ["count"],
  signatures: ["(...any) => long"],
  nulls: "never",
  columnName: (args) => `count(${args.join(", ") || "1"})`,
  compose: countOf,
  examples: [
    ["SELECT count(*) FROM VALUES (1), (NULL) AS t(a)", "2"],
    ["SELECT count(a) FROM VALUES (1), (NULL) AS t(a)", "1"],
  ],
});

/** The number of distinct values, or combinations of values, that hold no null. In SQL, `count(DISTINCT a)`. */
export const countDistinct = distinctly(count);

/** The number of rows in which a condition is true. */
export const countIf = defineAggregate({
  names: ["count_if"],
  signatures: ["(boolean) => long"],
  nulls: "never",
  // Adding ones and zeros needs no branch.
  compose: ({ accumulate, cast }, [condition]) => cast(accumulate(floatingSum, cast(condition, INT))[0], LONG),
  examples: [["SELECT count_if(a > 1) FROM VALUES (1), (2), (NULL) AS t(a)", "1"]],
});
