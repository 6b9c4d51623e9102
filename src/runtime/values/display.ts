import { decodeText } from "../columns/bytes.js";
import type { Datum } from "../columns/datum.js";
import type { DataType } from "../data-type.js";
import { formatDate } from "./dates.js";
import { formatDecimal } from "./decimals.js";
import { formatInterval } from "./intervals.js";
import { formatDouble, formatFloat } from "./numbers-format.js";
import { formatTimestamp } from "./timestamps.js";
import { timeZoneOf } from "./zones.js";

function decodeBinary(bytes: Uint8Array): string {
  return decodeText(bytes, 0, bytes.length);
}

/** A value as Spark casts it to a string. `nullText` and `binaryText` apply at any depth. */
export function displayDatum(
  datum: Datum,
  type: DataType,
  timeZone: string,
  nullText: string,
  binaryText: (bytes: Uint8Array) => string = decodeBinary,
): string {
  if (datum === null) return nullText;
  const display = (part: Datum, partType: DataType): string =>
    displayDatum(part, partType, timeZone, nullText, binaryText);
  switch (type.kind) {
    case "float":
      return formatFloat(datum as number);
    case "double":
      return formatDouble(datum as number);
    case "decimal":
      return formatDecimal(datum as bigint, type.scale);
    case "binary":
      return binaryText(datum as Uint8Array);
    case "date":
      return formatDate(datum as number);
    case "timestamp":
      return formatTimestamp(datum as bigint, timeZoneOf(timeZone));
    case "timestamp_ntz":
      return formatTimestamp(datum as bigint, undefined);
    case "year_month_interval":
    case "day_time_interval":
      return formatInterval(datum as number | bigint, type);
    case "array":
      return `[${(datum as Datum[]).map((element) => display(element, type.element)).join(", ")}]`;
    case "map": {
      const entries = datum as [Datum, Datum][];
      return `{${entries.map(([key, value]) => `${display(key, type.key)} -> ${display(value, type.value)}`).join(", ")}}`;
    }
    case "struct":
      return `{${type.fields.map((field, index) => display((datum as Datum[])[index], field.type)).join(", ")}}`;
    default:
      return String(datum);
  }
}
