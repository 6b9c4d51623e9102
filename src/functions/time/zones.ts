import { defineScalar } from "../definition.js";
import { checking, lookUp } from "./lookups.js";

/** Moves a timestamp so that, read in UTC, it shows what a zone's clocks showed at that instant. */
export const fromUtcTimestamp = defineScalar({
  names: ["from_utc_timestamp"],
  signatures: ["(timestamp, string) => timestamp"],
  check: checking("timeZoneOf", 1),
  emit: (emitter, [time, zone]) => emitter.call("toLocalMicros", time, lookUp(emitter, "timeZoneOf", zone)),
  examples: [["from_utc_timestamp(TIMESTAMP '2016-08-31 00:00:00', 'Asia/Seoul')", "2016-08-31 09:00:00"]],
});

/** The reverse of `from_utc_timestamp`: the instant at which a zone's clocks showed what the timestamp shows in UTC. */
export const toUtcTimestamp = defineScalar({
  names: ["to_utc_timestamp"],
  signatures: ["(timestamp, string) => timestamp"],
  check: checking("timeZoneOf", 1),
  emit: (emitter, [time, zone]) => emitter.call("toInstantMicros", time, lookUp(emitter, "timeZoneOf", zone)),
  examples: [["to_utc_timestamp(TIMESTAMP '2016-08-31 00:00:00', 'Asia/Seoul')", "2016-08-30 15:00:00"]],
});

/** A clock time in the first zone as one in the second. With one zone, it is converted from the session's. */
export const convertTimezone = defineScalar({
  names: ["convert_timezone"],
  signatures: ["(string, string, timestamp_ntz) => timestamp_ntz", "(string, timestamp_ntz) => timestamp_ntz"],
  prepare: (args, { call }) => (args.length === 2 ? [call("current_timezone"), ...args] : args),
  check: checking("timeZoneOf", 0, 1),
  columnName: (args, name) => `${name}(${args.length === 2 ? "current_timezone(), " : ""}${args.join(", ")})`,
  emit(emitter, [from, to, time]) {
    const instant = emitter.call("toInstantMicros", time, lookUp(emitter, "timeZoneOf", from));
    return emitter.call("toLocalMicros", instant, lookUp(emitter, "timeZoneOf", to));
  },
  examples: [
    ["convert_timezone('Europe/Brussels', 'Asia/Kolkata', TIMESTAMP_NTZ '2021-12-06 00:00:00')", "2021-12-06 04:30:00"],
  ],
});
