import type { DataType } from "../../runtime/data-type.js";
import { readIsoDate } from "../../runtime/values/dates.js";
import { twoDigits } from "../../runtime/values/digits.js";
import { EXACT_POWERS } from "../../runtime/values/numbers.js";
import { type TimeZone, timeZoneOf } from "../../runtime/values/zones.js";
import type { Spelling } from "./basic-values.js";
import { basicPlainReader, type PlainReader, storeInteger, wordViewer } from "./plain-values.js";

const POINT = 0x2e;
const COLON = 0x3a;
const ZERO = 0x30;

/** The quick reader of a type's commonest spelling, if it has one. */
export function plainReader(type: DataType, spelling: Spelling, quote: number): PlainReader | undefined {
  switch (type.kind) {
    case "date":
      if (spelling.dateFormat !== undefined) return undefined;
      return (builder, bytes, spans, row) => readDates(bytes, spans, row, builder.values as Int32Array, quote);
    case "timestamp":
    case "timestamp_ntz": {
      if (spelling.timestampFormat !== undefined) return undefined;
      const zone = type.kind === "timestamp" ? timeZoneOf(spelling.timeZone) : undefined;
      const wordsOf = wordViewer();
      return (builder, bytes, spans, row) => readTimestamps(bytes, spans, row, wordsOf(builder), quote, zone);
    }
    default:
      return basicPlainReader(type, spelling);
  }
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
