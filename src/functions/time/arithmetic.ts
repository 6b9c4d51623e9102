// The date, timestamp and interval cases of the arithmetic operators.
import type { Emitter } from "../../code/emitter.js";
import { quote } from "../../code/quote.js";
import { scalarValue, type Value } from "../../code/value.js";
import type { Call, Expression } from "../../plan/expression.js";
import type { DataType } from "../../runtime/data-type.js";
import { commonType } from "../../schema/coercion.js";
import {
  DATE,
  DAY_TIME_INTERVAL,
  DOUBLE,
  isDateTime,
  isFloating,
  isNumeric,
  TIMESTAMP,
} from "../../schema/data-types.js";
import type { Composer } from "../definition.js";
import { emitTimeCast, isTimeType } from "./casts.js";
import { exactRatio, isInterval, wrongTypes, zoneFor } from "./support.js";

/** `-` with one argument is negation. */
export type TimeOperator = "+" | "-" | "*" | "/";

const shiftSignatures = [
  "(date, int) => date",
  "(date, year_month_interval) => date",
  "(date, day_time_interval) => @dateShift",
  "(timestamp, year_month_interval) => timestamp",
  "(timestamp, day_time_interval) => timestamp",
  "(timestamp_ntz, year_month_interval) => timestamp_ntz",
  "(timestamp_ntz, day_time_interval) => timestamp_ntz",
  "(string, day_time_interval) => string",
  "(year_month_interval, year_month_interval) => @widerInterval",
  "(day_time_interval, day_time_interval) => @widerInterval",
] as const;

export const timePlusSignatures = [
  ...shiftSignatures,
  "(int, date) => date",
  "(year_month_interval, date) => date",
  "(day_time_interval, date) => @dateShift",
  "(year_month_interval, timestamp) => timestamp",
  "(day_time_interval, timestamp) => timestamp",
  "(year_month_interval, timestamp_ntz) => timestamp_ntz",
  "(day_time_interval, timestamp_ntz) => timestamp_ntz",
  "(day_time_interval, string) => string",
] as const;

export const timeMinusSignatures = [
  "(timestamp, timestamp) => day_time_interval",
  "(timestamp_ntz, timestamp_ntz) => day_time_interval",
  "(date, date) => @dayInterval",
  ...shiftSignatures,
] as const;

export const timeDivideSignatures = [
  "(year_month_interval, N) => year_month_interval",
  "(day_time_interval, N) => day_time_interval",
] as const;

export const timeTimesSignatures = [
  ...timeDivideSignatures,
  "(N, year_month_interval) => year_month_interval",
  "(N, day_time_interval) => day_time_interval",
] as const;

/** For negation and `abs`. */
export const timeNegateSignatures = [
  "(year_month_interval) => @widerInterval",
  "(day_time_interval) => @widerInterval",
] as const;

/** Whether an operator's arguments are for this file. */
export function isTimeArithmetic(args: readonly { readonly type: DataType }[]): boolean {
  return args.some((arg) => isTimeType(arg.type));
}

/** Whether a count of days may have this type. Unlike most parameters, it refuses a long or a fraction. */
export function countsDays(type: DataType): boolean {
  return ["byte", "short", "int", "null"].includes(type.kind);
}

/** Whether `amount` can be added to `base`, or taken from it. */
function shifts(base: DataType, amount: DataType): boolean {
  if (!isInterval(amount)) return base.kind === "date" && countsDays(amount);
  return (
    isDateTime(base) || base.kind === amount.kind || (base.kind === "string" && amount.kind === "day_time_interval")
  );
}

/** The operators' `prepare`. Left to the signatures' implicit casts, a timestamp plus 1 would become a date. */
export function prepareTimeArithmetic(
  operator: TimeOperator,
  args: readonly Expression[],
  { cast }: Composer,
): readonly Expression[] {
  if (args.length !== 2 || !isTimeArithmetic(args)) return args;
  const [left, right] = args.map((arg) => arg.type);
  if (operator === "*" || operator === "/") {
    if (!isInterval(left) && !isInterval(right)) {
      throw wrongTypes(`'${operator}'`, args, "Only numbers and intervals can be scaled.", "BINARY_OP_DIFF_TYPES");
    }
    return args.map((arg) => (arg.type.kind === "string" || arg.type.kind === "null" ? cast(arg, DOUBLE) : arg));
  }
  const common = commonType(left, right);
  if (common && (operator === "-" || isInterval(common))) return args.map((arg) => cast(arg, common));
  if (left.kind === "null" || right.kind === "null") {
    return args.map((arg) => (arg.type.kind === "null" ? cast(arg, DAY_TIME_INTERVAL) : arg));
  }
  if (shifts(left, right) || (operator === "+" && shifts(right, left))) return args;
  const advice = "Use an interval, such as INTERVAL 1 DAY, or a date and an int.";
  const isAboutOperand = left.kind === "date" || right.kind === "date" || (isInterval(left) && isInterval(right));
  const code = isAboutOperand ? undefined : "BINARY_OP_DIFF_TYPES";
  throw wrongTypes(`'${operator}'`, args, advice, code);
}

/** The type of the signatures that end in a rule. */
export function timeArithmeticType(operator: TimeOperator, args: readonly { readonly type: DataType }[]): DataType {
  const [left, right = left] = args.map((arg) => arg.type);
  if (isInterval(left) && isInterval(right)) return commonType(left, right) ?? left;
  if (operator === "-" && right.kind === "date") return { kind: "day_time_interval", from: "day", to: "day" };
  return [left, right].some((type) => isInterval(type) && type.to === "day") ? DATE : TIMESTAMP;
}

/** Writes an operation on values that are not null. It throws on overflow. */
export function emitTimeArithmetic(
  emitter: Emitter,
  operator: TimeOperator,
  args: readonly Value[],
  call: Call,
): Value {
  const [left, right] = args;
  const result = (code: string): Value => scalarValue(call.type, emitter.const(code));
  if (args.length === 1) return result(checkInterval(emitter, call.type, `-${left.code}`, "WITHOUT_SUGGESTION"));
  if (operator === "*" || operator === "/") {
    return result(isNumeric(left.type) ? scale(emitter, operator, right, left) : scale(emitter, operator, left, right));
  }
  if (left.type.kind === right.type.kind) {
    const code = `${left.code} ${operator} ${right.code}`;
    if (isInterval(left.type)) return result(checkInterval(emitter, call.type, code, "WITH_SUGGESTION"));
    if (left.type.kind === "date") return result(emitter.call("microsOf", `(${code}) * 86400`, "0"));
    return result(emitter.call("subtractTimestamps", left, right, zoneFor(emitter, left.type)));
  }
  const [base, amount] = isInterval(left.type) || isNumeric(left.type) ? [right, left] : [left, right];
  if (call.type.kind === "date") return result(shiftDate(emitter, operator, base, amount));
  const type = call.type.kind === "string" ? TIMESTAMP : call.type;
  const [start, zone] = [emitTimeCast(emitter, base, type, false), zoneFor(emitter, type)];
  const sign = operator === "-" ? "-" : "";
  const shifted =
    amount.type.kind === "year_month_interval"
      ? emitter.call("addMonthsToTimestamp", start, sign + amount.code, zone)
      : emitter.call("addIntervalToTimestamp", start, amount, `${sign}1`, zone);
  return emitTimeCast(emitter, scalarValue(type, emitter.const(shifted)), call.type, false);
}

/** Checks that a count fits an interval type. Spark's code says whether a `try_` function would help. */
export function checkInterval(
  emitter: Emitter,
  type: DataType,
  count: string,
  subclass: "WITH_SUGGESTION" | "WITHOUT_SUGGESTION",
): string {
  const check = type.kind === "year_month_interval" ? "checkTime32" : "checkTime64";
  return emitter.call(check, count, quote(`INTERVAL_ARITHMETIC_OVERFLOW.${subclass}`));
}

function shiftDate(emitter: Emitter, operator: "+" | "-", date: Value, amount: Value): string {
  if (amount.type.kind === "year_month_interval") {
    return emitter.call(
      "checkTime32",
      emitter.call("addMonthsToDate", date, `${operator === "-" ? "-" : ""}${amount.code}`),
    );
  }
  const days = isInterval(amount.type)
    ? `Math.trunc(${emitter.call("truncatedSecondsOf", amount)} / 86400)`
    : amount.code;
  return emitter.call("checkTime32", `${date.code} ${operator} ${days}`);
}

function scale(emitter: Emitter, operator: "*" | "/", interval: Value, factor: Value): string {
  const isMonths = interval.type.kind === "year_month_interval";
  if (operator === "/") emitter.line(`${emitter.call("checkIntervalDivisor", `Number(${factor.code})`)};`);
  let count: string;
  if (isFloating(factor.type)) {
    count = emitter.call("roundInterval", `Number(${interval.code}) ${operator} ${factor.code}`);
  } else {
    const { numerator, denominator } = exactRatio(factor);
    const [times, over] = operator === "*" ? [numerator, denominator] : [denominator, numerator];
    const product = `${isMonths ? `BigInt(${interval.code})` : interval.code} * ${times}`;
    count = over === "1n" ? product : emitter.call("roundIntervalRatio", product, over);
  }
  return checkInterval(emitter, interval.type, isMonths ? `Number(${count})` : count, "WITH_SUGGESTION");
}
