import type { DataType } from "../../runtime/data-type.js";
import { toInstantMicros } from "../../runtime/values/timestamps.js";
import { timeZoneOf } from "../../runtime/values/zones.js";
import { doublesOf, viewOf } from "./buffers.js";
import { type ArrowData, type ArrowType, TypeId } from "./model.js";
import type { Refuse, ValuesConverter } from "./numbers.js";
import { YEAR_MONTH_UNIT } from "./types.js";

interface Unit {
  readonly name: string;
  /** Zero for a nanosecond. */
  readonly micros: bigint;
}

const DAY: Unit = { name: "days", micros: 86_400_000_000n };
/** In the format's order. */
const UNITS: readonly Unit[] = [
  { name: "seconds", micros: 1_000_000n },
  { name: "milliseconds", micros: 1000n },
  { name: "microseconds", micros: 1n },
  { name: "nanoseconds", micros: 0n },
];
const MILLISECONDS_PER_DAY = 86_400_000;
const DAY_TIME_UNIT = 1;

type Range = readonly [least: bigint, most: bigint];
export const YEARS_1_TO_9999: Range = [-62_135_596_800_000_000n, 253_402_300_799_999_999n];
const ALL_64_BITS: Range = [-(2n ** 63n), 2n ** 63n - 1n];

const int32s: ValuesConverter = (data, start, end) => viewOf<Int32Array>(Int32Array, data.values, start, end);

/** A date or a timestamp with no zone can be read as a timestamp, and is then on the clocks of `timeZone`. */
export function timeConverter(from: ArrowType, to: DataType, timeZone: string): ValuesConverter | undefined {
  const { typeId, unit } = from;
  switch (to.kind) {
    case "date":
      return typeId !== TypeId.date ? undefined : unit === 0 ? int32s : daysOfMilliseconds;
    case "year_month_interval":
      return typeId === TypeId.interval && unit === YEAR_MONTH_UNIT ? int32s : undefined;
    case "day_time_interval":
      if (typeId === TypeId.interval) return unit === YEAR_MONTH_UNIT ? undefined : microsOfIntervals;
      if (typeId !== TypeId.duration && typeId !== TypeId.time) return undefined;
      return (data, start, end, refuse) => microsIn(data, start, end, UNITS[unit], ALL_64_BITS, refuse);
    case "timestamp":
    case "timestamp_ntz": {
      if ((typeId !== TypeId.timestamp && typeId !== TypeId.date) || (from.timezone && to.kind === "timestamp_ntz"))
        return undefined;
      const stored = typeId === TypeId.date && unit === 0 ? DAY : UNITS[unit];
      const zone = to.kind === "timestamp" && !from.timezone && timeZone !== "UTC" ? timeZoneOf(timeZone) : undefined;
      return (data, start, end, refuse) => {
        const hidden = new Set<number>();
        const micros = microsIn(data, start, end, stored, YEARS_1_TO_9999, (row, value) => {
          refuse(row, `${value} from 1970`, "A timestamp must be in the years 1 to 9999.");
          hidden.add(row);
        });
        return zone ? micros.map((local, row) => (hidden.has(row) ? 0n : toInstantMicros(local, zone))) : micros;
      };
    }
    default:
      return undefined;
  }
}

/** Nanoseconds are rounded down. */
function microsIn(
  data: ArrowData,
  start: number,
  end: number,
  unit: Unit,
  [least, most]: Range,
  refuse: Refuse,
): BigInt64Array {
  const stored =
    unit === DAY || (data.type.typeId === TypeId.time && data.type.bitWidth === 32)
      ? BigInt64Array.from(viewOf<Int32Array>(Int32Array, data.values, start, end), BigInt)
      : viewOf<BigInt64Array>(BigInt64Array, data.values, start, end);
  const { micros } = unit;
  if (micros === 0n) return microsOfNanos(stored);
  checkRange(stored, least / micros, most / micros, (row) => refuse(row, `${stored[row]} ${unit.name}`));
  if (micros === 1n) return stored;
  const scaled = new BigInt64Array(stored.length);
  for (let row = 0; row < stored.length; row++) scaled[row] = BigInt.asIntN(64, stored[row] * micros);
  return scaled;
}

function checkRange(values: BigInt64Array, least: bigint, most: bigint, refuse: (row: number) => void): void {
  // The high halves settle nearly every row without a bigint.
  const halves = viewOf<Int32Array>(Int32Array, values, 0, 2 * values.length);
  const [low, high] = [Number(least >> 32n), Number(most >> 32n)];
  for (let row = 0; row < values.length; row++) {
    const half = halves[2 * row + 1];
    if ((half <= low || half >= high) && (values[row] < least || values[row] > most)) refuse(row);
  }
}

function microsOfNanos(nanos: BigInt64Array): BigInt64Array {
  const micros = new BigInt64Array(nanos.length);
  for (let row = 0; row < nanos.length; row++) micros[row] = nanos[row] / 1000n - (nanos[row] % 1000n < 0n ? 1n : 0n);
  return micros;
}

const daysOfMilliseconds: ValuesConverter = (data, start, end, refuse) => {
  const milliseconds = doublesOf(viewOf<Int32Array>(Int32Array, data.values, 2 * start, 2 * end));
  const days = new Int32Array(milliseconds.length);
  for (let row = 0; row < days.length; row++) {
    days[row] = milliseconds[row] / MILLISECONDS_PER_DAY;
    if (days[row] * MILLISECONDS_PER_DAY === milliseconds[row]) continue;
    refuse(row, `${milliseconds[row]} milliseconds from 1970`, "Declare it as a timestamp to keep the time of day.");
  }
  return days;
};

/** Either days and milliseconds, or months, days and 64 bits of nanoseconds. */
const microsOfIntervals: ValuesConverter = (data, start, end, refuse) => {
  const width = data.type.unit === DAY_TIME_UNIT ? 2 : 4;
  const parts = viewOf<Int32Array>(Int32Array, data.values, width * start, width * end);
  const nanos =
    width === 4 ? microsOfNanos(viewOf<BigInt64Array>(BigInt64Array, parts, 0, parts.length / 2)) : undefined;
  return new BigInt64Array(end - start).map((_, row) => {
    const [months, days] = nanos ? [parts[4 * row], parts[4 * row + 1]] : [0, parts[2 * row]];
    const micros = BigInt(days) * DAY.micros + (nanos ? nanos[2 * row + 1] : BigInt(parts[2 * row + 1]) * 1000n);
    if (months !== 0 || BigInt.asIntN(64, micros) !== micros)
      refuse(row, `an interval of ${months} months and ${days} days`);
    return micros;
  });
};
