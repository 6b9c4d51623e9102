import type { BasicType } from "../basic-types.js";
import { ByteBuffer } from "../columns/bytes.js";
import type { ColumnBuilder } from "../columns/column-builder.js";
import { type ArrayType, type DataType, type MapType, type StructType, typeName } from "../data-type.js";
import { parseDate } from "../values/dates.js";
import { parseDecimal } from "../values/decimals.js";
import { intervalFromIso } from "../values/intervals.js";
import { parseTimestamp } from "../values/timestamps.js";
import { type Appender, basicAppender } from "./from-basic.js";
import { wrongValue } from "./misfit.js";

const FIRST_MILLISECOND = -62_135_596_800_000;
const LAST_MILLISECOND = 253_402_300_799_999;

// The SQL parsers forgive more than a row should: they would drop a time, a zone or a seventh digit.
const ISO_DATE = /^(?:\d{4}|[+-]\d{4,7})-\d\d-\d\d$/;
const ISO_DATE_TIME = /^(?:\d{4}|[+-]\d{4,6})-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,6}0*)?)?$/;

/** Appends a value that is not null, or throws a Misfit. */
export function scalarAppender(type: Exclude<DataType, ArrayType | MapType | StructType>): Appender {
  switch (type.kind) {
    case "null":
      return (_, value) => {
        throw wrongValue(value, "null");
      };
    case "binary":
      return (builder, value) => {
        if (!(value instanceof Uint8Array)) throw wrongValue(value, "a Uint8Array");
        builder.appendBytes(value, 0, value.length);
      };
    case "timestamp":
      return appendDate;
    case "decimal":
      return textAppender(
        `a string that holds a Decimal<${type.precision}, ${type.scale}>`,
        fromBytes((bytes, start, end) => parseDecimal(bytes, start, end, type.precision, type.scale, "exact")),
        `It may have ${type.precision - type.scale} digits before the point and ${type.scale} after it.`,
      );
    case "date":
      return textAppender('a LocalDate such as "2024-12-31"', fromBytes(parseDate, ISO_DATE));
    case "timestamp_ntz":
      return textAppender(
        'a LocalDateTime such as "2024-12-31T23:59:59.999999"',
        fromBytes((bytes, start, end) => parseTimestamp(bytes, start, end, undefined), ISO_DATE_TIME),
      );
    case "year_month_interval":
    case "day_time_interval":
      return textAppender(`an ISO 8601 duration that fits an ${typeName(type)}`, (text) => intervalFromIso(text, type));
    default:
      return basicAppender(type as BasicType);
  }
}

function appendDate(builder: ColumnBuilder, value: unknown): void {
  const time = value instanceof Date ? value.getTime() : NaN;
  if (!(time >= FIRST_MILLISECOND && time <= LAST_MILLISECOND))
    throw wrongValue(value, "a Date in the years 1 to 9999");
  builder.appendBigInt(BigInt(time) * 1000n);
}

type Parsed = number | bigint | undefined;

function fromBytes(
  parse: (bytes: Uint8Array, start: number, end: number) => Parsed,
  shape?: RegExp,
): (text: string) => Parsed {
  const buffer = new ByteBuffer();
  return (text) => {
    if (shape && !shape.test(text)) return undefined;
    buffer.clear().appendText(text);
    return parse(buffer.bytes, 0, buffer.length);
  };
}

function textAppender(wanted: string, parse: (text: string) => Parsed, advice?: string): Appender {
  return (builder, value) => {
    const parsed = typeof value === "string" ? parse(value) : undefined;
    if (parsed === undefined) throw wrongValue(value, wanted, advice);
    if (typeof parsed === "bigint") builder.appendBigInt(parsed);
    else builder.appendNumber(parsed);
  };
}
