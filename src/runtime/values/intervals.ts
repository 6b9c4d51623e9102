// A year-month interval is a number of months, and a day-time interval a bigint of microseconds.
import { decodeText } from "../columns/bytes.js";
import { type DayTimeIntervalType, typeName, type YearMonthIntervalType } from "../data-type.js";
import { trimmedEnd, trimmedStart } from "./digits.js";

export type IntervalType = YearMonthIntervalType | DayTimeIntervalType;
export type IntervalUnit = IntervalType["from"];

/** Each unit's size in months or microseconds, and how it is written after a larger unit. */
const UNITS = {
  year: { size: 12n, separator: "", limit: 0n },
  month: { size: 1n, separator: "-", limit: 12n },
  day: { size: 86_400_000_000n, separator: "", limit: 0n },
  hour: { size: 3_600_000_000n, separator: " ", limit: 24n },
  minute: { size: 60_000_000n, separator: ":", limit: 60n },
  second: { size: 1_000_000n, separator: ":", limit: 60n },
};

/** The months in a year or a month, or the microseconds in another unit. */
export function unitSize(unit: IntervalUnit): bigint {
  return UNITS[unit].size;
}

export function unitsBetween(from: IntervalUnit, to: IntervalUnit): IntervalUnit[] {
  const units = Object.keys(UNITS) as IntervalUnit[];
  return units.slice(units.indexOf(from), units.indexOf(to) + 1);
}

/** A count of months or microseconds as the type stores it, or undefined if it is too large. */
function stored(count: bigint, type: IntervalType): number | bigint | undefined {
  if (type.kind === "day_time_interval") return BigInt.asIntN(64, count) === count ? count : undefined;
  return BigInt.asIntN(32, count) === count ? Number(count) : undefined;
}

function microsInFraction(digits = ""): bigint {
  return BigInt(digits.padEnd(6, "0").slice(0, 6));
}

function fractionText(micros: bigint): string {
  return `.${String(micros).padStart(6, "0")}`.replace(/\.?0*$/, "");
}

const shapes = /* @__PURE__ */ new Map<string, RegExp>();

/** Matches the type's fields, alone or inside a literal. Its groups are two signs, the fields and a fraction. */
function shapeOf(type: IntervalType): RegExp {
  const name = typeName(type);
  let shape = shapes.get(name);
  if (shape === undefined) {
    const [, ...later] = unitsBetween(type.from, type.to);
    const fields = later.map((unit) => `${UNITS[unit].separator}(\\d${unit === "month" ? "+" : "{1,2}"})`).join("");
    const body = `([+-]?)(\\d+)${fields}${type.to === "second" ? "(?:\\.(\\d{1,9}))?" : ""}`;
    const suffix = name.slice("interval".length).replaceAll(" ", "\\s+");
    shape = new RegExp(`^(?:interval\\s+([+-]?)'(?=.*')|(?!.*'))${body}(?:'${suffix})?$`, "i");
    shapes.set(name, shape);
  }
  return shape;
}

/** Whether text is laid out as the type's fields are, whatever their values. */
export function hasIntervalShape(text: string, type: IntervalType): boolean {
  return shapeOf(type).test(text.trim());
}

/** Reads text that Spark casts to an interval of this type, such as `1 02:03` or `INTERVAL '1-2' YEAR TO MONTH`. */
export function parseInterval(
  bytes: Uint8Array,
  start: number,
  end: number,
  type: IntervalType,
): number | bigint | undefined {
  start = trimmedStart(bytes, start, end);
  const match = shapeOf(type).exec(decodeText(bytes, start, trimmedEnd(bytes, start, end)));
  if (match === null) return undefined;
  const [, outerSign, sign, ...fields] = match;
  const units = unitsBetween(type.from, type.to);
  let count = microsInFraction(fields[units.length]);
  for (const [index, unit] of units.entries()) {
    const field = BigInt(fields[index]);
    if (index > 0 && field >= UNITS[unit].limit) return undefined;
    count += field * UNITS[unit].size;
  }
  return stored((outerSign === "-") !== (sign === "-") ? -count : count, type);
}

/** The size of an interval in each of some units, largest first, and then what is left. */
function split(value: number | bigint, units: readonly IntervalUnit[]): bigint[] {
  let rest = value < 0 ? -BigInt(value) : BigInt(value);
  const fields = units.map((unit) => {
    const field = rest / UNITS[unit].size;
    rest %= UNITS[unit].size;
    return field;
  });
  return [...fields, rest];
}

/** An interval as Spark casts it to a string. */
export function formatInterval(value: number | bigint, type: IntervalType): string {
  const units = unitsBetween(type.from, type.to);
  const fields = split(value, units);
  const parts = units.map((unit, index) => {
    const digits = String(fields[index]).padStart(type.kind === "day_time_interval" && unit !== "day" ? 2 : 1, "0");
    return index === 0 ? digits : UNITS[unit].separator + digits;
  });
  const fraction = type.to === "second" ? fractionText(fields[units.length]) : "";
  const suffix = typeName(type).slice("interval".length).toUpperCase();
  return `INTERVAL '${value < 0 ? "-" : ""}${parts.join("")}${fraction}'${suffix}`;
}

/** An interval as an ISO 8601 duration, such as `P1Y2M` or `-P1DT2H0.5S`. */
export function intervalToIso(value: number | bigint, type: IntervalType): string {
  const part = (field: bigint, letter: string): string => (field === 0n ? "" : `${field}${letter}`);
  const prefix = value < 0 ? "-P" : "P";
  if (type.kind === "year_month_interval") {
    const [years, months] = split(value, ["year", "month"]);
    return prefix + (part(years, "Y") + part(months, "M") || "0M");
  }
  const [days, hours, minutes, seconds, micros] = split(value, unitsBetween("day", "second"));
  const last = micros === 0n ? part(seconds, "S") : `${seconds}${fractionText(micros)}S`;
  const time = part(hours, "H") + part(minutes, "M") + last;
  return prefix + (part(days, "D") + (time && `T${time}`) || "T0S");
}

/** Reads an ISO 8601 duration. It is undefined if the type cannot hold it exactly. */
export function intervalFromIso(text: string, type: IntervalType): number | bigint | undefined {
  const match =
    /^([+-]?)P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:[.,](\d{1,6})0*)?S)?)?$/.exec(
      text,
    );
  if (match === null) return undefined;
  const [years, months, weeks, days, hours, minutes, seconds] = match.slice(2, 9).map((field) => BigInt(field ?? 0));
  const allMonths = 12n * years + months;
  const allSeconds = (((7n * weeks + days) * 24n + hours) * 60n + minutes) * 60n + seconds;
  const micros = allSeconds * UNITS.second.size + microsInFraction(match[9]);
  const [count, other] = type.kind === "year_month_interval" ? [allMonths, micros] : [micros, allMonths];
  if (other !== 0n || (type.to !== "second" && count % UNITS[type.to].size !== 0n)) return undefined;
  return stored(match[1] === "-" ? -count : count, type);
}
