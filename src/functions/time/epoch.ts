import { typeConstant } from "../../code/access.js";
import { isFloating } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { exactLong, exactRatio, orNull } from "./support.js";

/** The timestamp some seconds after 1970 began in UTC. NaN and the infinities give null. */
export const timestampSeconds = defineScalar({
  names: ["timestamp_seconds"],
  signatures: ["(N) => timestamp"],
  nulls: "propagateOrNull",
  emit(emitter, [seconds], { type }) {
    if (isFloating(seconds.type)) {
      const failure = emitter.call("failNumberToTime", seconds, typeConstant(emitter, type));
      const micros = `(${emitter.call("doubleToTimestamp", seconds)} ?? ${failure})`;
      return orNull(emitter, type, `Number.isFinite(${seconds.code}) ? ${micros} : undefined`);
    }
    if (seconds.type.kind !== "decimal") return emitter.call("microsOf", `Number(${seconds.code})`, "0");
    const { numerator, denominator } = exactRatio(seconds);
    return emitter.call("checkTime64", emitter.call("exactMicros", numerator, denominator));
  },
  examples: [["timestamp_seconds(1230219000.123)", "2008-12-25 15:30:00.123"]],
});

/** The timestamp some milliseconds after 1970 began in UTC. */
export const timestampMillis = defineScalar({
  names: ["timestamp_millis"],
  signatures: ["(I) => timestamp"],
  emit: (emitter, [millis]) => emitter.call("checkTime64", `${exactRatio(millis).numerator} * 1000n`),
  examples: [["timestamp_millis(-1)", "1969-12-31 23:59:59.999"]],
});

/** The timestamp some microseconds after 1970 began in UTC. */
export const timestampMicros = defineScalar({
  names: ["timestamp_micros"],
  signatures: ["(I) => timestamp"],
  neverFails: true,
  emit: (_, [micros]) => exactRatio(micros).numerator,
  examples: [["timestamp_micros(1230219000123123)", "2008-12-25 15:30:00.123123"]],
});

/** The seconds since 1970 began in UTC, rounded down. */
export const unixSeconds = defineScalar({
  names: ["unix_seconds"],
  signatures: ["(timestamp) => long"],
  neverFails: true,
  emit: (emitter, [time]) => emitter.call("secondsOf", time),
  examples: [["unix_seconds(TIMESTAMP '1970-01-01 00:01:00.9Z')", "60"]],
});

/** The milliseconds since 1970 began in UTC, rounded down. */
export const unixMillis = defineScalar({
  names: ["unix_millis"],
  signatures: ["(timestamp) => long"],
  emit: (emitter, [time]) =>
    exactLong(
      emitter,
      `1000 * ${emitter.call("secondsOf", time)} + ((${emitter.call("fractionOf", time)} / 1000) | 0)`,
    ),
  examples: [["unix_millis(TIMESTAMP '1970-01-01 00:00:01.5Z')", "1500"]],
});

/** The microseconds since 1970 began in UTC. It is a `bigint`, since past the year 2255 a number would round it. */
export const unixMicros = defineScalar({
  names: ["unix_micros"],
  signatures: ["(timestamp) => bigint"],
  neverFails: true,
  emit: (_, [time]) => time.code,
  examples: [["unix_micros(TIMESTAMP '1970-01-01 00:00:01Z')", "1000000"]],
});

/** The days since 1970-01-01. */
export const unixDate = defineScalar({
  names: ["unix_date"],
  signatures: ["(date) => int"],
  neverFails: true,
  emit: (_, [date]) => date.code,
  examples: [["unix_date(DATE '1970-02-01')", "31"]],
});

/** The date some days after 1970-01-01. */
export const dateFromUnixDate = defineScalar({
  names: ["date_from_unix_date"],
  signatures: ["(int) => date"],
  neverFails: true,
  emit: (_, [days]) => days.code,
  examples: [["date_from_unix_date(-1)", "1969-12-31"]],
});
