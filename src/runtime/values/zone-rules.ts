import { DAYS_PER_400_YEARS } from "./calendar.js";
import { SECONDS_PER_DAY } from "./micros.js";

/** Intl does not list a zone's transitions, so they are found by search, for about a year at a time. */
const PERIOD = 2 ** 25;
/** Six days. The closest transitions in the tz database's main data are a week apart, less an hour. */
const STEP = 2 ** 19;
/** The year 1800, before which no zone changed. */
const FIRST = -5_364_662_400;
/** The year 2100, after which every zone follows fixed rules, and so repeats with the calendar. */
const SETTLED = 4_102_444_800;
const CYCLE = DAYS_PER_400_YEARS * SECONDS_PER_DAY;

/** A time in the years 1800 to 2500 that has the same offset. */
function equivalent(seconds: number): number {
  if (seconds < SETTLED) return Math.max(seconds, FIRST);
  return SETTLED + ((seconds - SETTLED) % CYCLE);
}

/** The offsets from UTC that a region has had and will have. All times and offsets are in seconds. */
export class ZoneRules {
  /** For each period, and a step to either side: an offset, when it ends, the next offset, and so on to Infinity. */
  private readonly periods = new Array<Float64Array | undefined>(Math.ceil((SETTLED + CYCLE - FIRST) / PERIOD));
  private readonly format: Intl.DateTimeFormat;

  /** Throws a RangeError for a region that Intl does not know. */
  constructor(region: string) {
    this.format = new Intl.DateTimeFormat("en-US", { timeZone: region, timeZoneName: "longOffset", year: "numeric" });
  }

  get canonicalName(): string {
    return this.format.resolvedOptions().timeZone;
  }

  offsetAt(instant: number): number {
    const time = equivalent(instant);
    const spans = this.spansAround(time);
    let at = 0;
    while (time >= spans[at + 1]) at += 2;
    return spans[at] | 0;
  }

  /** A clock time that a transition skips or repeats takes the offset from before it, as in Java. */
  offsetAtLocal(local: number): number {
    const time = equivalent(local);
    const spans = this.spansAround(time);
    let at = 0;
    while (at + 2 < spans.length && time >= spans[at + 1] + Math.max(spans[at], spans[at + 2])) at += 2;
    return spans[at] | 0;
  }

  /** When the offset changed, for an instant less than six days after it did. */
  lastTransition(instant: number): number {
    const time = equivalent(instant);
    const spans = this.spansAround(time);
    let at = 1;
    while (time >= spans[at + 2]) at += 2;
    return spans[at] + instant - time;
  }

  private spansAround(time: number): Float64Array {
    const period = ((time - FIRST) / PERIOD) | 0;
    return (this.periods[period] ??= this.findSpans(FIRST + period * PERIOD - STEP, PERIOD + 2 * STEP));
  }

  private findSpans(start: number, length: number): Float64Array {
    const spans = [this.askOffset(start)];
    for (let known = start; known < start + length;) {
      const offset = spans[spans.length - 1];
      let next = known + STEP;
      if (this.askOffset(next) !== offset) {
        while (next - known > 1) {
          const middle = Math.floor((known + next) / 2);
          if (this.askOffset(middle) === offset) known = middle;
          else next = middle;
        }
        spans.push(next, this.askOffset(next));
      }
      known = next;
    }
    return Float64Array.of(...spans, Infinity);
  }

  private askOffset(instant: number): number {
    const match = /GMT(\D)(\d\d):(\d\d)(?::(\d\d))?/.exec(this.format.format(1000 * instant));
    if (match === null) return 0;
    const size = 3600 * Number(match[2]) + 60 * Number(match[3]) + Number(match[4] ?? 0);
    return match[1] === "+" ? size : -size;
  }
}
