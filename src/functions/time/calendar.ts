import type { Expression } from "../../plan/expression.js";
import { TIMESTAMP } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { withDefaults } from "../strings/common.js";
import { countsDays } from "./arithmetic.js";
import { checking, lookUp } from "./lookups.js";
import { orNull, wrongTypes, zoneFor } from "./support.js";

function checkDayCount(name: string): (args: readonly Expression[]) => readonly Expression[] {
  return (args) => {
    if (args.length !== 2 || countsDays(args[1].type) || args[1].type.kind === "string") return args;
    throw wrongTypes(name, args, "Cast the number of days to an int.");
  };
}

/** The date some days later. */
export const dateAdd = defineScalar({
  names: ["date_add", "dateadd"],
  signatures: ["(date, int) => date"],
  prepare: checkDayCount("date_add"),
  columnName: (args) => `date_add(${args.join(", ")})`,
  emit: (emitter, [date, days]) => emitter.call("checkTime32", `${date.code} + ${days.code}`),
  examples: [["date_add(DATE '2016-02-28', 2)", "2016-03-01"]],
});

/** The date some days earlier. */
export const dateSub = defineScalar({
  names: ["date_sub"],
  signatures: ["(date, int) => date"],
  prepare: checkDayCount("date_sub"),
  emit: (emitter, [date, days]) => emitter.call("checkTime32", `${date.code} - ${days.code}`),
  examples: [["date_sub(DATE '2016-01-01', 1)", "2015-12-31"]],
});

/** The days from the second date to the first. */
export const datediff = defineScalar({
  names: ["datediff", "date_diff"],
  signatures: ["(date, date) => int"],
  emit: (emitter, [end, start]) => emitter.call("checkTime32", `${end.code} - ${start.code}`),
  examples: [["datediff(DATE '2016-03-01', DATE '2016-02-01')", "29"]],
});

/** The date some months later. A day that the month lacks becomes its last. */
export const addMonths = defineScalar({
  names: ["add_months"],
  signatures: ["(date, int) => date"],
  emit: (emitter, [date, months]) => emitter.call("checkTime32", emitter.call("addMonthsToDate", date, months)),
  examples: [["add_months(DATE '2016-08-31', 1)", "2016-09-30"]],
});

/**
 * The months from the second timestamp to the first: a whole number if they are on the same day of the month, or both
 * on the last, and otherwise with a fraction of 31 days. It is rounded to 8 places unless the third argument is false.
 */
export const monthsBetween = defineScalar({
  names: ["months_between"],
  signatures: ["(timestamp, timestamp, boolean?) => double"],
  neverFails: true,
  columnName: withDefaults(0, "", "", "true"),
  emit: (emitter, [end, start, rounds]) =>
    emitter.call("monthsBetween", end, start, rounds ?? "true", zoneFor(emitter, TIMESTAMP)),
  examples: [["months_between(DATE '2016-01-01', DATE '2017-05-22')", "-16.67741935"]],
});

/** The last day of a date's month. */
export const lastDay = defineScalar({
  names: ["last_day"],
  signatures: ["(date) => date"],
  emit: (emitter, [date]) => emitter.call("checkTime32", emitter.call("lastDayOfMonth", date)),
  examples: [["last_day(DATE '2024-02-10')", "2024-02-29"]],
});

/** The first later date that falls on a day of the week, which is given as `Mo`, `Mon` or `Monday`. */
export const nextDay = defineScalar({
  names: ["next_day"],
  signatures: ["(date, string) => date"],
  check: checking("weekdayNamed", 1),
  emit: (emitter, [date, name]) =>
    emitter.call("checkTime32", emitter.call("nextWeekday", date, lookUp(emitter, "weekdayNamed", name))),
  examples: [["next_day(DATE '2015-01-14', 'Wed')", "2015-01-21"]],
});

/** The first day of a date's `year`, `quarter`, `month` or `week`. As in Spark, any other unit gives null. */
export const trunc = defineScalar({
  names: ["trunc"],
  signatures: ["(date, string) => date"],
  nulls: "propagateOrNull",
  neverFails: true,
  emit: (emitter, [date, unit], call) =>
    orNull(emitter, call.type, emitter.call("truncateDate", date, lookUp(emitter, "truncationLevel", unit))),
  examples: [["trunc(DATE '2019-08-04', 'week')", "2019-07-29"]],
});

/**
 * The start of a timestamp's `year`, `quarter`, `month`, `week`, `day`, `hour`, `minute`, `second`, `millisecond` or
 * `microsecond`, in the session's time zone. The unit comes first. As in Spark, any other unit gives null.
 */
export const dateTrunc = defineScalar({
  names: ["date_trunc"],
  signatures: ["(string, timestamp) => timestamp"],
  nulls: "propagateOrNull",
  emit(emitter, [unit, time], call) {
    const level = lookUp(emitter, "truncationLevel", unit);
    return orNull(emitter, call.type, emitter.call("truncateTimestamp", time, level, zoneFor(emitter, call.type)));
  },
  examples: [["date_trunc('second', TIMESTAMP '1960-02-11 00:01:02.123')", "1960-02-11 00:01:02"]],
});
