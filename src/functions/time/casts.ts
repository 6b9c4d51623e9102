import { typeConstant } from "../../code/access.js";
import type { Emitter } from "../../code/emitter.js";
import { scalarValue, type Value } from "../../code/value.js";
import type { DataType } from "../../runtime/data-type.js";
import { type IntervalType, unitSize } from "../../runtime/values/intervals.js";
import { decimalType, DOUBLE, isDateTime, isFloating, isNumeric, LONG, TIMESTAMP } from "../../schema/data-types.js";
import { exactRatio, isInterval, optionalZone, orFail, orNull, zoneFor } from "./support.js";

/** Any count of microseconds, as seconds. */
const EXACT_SECONDS = decimalType(19, 6);

/** Whether a type is a date, a timestamp or an interval. */
export function isTimeType(type: DataType): boolean {
  return isDateTime(type) || isInterval(type);
}

/** Whether Spark allows a cast between two types that are not null, at least one of which is a time type. */
export function canCastTime(from: DataType, to: DataType): boolean {
  if (from.kind === to.kind || from.kind === "string" || to.kind === "string") return true;
  if (isDateTime(from) && isDateTime(to)) return true;
  const [time, other] = isTimeType(from) ? [from, to] : [to, from];
  return isNumeric(other) && (time.kind === "timestamp" || (isInterval(time) && !isFloating(other)));
}

/** Whether a cast that `canCastTime` allows fails for some values. */
export function timeCastCanFail(from: DataType, to: DataType): boolean {
  // A date can lie further out than any timestamp, and a zone's offset can push a timestamp past the last.
  if (isDateTime(from) && isDateTime(to)) return to.kind !== from.kind && to.kind !== "date";
  return !isTimeType(from) || (isNumeric(to) && !isFloating(to) && to.kind !== "long" && to.kind !== "bigint");
}

/**
 * Writes a cast that `canCastTime` allows, of a value that is not null. Where it fails, a `tolerant` one gives null.
 * A cast to a number gives a long, double or decimal, which the caller must then cast to the type that it wants.
 */
export function emitTimeCast(emitter: Emitter, value: Value, to: DataType, tolerant: boolean): Value {
  const from = value.type;
  const settle = (code: string, failure: () => string): Value => orFail(emitter, to, code, tolerant, failure);
  if (from.kind === "string") {
    return settle(fromText(emitter, value, to), () => emitter.call("failTextToTime", value, typeConstant(emitter, to)));
  }
  if (isNumeric(from)) {
    const number = `Number(${value.code})${from.kind === "decimal" ? ` / 1e${from.scale}` : ""}`;
    return settle(fromNumber(emitter, value, to), () =>
      emitter.call("failNumberToTime", number, typeConstant(emitter, to)),
    );
  }
  if (to.kind === "string") return toText(emitter, value, to);
  if (isNumeric(to)) return toNumber(emitter, value, to);
  if (tolerant && from.kind === "date" && to.kind !== "date") {
    const seconds = `${zoneFor(emitter, to)}.startOfDay(${value.code} * 86400)`;
    return orNull(emitter, to, emitter.call("tryMicrosOf", seconds, "0"));
  }
  return scalarValue(to, emitter.const(isInterval(to) ? truncate(value, to) : betweenDateTimes(emitter, value, to)));
}

function fromText(emitter: Emitter, text: Value, to: DataType): string {
  if (to.kind === "date") return emitter.call("parseDate", text);
  if (isInterval(to)) return emitter.call("parseInterval", text, typeConstant(emitter, to));
  return emitter.call("parseTimestamp", text, optionalZone(emitter, to));
}

function toText(emitter: Emitter, value: Value, to: DataType): Value {
  const { type } = value;
  if (type.kind === "date") return emitter.callForBytes(to, "writeDate", value);
  if (isInterval(type)) return emitter.callForBytes(to, "writeInterval", value, typeConstant(emitter, type));
  return emitter.callForBytes(to, "writeTimestamp", value, optionalZone(emitter, type));
}

/** A number counts seconds for a timestamp, and an interval's last unit. */
function fromNumber(emitter: Emitter, value: Value, to: DataType): string {
  if (isFloating(value.type)) return emitter.call("doubleToTimestamp", value);
  const { numerator, denominator } = exactRatio(value);
  if (!isInterval(to)) {
    if (denominator !== "1n") return emitter.call("fitTime64", `${numerator} * 1000000n / ${denominator}`);
    return emitter.call("tryMicrosOf", `Number(${value.code})`, "0");
  }
  const rounded = emitter.call("roundIntervalRatio", `${numerator} * ${unitSize(to.to)}n`, denominator);
  const count = to.to === "second" ? rounded : `${rounded} / ${unitSize(to.to)}n * ${unitSize(to.to)}n`;
  return emitter.call(to.kind === "year_month_interval" ? "fitTime32" : "fitTime64", count);
}

function toNumber(emitter: Emitter, { type, code }: Value, to: DataType): Value {
  const named = (as: DataType, number: string): Value => scalarValue(as, emitter.const(number));
  if (to.kind === "decimal" && (!isInterval(type) || type.to === "second")) return named(EXACT_SECONDS, code);
  if (isFloating(to)) return named(DOUBLE, `Number(${code}) / 1e6`);
  if (!isInterval(type)) return named(LONG, emitter.call("secondsOf", code));
  if (type.kind === "year_month_interval") return named(LONG, `(${code} / ${unitSize(type.to)}) | 0`);
  return named(LONG, `Number(${code} / ${unitSize(type.to)}n)`);
}

/** Drops what is finer than an interval type's last unit. */
function truncate({ type, code }: Value, to: IntervalType): string {
  if (unitSize((type as IntervalType).to) >= unitSize(to.to)) return code;
  return `${code} - ${code} % ${unitSize(to.to)}${to.kind === "day_time_interval" ? "n" : ""}`;
}

function betweenDateTimes(emitter: Emitter, value: Value, to: DataType): string {
  if (value.type.kind === to.kind) return value.code;
  if (value.type.kind === "date") return emitter.call("dateToTimestamp", value, zoneFor(emitter, to));
  if (to.kind === "date") return emitter.call("timestampToDate", value, zoneFor(emitter, value.type));
  const zone = zoneFor(emitter, TIMESTAMP);
  return emitter.call(to.kind === "timestamp" ? "toInstantMicros" : "toLocalMicros", value, zone);
}
