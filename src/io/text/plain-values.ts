import type { ColumnBuilder } from "../../runtime/columns/column-builder.js";
import type { DataType } from "../../runtime/data-type.js";
import { readIsoDate } from "../../runtime/values/dates.js";
import { twoDigits } from "../../runtime/values/digits.js";
import { EXACT_POWERS } from "../../runtime/values/numbers.js";
import { type TimeZone, timeZoneOf } from "../../runtime/values/zones.js";
import { NO_POINT, pointOf } from "./hot.js";
import type { Spelling } from "./values.js";

/**
 * Stores cells from `row` on while they are in their commonest spelling, with no call or BigInt for each, and returns
 * the first row that is not. The builder has room for them all.
 */
export type PlainReader = (builder: ColumnBuilder, bytes: Uint8Array, spans: Int32Array, row: number) => number;

const MINUS = 0x2d;
const POINT = 0x2e;
const COLON = 0x3a;
const ZERO = 0x30;
const WORD = 2 ** 32;

export function plainReader(type: DataType, spelling: Spelling, quote: number): PlainReader | undefined {
  let words: Int32Array = new Int32Array(0);
  const wordsOf = ({ values }: ColumnBuilder): Int32Array =>
    words.buffer === values.buffer ? words : (words = new Int32Array(values.buffer));
  switch (type.kind) {
    case "boolean":
      return (builder, bytes, spans, row) => readBooleans(bytes, spans, row, builder.values as Uint8Array);
    case "bigint":
      return (builder, bytes, spans, row) => readScaled(bytes, spans, row, wordsOf(builder), 2, NO_POINT, 19, 0);
    case "decimal": {
      const point = pointOf(spelling.decimalMark);
      return (builder, bytes, spans, row) =>
        readScaled(
          bytes,
          spans,
          row,
          wordsOf(builder),
          builder.layout === "wide" ? 4 : 2,
          point,
          type.precision,
          type.scale,
        );
    }
    case "date":
      if (spelling.dateFormat !== undefined) return undefined;
      return (builder, bytes, spans, row) => readDates(bytes, spans, row, builder.values as Int32Array, quote);
    case "timestamp":
    case "timestamp_ntz": {
      if (spelling.timestampFormat !== undefined) return undefined;
      const zone = type.kind === "timestamp" ? timeZoneOf(spelling.timeZone) : undefined;
      return (builder, bytes, spans, row) => readTimestamps(bytes, spans, row, wordsOf(builder), quote, zone);
    }
    default:
      return undefined;
  }
}

function readBooleans(bytes: Uint8Array, spans: Int32Array, row: number, target: Uint8Array): number {
  for (; 2 * row < spans.length; row++) {
    const at = spans[2 * row];
    const length = spans[2 * row + 1] - at;
    const word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3] | 0x20202020;
    // Bitwise, since which of the two it is cannot be predicted.
    const isTrue = +(word === 0x74727565) & +(length === 4);
    const isFalse = +(word === 0x66616c73) & +(length === 5) & +((bytes[at + 4] | 0x20) === 0x65);
    if ((isTrue | isFalse) === 0) break;
    target[row] = isTrue;
  }
  return row;
}

/** `width` is how many words a value takes. */
function readScaled(
  bytes: Uint8Array,
  spans: Int32Array,
  row: number,
  words: Int32Array,
  width: number,
  point: number,
  precision: number,
  scale: number,
): number {
  const bound = precision > 15 ? Number.MAX_SAFE_INTEGER : EXACT_POWERS[precision];
  for (; 2 * row < spans.length; row++) {
    const end = spans[2 * row + 1];
    const negative = +(bytes[spans[2 * row]] === MINUS);
    const first = spans[2 * row] + negative;
    let at = first;
    let value = 0;
    let shift = scale;
    for (let digit; at < end && (digit = bytes[at] - ZERO) >>> 0 < 10; at++) value = value * 10 + digit;
    if (at === first) break;
    if (at + 1 < end && bytes[at] === point) {
      shift -= end - ++at;
      for (let digit; at < end && (digit = bytes[at] - ZERO) >>> 0 < 10; at++) value = value * 10 + digit;
    }
    if (at !== end || shift >>> 0 > 22 || (value *= EXACT_POWERS[shift]) >= bound) break;
    value *= 1 - 2 * negative;
    storeInteger(words, width * row, value);
    if (width === 4) words[4 * row + 2] = words[4 * row + 3] = value < 0 ? -1 : 0;
  }
  return row;
}

function readDates(bytes: Uint8Array, spans: Int32Array, row: number, target: Int32Array, quote: number): number {
  for (; 2 * row < spans.length; row++) {
    const quoted = +(bytes[spans[2 * row]] === quote);
    const at = spans[2 * row] + quoted;
    const days = spans[2 * row + 1] - quoted - at === 10 ? readIsoDate(bytes, at) : undefined;
    if (days === undefined) break;
    target[row] = days;
  }
  return row;
}

/** Takes `yyyy-MM-dd HH:mm:ss`, with a `T`, a fraction or a `Z` if it has them. */
function readTimestamps(
  bytes: Uint8Array,
  spans: Int32Array,
  row: number,
  words: Int32Array,
  quote: number,
  zone: TimeZone | undefined,
): number {
  for (; 2 * row < spans.length; row++) {
    const quoted = +(bytes[spans[2 * row]] === quote);
    const start = spans[2 * row] + quoted;
    const end = spans[2 * row + 1] - quoted;
    if (end - start < 19 || bytes[start + 13] !== COLON || bytes[start + 16] !== COLON) break;
    const days = bytes[start + 10] === 0x20 || bytes[start + 10] === 0x54 ? readIsoDate(bytes, start) : undefined;
    const hour = twoDigits(bytes, start + 11);
    const minute = twoDigits(bytes, start + 14);
    const second = twoDigits(bytes, start + 17);
    if (days === undefined || hour >>> 0 > 23 || minute >>> 0 > 59 || second >>> 0 > 59) break;
    let at = start + 19;
    let fraction = 0;
    if (at < end && bytes[at] === POINT) {
      for (let digit; ++at < end && (digit = bytes[at] - ZERO) >>> 0 < 10;) fraction = fraction * 10 + digit;
      if (at > start + 26) break;
      fraction *= EXACT_POWERS[start + 26 - at];
    }
    if (at < end && (zone === undefined || at + 1 < end || bytes[at] !== 0x5a)) break;
    const local = days * 86_400 + hour * 3600 + minute * 60 + second;
    const micros = (zone === undefined || at < end ? local : zone.toInstant(local)) * 1e6 + fraction;
    // Well inside 2^53, so that the product above was exact too.
    if (Math.abs(micros) > 9e15) break;
    storeInteger(words, 2 * row, micros);
  }
  return row;
}

/** Stores a safe integer as 64 bits, low word first. */
function storeInteger(words: Int32Array, at: number, value: number): void {
  words[at] = value;
  words[at + 1] = Math.floor(value / WORD);
}
