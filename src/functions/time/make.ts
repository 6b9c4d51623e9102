import type { Emitter } from "../../code/emitter.js";
import type { Value } from "../../code/value.js";
import type { Call, Expression } from "../../plan/expression.js";
import { unitSize } from "../../runtime/values/intervals.js";
import { decimalType, isNumeric } from "../../schema/data-types.js";
import { type Composer, defineScalar } from "../definition.js";
import { withDefaults } from "../strings/common.js";
import { checkInterval } from "./arithmetic.js";
import { checking, lookUp } from "./lookups.js";
import { orFail, zoneFor } from "./support.js";

/** Casts the seconds, at a position, to a decimal that counts microseconds. */
function withMicros(args: readonly Expression[], position: number, { cast }: Composer): readonly Expression[] {
  const isSeconds = ({ type }: Expression): boolean =>
    isNumeric(type) || type.kind === "string" || type.kind === "null";
  return args.map((arg, at) => (at === position && isSeconds(arg) ? cast(arg, decimalType(18, 6)) : arg));
}

function prepareFields(args: readonly Expression[], composer: Composer): readonly Expression[] {
  return withMicros(args, 5, composer);
}

function fromFields(tolerant: boolean): (emitter: Emitter, args: readonly Value[], call: Call) => Value {
  return (emitter, args, { type }) => {
    const fields = args.slice(0, 6);
    const zone = args.length > 6 ? lookUp(emitter, "timeZoneOf", args[6]) : zoneFor(emitter, type);
    const made = emitter.call("tryMakeTimestamp", ...fields, zone);
    return orFail(emitter, type, made, tolerant, () => emitter.call("failMakeTimestamp", ...fields));
  };
}

/** The date with a year, month and day. One that does not exist is an error. */
export const makeDate = defineScalar({
  names: ["make_date"],
  signatures: ["(int, int, int) => date"],
  emit: (emitter, args) => emitter.call("makeDate", ...args),
  examples: [["make_date(2013, 7, 15)", "2013-07-15"]],
});

/** The timestamp with a year, month, day, hour, minute and second, in a zone or else in the session's. */
export const makeTimestamp = defineScalar({
  names: ["make_timestamp", "make_timestamp_ltz"],
  signatures: ["(int, int, int, int, int, N, string?) => timestamp"],
  prepare: prepareFields,
  check: checking("timeZoneOf", 6),
  emit: fromFields(false),
  examples: [["make_timestamp(2014, 12, 28, 6, 30, 45.887, 'CET')", "2014-12-28 05:30:45.887"]],
});

/** The same as `make_timestamp`, but null when a field is out of range. */
export const tryMakeTimestamp = defineScalar({
  names: ["try_make_timestamp"],
  signatures: ["(int, int, int, int, int, N, string?) => timestamp"],
  nulls: "propagateOrNull",
  prepare: prepareFields,
  check: checking("timeZoneOf", 6),
  emit: fromFields(true),
  examples: [["try_make_timestamp(2023, 2, 29, 0, 0, 0)", null]],
});

/** The clock time with a year, month, day, hour, minute and second. */
export const makeTimestampNtz = defineScalar({
  names: ["make_timestamp_ntz"],
  signatures: ["(int, int, int, int, int, N) => timestamp_ntz"],
  prepare: prepareFields,
  emit: fromFields(false),
  examples: [["make_timestamp_ntz(2019, 6, 30, 23, 59, 60)", "2019-07-01 00:00:00"]],
});

/** The interval of some days, hours, minutes and seconds. Each is zero unless it is given. */
export const makeDtInterval = defineScalar({
  names: ["make_dt_interval"],
  signatures: ["(int?, int?, int?, N?) => day_time_interval"],
  prepare: (args, composer) => withMicros(args, 3, composer),
  columnName: withDefaults(0, "0", "0", "0", "0.000000"),
  emit(emitter, args, call) {
    const units = ["day", "hour", "minute"] as const;
    const terms = args.map(({ code }, at) => (at === 3 ? code : `BigInt(${code}) * ${unitSize(units[at])}n`));
    return checkInterval(emitter, call.type, terms.join(" + ") || "0n", "WITHOUT_SUGGESTION");
  },
  examples: [["make_dt_interval(1, 12, 30, 1.5)", "INTERVAL '1 12:30:01.5' DAY TO SECOND"]],
});

/** The interval of some years and months. Each is zero unless it is given. */
export const makeYmInterval = defineScalar({
  names: ["make_ym_interval"],
  signatures: ["(int?, int?) => year_month_interval"],
  columnName: withDefaults(0, "0", "0"),
  emit: (emitter, [years, months], call) =>
    checkInterval(emitter, call.type, `12 * ${years?.code ?? 0} + ${months?.code ?? 0}`, "WITHOUT_SUGGESTION"),
  examples: [["make_ym_interval(1, 14)", "INTERVAL '2-2' YEAR TO MONTH"]],
});
