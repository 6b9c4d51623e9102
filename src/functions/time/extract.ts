import type { Emitter } from "../../code/emitter.js";
import type { Value } from "../../code/value.js";
import type { Expression, Literal } from "../../plan/expression.js";
import type { Datum } from "../../runtime/columns/datum.js";
import { type DataType, typeName } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { type IntervalUnit, unitsBetween, unitSize } from "../../runtime/values/intervals.js";
import { BYTE, DATE, decimalType, DOUBLE, INT, isNumeric, TIMESTAMP } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { emitTimeCast } from "./casts.js";
import { clockFields, dateFields } from "./field-code.js";
import { isInterval, wrongTypes } from "./support.js";

type FieldName = keyof typeof dateFields | keyof typeof clockFields;

const ALIASES: Readonly<Record<FieldName, readonly string[]>> = {
  year: ["y", "years", "yr", "yrs"],
  yearofweek: [],
  quarter: ["qtr"],
  month: ["mon", "mons", "months"],
  week: ["w", "weeks"],
  day: ["d", "days"],
  dow: ["dayofweek"],
  dow_iso: ["dayofweek_iso"],
  doy: [],
  hour: ["h", "hours", "hr", "hrs"],
  minute: ["m", "min", "mins", "minutes"],
  second: ["s", "sec", "seconds", "secs"],
};

function fieldNamed(written: string, source: DataType): FieldName {
  const name = written.toLowerCase();
  const fields = isInterval(source) ? unitsBetween(source.from, source.to) : (Object.keys(ALIASES) as FieldName[]);
  const field = fields.find((candidate) => candidate === name || ALIASES[candidate].includes(name));
  if (field !== undefined) return field;
  throw new FlintsetError("INVALID_EXTRACT_FIELD", `${typeName(source)} has no field ${JSON.stringify(written)}`, {
    advice: `Use one of: ${fields.join(", ")}.`,
  });
}

function isOfDate(written: Datum): boolean {
  return typeof written === "string" && fieldNamed(written, DATE) in dateFields;
}

function extractedType([name, source]: readonly Expression[]): DataType {
  const written = (name as Literal).value;
  if (written === null) return DOUBLE;
  const field = fieldNamed(written as string, source.type);
  if (field === "second") return decimalType(8, 6);
  return isInterval(source.type) && field !== "year" && field !== "day" ? BYTE : INT;
}

function intervalField(emitter: Emitter, field: IntervalUnit, interval: Value): string {
  if (field === "year") return `(${interval.code} / 12) | 0`;
  if (field === "month") return `(${interval.code} % 12) | 0`;
  if (field === "second") return `${interval.code} % ${unitSize("minute")}n`;
  const count = `(${emitter.call("truncatedSecondsOf", interval)} / ${unitSize(field) / unitSize("second")})`;
  return field === "day" ? `${count} | 0` : `(${count} % ${field === "hour" ? 24 : 60}) | 0`;
}

function emitExtract(emitter: Emitter, [name, source]: readonly Value[]): string {
  const field = fieldNamed(name.datum as string, source.type);
  if (isInterval(source.type)) return intervalField(emitter, field as IntervalUnit, source);
  if (field !== "hour" && field !== "minute" && field !== "second") {
    return dateFields[field](emitter, emitTimeCast(emitter, source, DATE, false));
  }
  const time = source.type.kind === "timestamp_ntz" ? source : emitTimeCast(emitter, source, TIMESTAMP, false);
  const count = clockFields[field](emitter, time);
  return field === "second" ? emitter.call("microsOf", count, emitter.call("fractionOf", time)) : count;
}

/**
 * A field of a date, timestamp or interval: `year`, `yearofweek`, `quarter`, `month`, `week`, `day`, `dow`, `dow_iso`,
 * `doy`, `hour`, `minute`, or `second`, which is a decimal with its fraction.
 */
export const extract = defineScalar({
  names: ["extract", "date_part", "datepart"],
  signatures: [
    "(const string, timestamp) => @extractField",
    "(const string, timestamp_ntz) => @extractField",
    "(const string, date) => @extractField",
    "(const string, string) => @extractField",
    "(const string, year_month_interval) => @extractField",
    "(const string, day_time_interval) => @extractField",
  ],
  prepare(args) {
    if (args.length === 2 && (isNumeric(args[1].type) || args[1].type.kind === "boolean")) {
      throw wrongTypes("extract", args, "Give it a date, a timestamp or an interval.");
    }
    return args;
  },
  resultType: extractedType,
  neverFails: ({ args: [name, { type }] }) =>
    type.kind === "date" ? isOfDate((name as Literal).value) : type.kind !== "string",
  columnName: (args, name) => `${name}(${args.join(name === "extract" ? " FROM " : ", ")})`,
  emit: emitExtract,
  examples: [
    ["extract(DOY FROM DATE '2019-08-12')", "224"],
    ["date_part('second', TIMESTAMP '2019-10-01 00:00:01.25')", "1.250000"],
    ["extract(HOUR FROM INTERVAL '5 04:30' DAY TO MINUTE)", "4"],
  ],
});
