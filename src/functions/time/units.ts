import { quote } from "../../code/quote.js";
import type { Expression, Literal } from "../../plan/expression.js";
import { FlintsetError } from "../../runtime/errors.js";
import { isNumeric, LONG } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { exactLong, zoneFor } from "./support.js";

interface Unit {
  readonly months?: number;
  readonly days?: number;
  readonly micros?: number;
}

const UNITS: ReadonlyMap<string, Unit> = new Map([
  ["year", { months: 12 }],
  ["quarter", { months: 3 }],
  ["month", { months: 1 }],
  ["week", { days: 7 }],
  ["day", { days: 1 }],
  ["dayofyear", { days: 1 }],
  ["hour", { micros: 3_600_000_000 }],
  ["minute", { micros: 60_000_000 }],
  ["second", { micros: 1_000_000 }],
  ["millisecond", { micros: 1000 }],
  ["microsecond", { micros: 1 }],
]);

function unitNamed(name: unknown): Unit {
  const unit = UNITS.get(String(name).toLowerCase());
  if (unit !== undefined) return unit;
  throw new FlintsetError("INVALID_PARAMETER_VALUE.DATETIME_UNIT", `${JSON.stringify(name)} is not a unit of time`, {
    advice: `Use one of: ${[...UNITS.keys()].join(", ")}.`,
  });
}

function checkUnit([unit]: readonly Expression[]): void {
  unitNamed((unit as Literal).value);
}

/**
 * A timestamp moved by a number of units, from `microsecond` to `year`. Days and longer units follow the calendar of
 * the session's time zone, and shorter ones are elapsed time.
 */
export const timestampAdd = defineScalar({
  names: ["timestampadd"],
  signatures: ["(const string, long, timestamp) => timestamp", "(const string, long, timestamp_ntz) => timestamp_ntz"],
  prepare: (args, { cast }) => args.map((arg, at) => (at === 1 && isNumeric(arg.type) ? cast(arg, LONG) : arg)),
  check: checkUnit,
  emit(emitter, [unit, count, time], call) {
    const { months = 0, days = 0, micros } = unitNamed(unit.datum);
    const overflow = quote("DATETIME_OVERFLOW");
    if (micros) return emitter.call("checkTime64", `${time.code} + BigInt(${count.code}) * ${micros}n`, overflow);
    const amounts = [months, days].map((size) => (size === 0 ? "0" : `${count.code} * ${size}`));
    return emitter.call("addCalendarToTimestamp", time, ...amounts, zoneFor(emitter, call.type), overflow);
  },
  examples: [["timestampadd(MONTH, 1, TIMESTAMP '2024-01-31 08:00:00')", "2024-02-29 08:00:00"]],
});

/** The complete units from the first timestamp to the second, on the clocks of the session's time zone. */
export const timestampDiff = defineScalar({
  names: ["timestampdiff"],
  signatures: ["(const string, timestamp, timestamp) => long"],
  check: checkUnit,
  emit(emitter, [unit, start, end]) {
    const { months, days = 0, micros = days * 86_400_000_000 } = unitNamed(unit.datum);
    const zone = zoneFor(emitter, start.type);
    if (months) return `(${emitter.call("wholeMonthsBetween", start, end, zone)} / ${months}) | 0`;
    return exactLong(emitter, `Number(${emitter.call("subtractTimestamps", end, start, zone)} / ${micros}n)`);
  },
  examples: [["timestampdiff(HOUR, TIMESTAMP '2024-01-01 08:30:00', TIMESTAMP '2024-01-02 08:00:00')", "23"]],
});
