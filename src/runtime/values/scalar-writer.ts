import type { ByteBuffer } from "../columns/bytes.js";
import { readDatum } from "../columns/datum.js";
import { layoutOf, readWide, type Vector } from "../columns/vector.js";
import type { DataType } from "../data-type.js";
import { writeDecimal, writeScaled } from "../kernels/casts/to-text.js";
import { writeDate } from "./dates.js";
import { writeDigits, writeFraction } from "./digits.js";
import { formatInterval } from "./intervals.js";
import { fractionOf } from "./micros.js";
import { formatDouble, formatFloat } from "./numbers.js";
import { TimeFormatter } from "./patterns/format.js";
import { timeZoneOf } from "./zones.js";

export type TextWriter = (out: ByteBuffer, vector: Vector, row: number) => void;

export interface TimeSpelling {
  readonly timeZone: string;
  readonly dateFormat?: string;
  readonly timestampFormat?: string;
  readonly timestampNTZFormat?: string;
  /** Whether a timestamp with no pattern has six digits of a second where three would lose some. */
  readonly keepsMicros?: boolean;
}

/** Writes a value that is not null, a string or nested, as CSV and JSON spell it but without quotes. */
export function scalarWriter(type: DataType, spelling: TimeSpelling): TextWriter {
  switch (type.kind) {
    case "boolean":
      return (out, { values }, row) => out.appendText(values[row] === 0 ? "false" : "true");
    case "byte":
    case "short":
    case "int":
    case "long":
      return (out, { values }, row) => writeInteger(out, values[row] as number);
    case "bigint":
    case "decimal": {
      const scale = type.kind === "decimal" ? type.scale : 0;
      if (layoutOf(type) === "wide")
        return (out, { values }, row) => writeDecimal(out, readWide(values as BigInt64Array, row), scale);
      return (out, { values }, row) => writeDecimal(out, values[row] as bigint, scale);
    }
    case "float":
      return (out, { values }, row) => out.appendText(formatFloat(values[row] as number));
    case "double":
      return (out, { values }, row) => writeDouble(out, values[row] as number);
    case "binary":
      return (out, vector, row) => {
        const bytes = readDatum(vector, row, type) as Uint8Array;
        out.appendText(btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")));
      };
    case "date": {
      if (spelling.dateFormat === undefined) return (out, { values }, row) => writeDate(out, values[row] as number);
      const formatter = new TimeFormatter(spelling.dateFormat);
      return (out, { values }, row) => formatter.writeDate(out, values[row] as number);
    }
    case "timestamp":
    case "timestamp_ntz":
      return timestampWriter(type.kind === "timestamp", spelling);
    case "year_month_interval":
    case "day_time_interval":
      return (out, { values }, row) => out.appendText(formatInterval(values[row], type));
    default:
      return () => {};
  }
}

function writeInteger(out: ByteBuffer, value: number): void {
  if (value >= 0 && value < 2 ** 31) writeDigits(out, value | 0, 1);
  else writeScaled(out, value, 0);
}

/** Text of up to 13 digits that reads back as the number is its shortest, and needs no string. */
function writeDouble(out: ByteBuffer, value: number): void {
  const magnitude = Math.abs(value);
  const millionths = Math.round(magnitude * 1e6);
  if (!(magnitude >= 1e-3 && magnitude < 1e7 && millionths / 1e6 === magnitude))
    return out.appendText(formatDouble(value));
  if (value < 0) out.push(0x2d);
  const whole = magnitude | 0;
  writeDigits(out, whole, 1);
  if (whole === magnitude) out.appendText(".0");
  else writeFraction(out, (millionths - whole * 1e6) | 0);
}

function timestampWriter(isZoned: boolean, spelling: TimeSpelling): TextWriter {
  const zone = isZoned ? timeZoneOf(spelling.timeZone) : undefined;
  const pattern = isZoned ? spelling.timestampFormat : spelling.timestampNTZFormat;
  const [millis, micros] = ["SSS", spelling.keepsMicros ? "SSSSSS" : "SSS"].map(
    (fraction) => new TimeFormatter(pattern ?? `yyyy-MM-dd'T'HH:mm:ss.${fraction}${isZoned ? "XXXXX" : ""}`),
  );
  return (out, { values }, row) => {
    const value = values[row] as bigint;
    (fractionOf(value) % 1000 === 0 ? millis : micros).writeTimestamp(out, value, zone);
  };
}
