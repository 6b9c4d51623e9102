import type { Datum } from "../../runtime/columns/datum.js";
import type { DataType } from "../../runtime/data-type.js";
import { formatDate } from "../../runtime/values/dates.js";
import { formatDecimal } from "../../runtime/values/decimals.js";
import { formatTimestamp } from "../../runtime/values/timestamps.js";
import type { Cell, Dialect } from "./dialect.js";

/** A value with no children as a driver binds it, with nothing lost. */
export function cellOf(datum: Datum, type: DataType, dialect: Dialect): Cell {
  switch (type.kind) {
    case "boolean":
    case "byte":
    case "short":
    case "int":
    case "long":
      return BigInt(datum as number);
    case "decimal":
      return formatDecimal(datum as bigint, type.scale);
    case "date":
      return formatDate(datum as number);
    case "timestamp":
      return dialect.instant(formatTimestamp(datum as bigint, undefined));
    case "timestamp_ntz":
      return formatTimestamp(datum as bigint, undefined);
    default:
      return datum as Cell;
  }
}
