import { literal } from "../../plan/expression.js";
import { STRING } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { clockFields, dateFields } from "./field-code.js";

const ofDate = { signatures: ["(date) => int"], neverFails: true } as const;
const ofClock = { signatures: ["(timestamp) => int", "(timestamp_ntz) => int"], neverFails: true } as const;

/** The year of a date. */
export const year = defineScalar({
  names: ["year"],
  ...ofDate,
  emit: (emitter, [date]) => dateFields.year(emitter, date),
  examples: [["year(DATE '2016-07-30')", "2016"]],
});

/** The quarter of the year, from 1 to 4. */
export const quarter = defineScalar({
  names: ["quarter"],
  ...ofDate,
  emit: (emitter, [date]) => dateFields.quarter(emitter, date),
  examples: [["quarter(DATE '2016-07-30')", "3"]],
});

/** The month of the year, from 1 to 12. */
export const month = defineScalar({
  names: ["month"],
  ...ofDate,
  emit: (emitter, [date]) => dateFields.month(emitter, date),
  examples: [["month(DATE '2016-07-30')", "7"]],
});

/** The ISO week, from 1 to 53. Weeks start on Monday, and the first holds the year's first Thursday. */
export const weekofyear = defineScalar({
  names: ["weekofyear"],
  ...ofDate,
  emit: (emitter, [date]) => dateFields.week(emitter, date),
  examples: [["weekofyear(DATE '2021-01-03')", "53"]],
});

/** The day of the month, from 1 to 31. */
export const dayofmonth = defineScalar({
  names: ["dayofmonth"],
  ...ofDate,
  emit: (emitter, [date]) => dateFields.day(emitter, date),
  examples: [["dayofmonth(DATE '2016-07-30')", "30"]],
});

/** The same as `dayofmonth`. */
export const day = defineScalar({
  names: ["day"],
  ...ofDate,
  expand: ({ call }, args) => call("dayofmonth", ...args),
  examples: [["day(DATE '2016-07-30')", "30"]],
});

/** The day of the year, from 1 to 366. */
export const dayofyear = defineScalar({
  names: ["dayofyear"],
  ...ofDate,
  emit: (emitter, [date]) => dateFields.doy(emitter, date),
  examples: [["dayofyear(DATE '2016-07-30')", "212"]],
});

/** The day of the week, from 1 for Sunday to 7 for Saturday. */
export const dayofweek = defineScalar({
  names: ["dayofweek"],
  ...ofDate,
  emit: (emitter, [date]) => dateFields.dow(emitter, date),
  examples: [["dayofweek(DATE '2016-07-30')", "7"]],
});

/** The day of the week, from 0 for Monday to 6 for Sunday. */
export const weekday = defineScalar({
  names: ["weekday"],
  ...ofDate,
  emit: (emitter, [date]) => emitter.call("weekday", date),
  examples: [["weekday(DATE '2016-07-30')", "5"]],
});

/** The hour, from 0 to 23, in the session's time zone. */
export const hour = defineScalar({
  names: ["hour"],
  ...ofClock,
  emit: (emitter, [time]) => clockFields.hour(emitter, time),
  examples: [["hour(TIMESTAMP '2016-07-30 12:58:59.9')", "12"]],
});

/** The minute, from 0 to 59, in the session's time zone. */
export const minute = defineScalar({
  names: ["minute"],
  ...ofClock,
  emit: (emitter, [time]) => clockFields.minute(emitter, time),
  examples: [["minute(TIMESTAMP '2016-07-30 12:58:59.9')", "58"]],
});

/** The whole second, from 0 to 59. `extract` gives the fraction too. */
export const second = defineScalar({
  names: ["second"],
  ...ofClock,
  emit: (emitter, [time]) => clockFields.second(emitter, time),
  examples: [["second(TIMESTAMP '2016-07-30 12:58:59.9')", "59"]],
});

/** The first three letters of the day of the week, in English. */
export const dayname = defineScalar({
  names: ["dayname"],
  signatures: ["(date) => string"],
  expand: ({ call }, [date]) => call("date_format", date, literal("E", STRING)),
  examples: [["dayname(DATE '2016-07-30')", "Sat"]],
});

/** The first three letters of the month, in English. */
export const monthname = defineScalar({
  names: ["monthname"],
  signatures: ["(date) => string"],
  expand: ({ call }, [date]) => call("date_format", date, literal("MMM", STRING)),
  examples: [["monthname(DATE '2016-07-30')", "Jul"]],
});
