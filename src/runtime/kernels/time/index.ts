export { parseDate, writeDate } from "../../values/dates.js";
export { parseInterval } from "../../values/intervals.js";
export { microsOf, secondsOf, tryMicrosOf } from "../../values/micros.js";
export { parseTimestamp, toInstantMicros, toLocalMicros, writeTimestamp } from "../../values/timestamps.js";
export { timeZoneOf } from "../../values/zones.js";
export {
  addIntervalToTimestamp,
  addMonthsToDate,
  addMonthsToTimestamp,
  checkIntervalDivisor,
  checkTime32,
  checkTime64,
  roundInterval,
  roundIntervalRatio,
  subtractTimestamps,
  truncatedSecondsOf,
} from "./arithmetic.js";
export * from "./casts.js";
