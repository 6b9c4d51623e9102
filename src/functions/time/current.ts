import { literalValue } from "../../code/value.js";
import { TIMESTAMP } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { zoneFor } from "./support.js";

/** The instant at which the query started, which is the same for every row. */
export const currentTimestamp = defineScalar({
  names: ["current_timestamp", "now"],
  signatures: ["() => timestamp"],
  varies: "query",
  neverFails: true,
  emit: (emitter) => emitter.constant("task.now", "now"),
  examples: [["current_timestamp() = now()", "true"]],
});

/** The date in the session's time zone when the query started. */
export const currentDate = defineScalar({
  names: ["current_date", "curdate"],
  signatures: ["() => date"],
  varies: "query",
  neverFails: true,
  columnName: () => "current_date()",
  emit: (emitter) =>
    emitter.constant(emitter.call("timestampToDate", "task.now", zoneFor(emitter, TIMESTAMP)), "today"),
  examples: [["current_date() = to_date(now())", "true"]],
});

/** The time on the clocks of the session's time zone when the query started. */
export const localtimestamp = defineScalar({
  names: ["localtimestamp"],
  signatures: ["() => timestamp_ntz"],
  varies: "query",
  neverFails: true,
  emit: (emitter) => emitter.constant(emitter.call("toLocalMicros", "task.now", zoneFor(emitter, TIMESTAMP)), "now"),
  examples: [["localtimestamp() = to_timestamp_ntz(now())", "true"]],
});

/** The name of the session's time zone. */
export const currentTimezone = defineScalar({
  names: ["current_timezone"],
  signatures: ["() => string"],
  neverFails: true,
  emit: (emitter, _, call) => literalValue(emitter, emitter.timeZone, call.type),
  examples: [["current_timezone()", "UTC"]],
});
