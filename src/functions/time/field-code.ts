// Code for each field of a date or a time, shared by its own function and by `extract`.
import type { Emitter } from "../../code/emitter.js";
import type { Value } from "../../code/value.js";
import { zoneFor } from "./support.js";

type FieldCode = (emitter: Emitter, value: Value) => string;

export const dateFields = {
  year: (emitter, date) => emitter.call("yearOf", date),
  yearofweek: (emitter, date) => emitter.call("yearOfWeek", date),
  quarter: (emitter, date) => `((${emitter.call("monthOf", date)} + 2) / 3) | 0`,
  month: (emitter, date) => emitter.call("monthOf", date),
  week: (emitter, date) => emitter.call("weekOfYear", date),
  day: (emitter, date) => emitter.call("dayOfMonth", date),
  dow: (emitter, date) => `${emitter.call("weekday", `${date.code} + 1`)} + 1`,
  dow_iso: (emitter, date) => `${emitter.call("weekday", date)} + 1`,
  doy: (emitter, date) => emitter.call("dayOfYear", date),
} satisfies Record<string, FieldCode>;

function clockSeconds(emitter: Emitter, time: Value): string {
  return emitter.call("clockSeconds", time, zoneFor(emitter, time.type));
}

export const clockFields = {
  hour: (emitter, time) => `(${clockSeconds(emitter, time)} / 3600) | 0`,
  minute: (emitter, time) => `((${clockSeconds(emitter, time)} / 60) | 0) % 60`,
  second: (emitter, time) => `${clockSeconds(emitter, time)} % 60`,
} satisfies Record<string, FieldCode>;
