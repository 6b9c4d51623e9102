import { encodeText } from "../../../runtime/columns/bytes.js";
import { asWords } from "../../../runtime/columns/select.js";
import { layoutOf, makeVector, type ValueArray, type Vector } from "../../../runtime/columns/vector.js";
import { type DataType, typeName } from "../../../runtime/data-type.js";
import { FlintsetError } from "../../../runtime/errors.js";
import { evenOffsets } from "../../arrow/buffers.js";
import { type ArrowData, type ArrowType, TypeId } from "../../arrow/model.js";
import { numberConverter, type Refuse } from "../../arrow/numbers.js";
import { timeConverter } from "../../arrow/times.js";
import { isUtf8 } from "../../text/utf8.js";
import { dataViewOf } from "../format/cursor.js";
import { Physical } from "../format/metadata.js";
import { convertDecimals } from "./decimals.js";
import type { LeafType } from "./leaf-types.js";
import type { Scratch } from "./scratch.js";
import { type Calendars, microsOfInt96, withCalendar } from "./times.js";

export interface Reading {
  readonly timeZone: string;
  readonly calendars: Calendars;
}

/** Turns decoded values into a vector of the declared type. It may overwrite them. */
export type Converter = (raw: Vector, scratch: Scratch) => Vector;

type ValuesConverter = (raw: Vector, scratch: Scratch, refuse: Refuse) => ValueArray;

/** Undefined if no stored value could be of the declared type. A value that would change is refused when it is met. */
export function converterFor(leaf: LeafType, to: DataType, path: string, reading: Reading): Converter | undefined {
  const refuse: Refuse = (_, value, advice) => {
    const wanted = to.kind === "long" ? "a Long" : `a value of type ${typeName(to)}`;
    const problem = `column '${path}' has ${value}, which is not exactly ${wanted}`;
    throw new FlintsetError("INVALID_EXTERNAL_TYPE", problem, { advice: advice ?? "Declare it as it is stored." });
  };
  if (layoutOf(to) === "bytes") return bytesConverter(leaf, to, refuse);
  const convert = valuesConverter(leaf, to, reading);
  return convert && ((raw, scratch) => makeVector(raw.length, { values: convert(raw, scratch, refuse) }));
}

/** Whether the converter leaves byte arrays as they are, and checks nothing. */
export function keepsBytes({ physical, arrow }: LeafType, to: DataType): boolean {
  return physical === Physical.bytes && (to.kind === "binary" || arrow.typeId === TypeId.utf8);
}

function bytesConverter({ arrow, width, isUuid }: LeafType, to: DataType, refuse: Refuse): Converter | undefined {
  if (arrow.typeId !== TypeId.utf8 && arrow.typeId !== TypeId.binary) return undefined;
  if (isUuid && to.kind === "string") return formatUuids;
  // Impala and Hive wrote strings without saying so.
  const isChecked = to.kind === "string" && arrow.typeId === TypeId.binary;
  return (raw) => {
    const offsets = width > 0 ? evenOffsets(raw.length, width) : raw.offsets;
    for (let row = 0; isChecked && row < raw.length; row++) {
      if (!isUtf8(raw.values as Uint8Array, offsets[row], offsets[row + 1])) refuse(row, "bytes that are not UTF-8");
    }
    return makeVector(raw.length, { values: raw.values, offsets });
  };
}

const UUID_LENGTH = 36;

function formatUuids({ length, values: bytes }: Vector, scratch: Scratch): Vector {
  const digits = encodeText("0123456789abcdef-");
  const values = scratch.array<Uint8Array>(Uint8Array, UUID_LENGTH * length);
  for (let from = 0, to = 0; from < 16 * length; from++) {
    const place = from & 15;
    if (place >= 4 && place <= 10 && place % 2 === 0) values[to++] = digits[16];
    values[to++] = digits[(bytes[from] as number) >> 4];
    values[to++] = digits[(bytes[from] as number) & 15];
  }
  return makeVector(length, { values, offsets: evenOffsets(length, UUID_LENGTH) });
}

function valuesConverter(leaf: LeafType, to: DataType, { timeZone, calendars }: Reading): ValuesConverter | undefined {
  const { physical } = leaf;
  // INT96 does not say whether it is an instant.
  const isLocal = physical === Physical.int96 && to.kind === "timestamp_ntz";
  const type = (isLocal ? { ...leaf.arrow, timezone: null } : leaf.arrow) as ArrowType;
  if (type.typeId === TypeId.bool) return to.kind === "boolean" ? (raw) => raw.values : undefined;
  if (type.typeId === TypeId.decimal)
    return to.kind === "decimal"
      ? (raw, scratch, refuse) => convertDecimals(raw, leaf, to, scratch, refuse)
      : undefined;
  const isInterval = type.typeId === TypeId.interval && physical === Physical.fixed;
  if (isInterval && to.kind === "year_month_interval") return monthsOfIntervals;
  const convert = numberConverter(type, to) ?? timeConverter(type, to, timeZone);
  if (convert === undefined) return undefined;
  const isLong = to.kind === "long" && type.typeId === TypeId.int && type.bitWidth === 64 && type.isSigned;
  return (raw, scratch, refuse) => {
    let values = raw.values;
    if (isLong) {
      const longs = scratch.array<Float64Array>(Float64Array, raw.length);
      if (toSmallLongs(asWords(values), longs)) return longs;
    } else if (physical === Physical.int96) values = microsOfInt96(raw, scratch, refuse);
    else if (isInterval) values = toArrowIntervals(raw, scratch);
    values = withCalendar(values, leaf, calendars, refuse);
    return convert({ type, values } as unknown as ArrowData, 0, raw.length, refuse);
  };
}

/** Says whether all were well within ±2^53. */
function toSmallLongs(halves: Int32Array, longs: Float64Array): boolean {
  let large = 0;
  for (let row = 0; row < longs.length; row++) {
    const high = halves[2 * row + 1];
    large |= high ^ (high >> 31);
    longs[row] = high * 2 ** 32 + (halves[2 * row] >>> 0);
  }
  return large < 2 ** 20;
}

/** An INTERVAL is months, days and milliseconds. Arrow's has nanoseconds in place of the last. */
function toArrowIntervals({ length, values }: Vector, scratch: Scratch): ValueArray {
  const view = dataViewOf(values as Uint8Array);
  const intervals = scratch.array<BigInt64Array>(BigInt64Array, 2 * length);
  for (let row = 0; row < length; row++) {
    intervals[2 * row] = view.getBigInt64(12 * row, true);
    intervals[2 * row + 1] = BigInt(view.getUint32(12 * row + 8, true)) * 1_000_000n;
  }
  return intervals;
}

const monthsOfIntervals: ValuesConverter = ({ length, values }, scratch, refuse) => {
  const parts = asWords(values);
  const months = scratch.array<Int32Array>(Int32Array, length);
  for (let row = 0; row < length; row++) {
    if (parts[3 * row + 1] !== 0 || parts[3 * row + 2] !== 0) refuse(row, "an interval with days or a time");
    months[row] = parts[3 * row];
  }
  return months;
};
