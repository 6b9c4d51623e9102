import type { Emitter } from "../../code/emitter.js";
import { quote } from "../../code/quote.js";
import { nullValue, scalarValue, type Value } from "../../code/value.js";
import type { Expression } from "../../plan/expression.js";
import { type DataType, typeName } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import type { IntervalType } from "../../runtime/values/intervals.js";
import { lookUp } from "./lookups.js";

export function isInterval(type: DataType): type is IntervalType {
  return type.kind === "year_month_interval" || type.kind === "day_time_interval";
}

/** Code for the zone whose clocks a type is read on. A TIMESTAMP_NTZ is stored as if it were in UTC. */
export function zoneFor(emitter: Emitter, type: DataType): string {
  return lookUp(emitter, "timeZoneOf", type.kind === "timestamp_ntz" ? "UTC" : emitter.timeZone);
}

/** Code for the session's zone, or for none where a type has none. */
export function optionalZone(emitter: Emitter, type: DataType): string {
  return type.kind === "timestamp" ? zoneFor(emitter, type) : "undefined";
}

/** The value of code that gives undefined for null. */
export function orNull(emitter: Emitter, type: DataType, code: string): Value {
  const result = emitter.const(code, "maybe");
  const isNull = emitter.const(`${result} === undefined`, "isNull");
  return scalarValue(type, emitter.const(`${result} ?? ${nullValue(type).code}`), isNull);
}

/** The value of code that gives undefined where it fails. That is null if `tolerant`, and otherwise runs `failure`. */
export function orFail(
  emitter: Emitter,
  type: DataType,
  code: string,
  tolerant: boolean,
  failure: () => string,
): Value {
  return tolerant ? orNull(emitter, type, code) : scalarValue(type, emitter.const(`${code} ?? ${failure()}`));
}

/** Code for a whole number, checked to be one that a `long` holds exactly. */
export function exactLong(emitter: Emitter, code: string): string {
  const count = emitter.const(code, "count");
  return `Number.isSafeInteger(${count}) ? ${count} : ${emitter.call("failPrecisionLoss", quote("the result"))}`;
}

/** An integer or decimal as code for a bigint, and the power of ten that it is to be divided by. */
export function exactRatio({ type, code }: Value): { numerator: string; denominator: string } {
  if (type.kind === "decimal") return { numerator: code, denominator: `${10n ** BigInt(type.scale)}n` };
  return { numerator: type.kind === "bigint" ? code : `BigInt(${code})`, denominator: "1n" };
}

export function wrongTypes(
  name: string,
  args: readonly Expression[],
  advice: string,
  code = "UNEXPECTED_INPUT_TYPE",
): FlintsetError {
  const types = args.map((arg) => typeName(arg.type)).join(", ");
  return new FlintsetError(`DATATYPE_MISMATCH.${code}`, `${name} does not take (${types})`, { advice });
}
