import type { ColumnBuilder } from "../../columns/column-builder.js";
import { isNullAt } from "../../columns/vector.js";
import { fail } from "../../errors.js";
import { describeValue } from "../../rows/misfit.js";
import { rowValueReader } from "../../rows/to-rows.js";
import type { ElementSet } from "./element-set.js";

/** Refuses the keys of a new map if one is null or repeated, and makes a negative zero positive. */
export function checkMapKeys(keys: ColumnBuilder, seen: ElementSet): void {
  seen.clear();
  for (let row = 0; row < keys.length; row++) {
    if (isNullAt(keys, row)) fail("NULL_MAP_KEY", "a map's key is null", "Filter it out, or replace it with coalesce.");
    if (!seen.add(keys, row)) {
      const key = describeValue(rowValueReader(keys.type)(keys, row));
      fail("DUPLICATED_MAP_KEY", `a map has the same key twice: ${key}`, "Remove one of the entries first.");
    }
    if (keys.layout === "number" && keys.values[row] === 0) keys.values[row] = 0;
  }
}
