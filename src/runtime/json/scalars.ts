import { decodeText } from "../columns/bytes.js";
import type { DataType } from "../data-type.js";
import { parseDate } from "../values/dates.js";
import { parseInterval } from "../values/intervals.js";
import { parseInteger } from "../values/numbers.js";
import { parseTimestamp } from "../values/timestamps.js";
import type { TimeZone } from "../values/zones.js";
import { appenderOf, appendVerbatim, basicTextAppender } from "./basic-scalars.js";
import type { Appender } from "./reader.js";
import { QUOTE } from "./scanner.js";
import { JsonString } from "./strings.js";

/** The seconds from 1970 to the year 1 and to the year 10000. */
const FIRST_SECOND = -62_135_596_800;
const END_SECOND = 253_402_300_800;

/** Reads bare text in a type's standard spelling. Binary values are in Base64. */
export function textAppender(type: DataType, zone: TimeZone, rounding: "exact" | "halfUp" = "halfUp"): Appender {
  switch (type.kind) {
    case "binary":
      return appendBase64;
    case "date":
      return appenderOf(parseDate);
    case "timestamp":
      return appenderOf((bytes, start, end) => parseTimestamp(bytes, start, end, zone));
    case "timestamp_ntz":
      return appenderOf((bytes, start, end) => parseTimestamp(bytes, start, end, undefined));
    case "year_month_interval":
    case "day_time_interval":
      return appenderOf((bytes, start, end) => parseInterval(bytes, start, end, type));
    default:
      return basicTextAppender(type, rounding);
  }
}

/** Reads the text inside a JSON string. */
export function jsonKey(type: DataType, zone: TimeZone, append = textAppender(type, zone)): Appender {
  const text = new JsonString();
  return (builder, bytes, start, end) => {
    text.read(bytes, start, end);
    return append(builder, text.bytes, text.start, text.end);
  };
}

/** Reads a JSON value by Spark's rules for which values suit which types. `append` reads the value's text. */
export function jsonScalar(type: DataType, zone: TimeZone, append = textAppender(type, zone)): Appender {
  const fromString = jsonKey(type, zone, append);
  const choose =
    (quoted: Appender | undefined, bare: Appender | undefined): Appender =>
    (builder, bytes, start, end) =>
      (bytes[start] === QUOTE ? quoted : bare)?.(builder, bytes, start, end) ?? false;
  switch (type.kind) {
    case "string":
    case "decimal":
      return choose(fromString, append);
    case "float":
    case "double":
      // Of strings, only those that end in a letter: NaN and the infinities.
      return choose(
        (builder, bytes, start, end) => bytes[end - 2] > 0x40 && fromString(builder, bytes, start, end),
        append,
      );
    case "timestamp":
      return choose(fromString, appenderOf(parseEpochSeconds));
    case "boolean":
      return choose(
        undefined,
        (builder, bytes, start, end) => bytes[start] > 0x60 && append(builder, bytes, start, end),
      );
    case "byte":
    case "short":
    case "int":
    case "long":
    case "bigint":
      return choose(undefined, append);
    default:
      return choose(fromString, undefined);
  }
}

const appendBase64: Appender = (builder, bytes, start, end) => {
  let binary: string;
  try {
    binary = atob(decodeText(bytes, start, end));
  } catch {
    return false;
  }
  const decoded = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  return appendVerbatim(builder, decoded, 0, decoded.length);
};

function parseEpochSeconds(bytes: Uint8Array, start: number, end: number): bigint | undefined {
  const seconds = parseInteger(bytes, start, end);
  return seconds !== undefined && seconds >= FIRST_SECOND && seconds < END_SECOND
    ? BigInt(seconds) * 1_000_000n
    : undefined;
}
