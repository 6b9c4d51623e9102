import { FlintsetError } from "../../runtime/errors.js";
import { defineAggregate } from "../definition.js";

/** The analyser answers both functions wherever there are grouping sets, so no other call has a meaning. */
export function refuseGrouping(): never {
  throw new FlintsetError("UNSUPPORTED_GROUPING_EXPRESSION", "grouping or grouping_id is used with no grouping sets", {
    advice: "Group with rollup, cube or GROUPING SETS.",
  });
}

/** Under `rollup` or `cube`, 1 in the rows that total over this key, and 0 in those that are grouped by it. */
export const grouping = defineAggregate({
  names: ["grouping"],
  signatures: ["(any) => byte"],
  nulls: "never",
  compose: refuseGrouping,
  examples: [["SELECT grouping(a) AS g FROM VALUES (7) AS t(a) GROUP BY ROLLUP (a) ORDER BY g DESC LIMIT 1", "1"]],
});

/** The `grouping` of each key as the bits of one number, the first key's highest. Give all the keys in order, or none. */
export const groupingId = defineAggregate({
  names: ["grouping_id"],
  signatures: ["(...any) => long"],
  nulls: "never",
  compose: refuseGrouping,
  examples: [["SELECT grouping_id() FROM VALUES (7, 8) AS t(a, b) GROUP BY a, b GROUPING SETS ((b))", "2"]],
});
