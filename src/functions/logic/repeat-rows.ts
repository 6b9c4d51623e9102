import type { Definition } from "../definition.js";

/** Gives its row a number of times. Plans use it; it has no name in SQL. */
export const repeatRows: Definition = {
  kind: "generator",
  names: ["repeat_rows"],
  signatures: ["(long) => @rows"],
  nulls: "never",
  columns: () => [],
  emit: (emitter, [times], yieldRow) => emitter.loop("0", times.code, () => yieldRow([])),
  examples: [],
};
