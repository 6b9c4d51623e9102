import { defineAggregate } from "../definition.js";
import { countOf } from "./compose.js";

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
