import type { Emitter } from "../../code/emitter.js";
import { partsOf, scalarValue, type Value } from "../../code/value.js";
import type { Call, Expression } from "../../plan/expression.js";
import type { DataType } from "../../runtime/data-type.js";
import { isNumeric, STRING, TIMESTAMP } from "../../schema/data-types.js";
import { type Composer, defineScalar } from "../definition.js";
import { withDefaults } from "../strings/common.js";
import { emitTimeCast } from "./casts.js";
import { checking, lookUp } from "./lookups.js";
import { optionalZone, orFail, wrongTypes, zoneFor } from "./support.js";

const DEFAULT_PATTERN = "yyyy-MM-dd HH:mm:ss";

/** The timestamp that a pattern reads. A value that is not text needs no pattern. */
function emitParse(emitter: Emitter, value: Value, pattern: Value | string, to: DataType, tolerant: boolean): Value {
  if (value.type.kind === "date") return scalarValue(to, emitTimeCast(emitter, value, TIMESTAMP, tolerant).code);
  // Spark reads a TIMESTAMP_NTZ here as a time in UTC, and not in the session's zone.
  if (value.type.kind !== "string") return scalarValue(to, value.code);
  const parser = lookUp(emitter, "timeParserOf", pattern);
  const parsed = `${parser}.parseTimestamp(${partsOf(value).join(", ")}, ${optionalZone(emitter, to)})`;
  return orFail(emitter, to, parsed, tolerant, () => emitter.call("failParseTime", value, parser));
}

function conversion(tolerant: boolean): (emitter: Emitter, args: readonly Value[], call: Call) => Value {
  return (emitter, [value, pattern], { type }) => {
    if (pattern === undefined) return emitTimeCast(emitter, value, type, tolerant);
    const time = emitParse(emitter, value, pattern, type.kind === "date" ? TIMESTAMP : type, tolerant);
    return { ...emitTimeCast(emitter, time, type, tolerant), isNull: time.isNull };
  };
}

function checkParsePattern(args: readonly Expression[]): void {
  if (args[0].type.kind === "string") checking("timeParserOf", 1)(args);
}

const toDateSignatures = [
  "(string, string?) => date",
  "(date, string?) => date",
  "(timestamp, string?) => date",
  "(timestamp_ntz, string?) => date",
] as const;

const toTimestampSignatures = [
  "(string, string?) => timestamp",
  "(date, string?) => timestamp",
  "(timestamp, string?) => timestamp",
  "(timestamp_ntz, string?) => timestamp",
  "(N) => timestamp",
] as const;

/** A string as a date, read by a Java pattern or else as a cast does. One that does not fit is an error. */
export const toDate = defineScalar({
  names: ["to_date"],
  signatures: toDateSignatures,
  check: checkParsePattern,
  emit: conversion(false),
  examples: [["to_date('2017-20-12', 'yyyy-dd-MM')", "2017-12-20"]],
});

/** The same as `to_date`, but null for a string that does not fit. */
export const tryToDate = defineScalar({
  names: ["try_to_date"],
  signatures: toDateSignatures,
  nulls: "propagateOrNull",
  check: checkParsePattern,
  emit: conversion(true),
  examples: [["try_to_date('2016-20-12')", null]],
});

/**
 * A string as a timestamp, read by a Java pattern or else as a cast does. One that names no zone is in the session's,
 * and one that does not fit is an error.
 */
export const toTimestamp = defineScalar({
  names: ["to_timestamp", "to_timestamp_ltz"],
  signatures: toTimestampSignatures,
  check: checkParsePattern,
  emit: conversion(false),
  examples: [["to_timestamp('12/1/2010 8:26 PM', 'M/d/y h:mm a')", "2010-12-01 20:26:00"]],
});

/** The same as `to_timestamp`, but null for a string that does not fit. */
export const tryToTimestamp = defineScalar({
  names: ["try_to_timestamp"],
  signatures: toTimestampSignatures,
  nulls: "propagateOrNull",
  check: checkParsePattern,
  emit: conversion(true),
  examples: [["try_to_timestamp('2016-12-31 24:00:00')", null]],
});

/** The same as `to_timestamp`, but it keeps the time as it is written, and ignores any zone. */
export const toTimestampNtz = defineScalar({
  names: ["to_timestamp_ntz"],
  signatures: [
    "(string, string?) => timestamp_ntz",
    "(date, string?) => timestamp_ntz",
    "(timestamp, string?) => timestamp_ntz",
    "(timestamp_ntz, string?) => timestamp_ntz",
  ],
  check: checkParsePattern,
  emit: conversion(false),
  examples: [["to_timestamp_ntz('2016-12-31T00:12:00+09:00')", "2016-12-31 00:12:00"]],
});

function prepareUnixTimestamp(args: readonly Expression[], { call }: Composer): readonly Expression[] {
  if (args.length === 0) return [call("current_timestamp")];
  if (isNumeric(args[0].type)) throw wrongTypes("unix_timestamp", args, "Give it a string, a date or a timestamp.");
  return args;
}

/**
 * The whole seconds since 1970 of a date, a timestamp, or a string in a Java pattern (`yyyy-MM-dd HH:mm:ss` unless one
 * is given). With no argument, of the query's start.
 */
export const unixTimestamp = defineScalar({
  names: ["unix_timestamp", "to_unix_timestamp"],
  signatures: [
    "() => long",
    "(string, string?) => long",
    "(date, string?) => long",
    "(timestamp, string?) => long",
    "(timestamp_ntz, string?) => long",
  ],
  prepare: prepareUnixTimestamp,
  check: checkParsePattern,
  columnName: withDefaults(0, "current_timestamp()", DEFAULT_PATTERN),
  emit: (emitter, [value, pattern]) =>
    emitter.call("truncatedSecondsOf", emitParse(emitter, value, pattern ?? DEFAULT_PATTERN, TIMESTAMP, false)),
  examples: [["unix_timestamp('2016-04-08', 'yyyy-MM-dd')", "1460073600"]],
});

function emitFormat(emitter: Emitter, micros: string, pattern: Value | string): Value {
  const [formatter, zone] = [lookUp(emitter, "timeFormatterOf", pattern), zoneFor(emitter, TIMESTAMP)];
  return emitter.buildBytes(STRING, (out) => emitter.line(`${formatter}.writeTimestamp(${out}, ${micros}, ${zone});`));
}

/** A date or timestamp as text in a Java pattern, in the session's time zone. */
export const dateFormat = defineScalar({
  names: ["date_format"],
  signatures: ["(timestamp, string) => string"],
  check: checking("timeFormatterOf", 1),
  emit: (emitter, [time, pattern]) => emitFormat(emitter, time.code, pattern),
  examples: [["date_format(DATE '2016-04-08', 'EEE d MMMM y')", "Fri 8 April 2016"]],
});

/** Seconds since 1970 as text in a Java pattern (`yyyy-MM-dd HH:mm:ss` unless one is given), in the session's zone. */
export const fromUnixtime = defineScalar({
  names: ["from_unixtime"],
  signatures: ["(long, string?) => string"],
  check: checking("timeFormatterOf", 1),
  columnName: withDefaults(0, "", DEFAULT_PATTERN),
  emit: (emitter, [seconds, pattern]) =>
    emitFormat(emitter, emitter.call("microsOf", seconds, "0"), pattern ?? DEFAULT_PATTERN),
  examples: [["from_unixtime(1460073600)", "2016-04-08 00:00:00"]],
});
