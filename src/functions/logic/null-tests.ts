import { not } from "../../code/value.js";
import { defineScalar } from "../definition.js";

/** Whether a value is null. */
export const isnull = defineScalar({
  names: ["isnull"],
  signatures: ["(any) => boolean"],
  nulls: "never",
  neverFails: true,
  columnName: ([value]) => `(${value} IS NULL)`,
  emit: (_, [value]) => value.isNull,
  examples: [["NULL IS NULL", "true"]],
});

/** Whether a value is not null. A filter on this makes the column non-nullable. */
export const isnotnull = defineScalar({
  names: ["isnotnull"],
  signatures: ["(any) => boolean"],
  nulls: "never",
  neverFails: true,
  columnName: ([value]) => `(${value} IS NOT NULL)`,
  emit: (_, [value]) => not(value.isNull),
  examples: [["'' IS NOT NULL", "true"]],
});
