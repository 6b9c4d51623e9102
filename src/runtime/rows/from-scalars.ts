import { ByteBuffer } from "../columns/bytes.js";
import type { ColumnBuilder } from "../columns/column-builder.js";
import {
  type ArrayType,
  type DataType,
  type MapType,
  type StringType,
  type StructType,
  typeName,
} from "../data-type.js";
import { parseDate } from "../values/dates.js";
import { parseDecimal } from "../values/decimals.js";
import { intervalFromIso } from "../values/intervals.js";
import { parseTimestamp } from "../values/timestamps.js";
import { describeValue, wrongValue } from "./misfit.js";

export type Appender = (builder: ColumnBuilder, value: unknown) => void;

const FIRST_MILLISECOND = -62_135_596_800_000;
const LAST_MILLISECOND = 253_402_300_799_999;

// The SQL parsers forgive more than a row should: they would drop a time, a zone or a seventh digit.
const ISO_DATE = /^(?:\d{4}|[+-]\d{4,7})-\d\d-\d\d$/;
const ISO_DATE_TIME = /^(?:\d{4}|[+-]\d{4,6})-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,6}0*)?)?$/;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** Appends a value that is not null, or throws a Misfit. */
export function scalarAppender(type: Exclude<DataType, ArrayType | MapType | StructType>): Appender {
  switch (type.kind) {
    case "null":
      return (_, value) => {
        throw wrongValue(value, "null");
      };
    case "boolean":
      return (builder, value) => {
        if (typeof value !== "boolean") throw wrongValue(value, "a boolean");
        builder.appendNumber(+value);
      };
    case "byte":
      return integerAppender("a Byte", 2 ** 7);
    case "short":
      return integerAppender("a Short", 2 ** 15);
    case "int":
      return integerAppender("an Int", 2 ** 31);
    case "long":
      return appendLong;
    case "bigint":
      return appendBigInt;
    case "float":
      return appendFloat;
    case "double":
      return appendDouble;
    case "string":
      return stringAppender(type);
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
  }
}

function integerAppender(name: string, limit: number): Appender {
  return (builder, value) => {
    if (typeof value !== "number" || (value | 0) !== value || value < -limit || value >= limit) {
      throw wrongValue(value, name, `That is a whole number from ${-limit} to ${limit - 1}.`);
    }
    const row = builder.addRow();
    builder.values[row] = value;
  };
}

function appendLong(builder: ColumnBuilder, value: unknown): void {
  if (!Number.isSafeInteger(value)) {
    throw wrongValue(value, "a Long", "That is a whole number below 2^53 in size. For all 64 bits, declare a bigint.");
  }
  // Adding zero makes -0 into 0.
  appendDouble(builder, (value as number) + 0);
}

function appendBigInt(builder: ColumnBuilder, value: unknown): void {
  if (typeof value === "bigint" && BigInt.asIntN(64, value) === value) builder.appendBigInt(value);
  else if (Number.isSafeInteger(value)) builder.appendBigInt(BigInt(value as number));
  else throw wrongValue(value, "a bigint of 64 bits or a safe integer");
}

function appendFloat(builder: ColumnBuilder, value: unknown): void {
  if (typeof value !== "number" || Number.isFinite(value) !== Number.isFinite(Math.fround(value))) {
    throw wrongValue(value, "a number in the range of a Float");
  }
  builder.appendNumber(value);
}

function appendDouble(builder: ColumnBuilder, value: unknown): void {
  if (typeof value !== "number") throw wrongValue(value, "a number");
  const row = builder.addRow();
  builder.values[row] = value;
}

function appendDate(builder: ColumnBuilder, value: unknown): void {
  const time = value instanceof Date ? value.getTime() : NaN;
  if (!(time >= FIRST_MILLISECOND && time <= LAST_MILLISECOND))
    throw wrongValue(value, "a Date in the years 1 to 9999");
  builder.appendBigInt(BigInt(time) * 1000n);
}

function stringAppender({ values }: StringType): Appender {
  const allowed = values && new Set<unknown>(values);
  return (builder, value) => {
    if (allowed && !allowed.has(value)) throw wrongValue(value, `one of ${values.map(describeValue).join(", ")}`);
    if (typeof value !== "string") throw wrongValue(value, "a string");
    builder.appendText(value);
    const isAscii = builder.offsets[builder.length] - builder.offsets[builder.length - 1] === value.length;
    if (!isAscii && LONE_SURROGATE.test(value)) {
      throw wrongValue(value, "well-formed text", "It holds half a surrogate pair. Repair it with toWellFormed().");
    }
  };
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
