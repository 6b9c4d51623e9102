import { civilFromDays, dayOfYear, daysFromCivil, tryDaysFromCivil } from "../calendar.js";
import { SECONDS_PER_DAY } from "../micros.js";
import type { TimeZone } from "../zones.js";
import { MODIFIED_JULIAN_EPOCH } from "./names.js";

/** The letters that have a field of their own, in the order that they are stored. `X` stands for any offset. */
const LETTERS = "GyMdDgaHkKhmsSX";
const [ERA, YEAR, MONTH, DAY, DAY_OF_YEAR, JULIAN_DAY, HALF_DAY] = [0, 1, 2, 3, 4, 5, 6];
const [HOUR_0_23, HOUR_1_24, HOUR_0_11, HOUR_1_12, MINUTE, SECOND, NANOS, OFFSET] = [7, 8, 9, 10, 11, 12, 13, 14];

export function slotOf(letter: string): number {
  return LETTERS.indexOf(letter === "L" ? "M" : letter);
}

/** What has been read of one text. A field that has names counts from 1. */
export class Fields {
  private readonly values = new Float64Array(LETTERS.length);
  /** A bit for each slot that holds a value. */
  present = 0;
  zone: TimeZone | undefined;

  constructor(private readonly hasEra: boolean) {}

  /** False if the field was read before with another value. */
  set(slot: number, value: number): boolean {
    if (!this.allows(slot, value)) return false;
    this.values[slot] = value;
    this.present |= 1 << slot;
    return true;
  }

  get offset(): number | undefined {
    return this.has(OFFSET) ? this.values[OFFSET] : undefined;
  }

  get fraction(): number {
    return (this.get(NANOS, 0) / 1000) | 0;
  }

  /** The clock time in seconds, or NaN if a field is out of range or two disagree. Absent ones are 1970-01-01's. */
  localSeconds(): number {
    const minute = this.get(MINUTE, 0);
    const second = this.get(SECOND, 0);
    if (minute < 0 || minute > 59 || second < 0 || second > 59) return NaN;
    return this.days() * SECONDS_PER_DAY + 3600 * this.hour() + 60 * minute + second;
  }

  private has(slot: number): boolean {
    return (this.present & (1 << slot)) !== 0;
  }

  private get(slot: number, otherwise: number): number {
    return this.has(slot) ? this.values[slot] : otherwise;
  }

  private allows(slot: number, value: number): boolean {
    return this.get(slot, value) === value;
  }

  private year(otherwise: number): number {
    if (!this.hasEra || !this.has(YEAR)) return this.get(YEAR, otherwise);
    if (this.values[YEAR] < 1) return NaN;
    return this.get(ERA, 2) === 2 ? this.values[YEAR] : 1 - this.values[YEAR];
  }

  private days(): number {
    if (!this.has(DAY_OF_YEAR) && !this.has(JULIAN_DAY)) {
      return tryDaysFromCivil(this.year(1970), this.get(MONTH, 1), this.get(DAY, 1)) ?? NaN;
    }
    const days = this.has(JULIAN_DAY)
      ? this.values[JULIAN_DAY] + MODIFIED_JULIAN_EPOCH
      : daysFromCivil(this.year(1970), 1, this.values[DAY_OF_YEAR]);
    if ((days | 0) !== days || !this.allows(DAY_OF_YEAR, dayOfYear(days))) return NaN;
    const { year, month, day } = civilFromDays(days);
    return this.year(year) === year && this.allows(MONTH, month) && this.allows(DAY, day) ? days : NaN;
  }

  private hour(): number {
    const ofHalfDay = this.get(HOUR_0_11, this.get(HOUR_1_12, 0) % 12) + 12 * (this.get(HALF_DAY, 1) - 1);
    const hour = this.get(HOUR_0_23, this.get(HOUR_1_24, ofHalfDay) % 24) | 0;
    const agrees =
      this.allows(HOUR_0_23, hour) &&
      this.allows(HOUR_1_24, hour || 24) &&
      this.allows(HOUR_0_11, hour % 12) &&
      this.allows(HOUR_1_12, hour % 12 || 12) &&
      this.allows(HALF_DAY, hour < 12 ? 1 : 2);
    return agrees && hour >= 0 && hour < 24 ? hour : NaN;
  }
}
