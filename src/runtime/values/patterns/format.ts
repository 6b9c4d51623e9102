import { type ByteBuffer, encodeText } from "../../columns/bytes.js";
import { civilFromDays, dayOfYear, weekday } from "../calendar.js";
import { COLON, MINUS, PLUS, writeDigits } from "../digits.js";
import { floorMod, fractionOf, SECONDS_PER_DAY, secondsOf } from "../micros.js";
import type { TimeZone } from "../zones.js";
import { FixedLayout } from "./layout.js";
import { MODIFIED_JULIAN_EPOCH, namesOf, type OffsetStyle, offsetStyleOf } from "./names.js";
import { type Letters, type PatternPart, readPattern } from "./syntax.js";
import { zoneNamer } from "./zone-names.js";

/** The value that is being written. */
class Moment {
  zone: TimeZone | undefined;
  instant = 0;
  offset = 0;
  days = 0;
  year = 0;
  month = 0;
  day = 0;
  time = 0;
  fraction = 0;
}

type Step = (out: ByteBuffer, moment: Moment) => void;

function hourOf(moment: Moment): number {
  return (moment.time / 3600) | 0;
}

/** A field's value. Those that have names count from 1. */
function fieldOf(letter: string): (moment: Moment) => number {
  switch (letter) {
    case "G":
      return (moment) => (moment.year > 0 ? 2 : 1);
    case "Q":
    case "q":
      return (moment) => ((moment.month + 2) / 3) | 0;
    case "M":
    case "L":
      return (moment) => moment.month;
    case "D":
      return (moment) => dayOfYear(moment.days);
    case "d":
      return (moment) => moment.day;
    case "g":
      return (moment) => moment.days - MODIFIED_JULIAN_EPOCH;
    case "E":
      return (moment) => weekday(moment.days) + 1;
    case "F":
      return (moment) => ((moment.day - 1) % 7) + 1;
    case "a":
      return (moment) => (hourOf(moment) < 12 ? 1 : 2);
    case "h":
      return (moment) => hourOf(moment) % 12 || 12;
    case "K":
      return (moment) => hourOf(moment) % 12;
    case "k":
      return (moment) => hourOf(moment) || 24;
    case "H":
      return hourOf;
    case "m":
      return (moment) => ((moment.time / 60) | 0) % 60;
    default:
      return (moment) => moment.time % 60;
  }
}

function writeSigned(out: ByteBuffer, value: number, width: number): void {
  if (value < 0) out.push(MINUS);
  writeDigits(out, Math.abs(value), width);
}

function yearStep(count: number, hasEra: boolean): Step {
  const tooWide = count < 4 ? Infinity : 10 ** count;
  return (out, moment) => {
    const year = hasEra && moment.year < 1 ? 1 - moment.year : moment.year;
    if (year >= tooWide) out.push(PLUS);
    writeSigned(out, count === 2 ? Math.abs(year) % 100 : year, count);
  };
}

function fractionStep(count: number): Step {
  const [multiplier, divisor] = [10 ** Math.max(count - 6, 0), 10 ** Math.max(6 - count, 0)];
  return (out, moment) => writeDigits(out, ((moment.fraction * multiplier) / divisor) | 0, count);
}

function offsetStep(style: OffsetStyle): Step {
  return (out, { offset }) => {
    const size = Math.abs(offset);
    const minutes = ((size / 60) | 0) % 60;
    const seconds = style.most === 3 ? size % 60 : 0;
    const isZero = size < 60 && seconds === 0;
    if (isZero && style.zero !== undefined) return out.appendText(style.zero);
    out.appendText(style.prefix);
    out.push(offset < 0 && !isZero ? MINUS : PLUS);
    writeDigits(out, (size / 3600) | 0, style.hourDigits);
    const fields = seconds > 0 ? 3 : minutes > 0 ? 2 : style.least;
    for (let field = 1; field < fields; field++) {
      if (style.colons) out.push(COLON);
      writeDigits(out, field === 1 ? minutes : seconds, 2);
    }
  };
}

function letterStep(letters: Letters, hasEra: boolean): Step {
  const { letter, count } = letters;
  if (letter === "y") return yearStep(count, hasEra);
  if (letter === "S") return fractionStep(count);
  if ("XxZO".includes(letter)) return offsetStep(offsetStyleOf(letters));
  if (letter === "V") return (out, { zone }) => out.appendText(zone?.id ?? "UTC");
  if (letter === "z" || letter === "v") {
    const nameOf = zoneNamer(letter === "v", count === 4);
    return (out, { zone, instant }) => out.appendText(zone ? nameOf(zone, instant) : "UTC");
  }
  const field = fieldOf(letter);
  const names = namesOf(letters);
  if (names) return (out, moment) => out.appendText(names[field(moment) - 1]);
  return (out, moment) => writeSigned(out, field(moment), count);
}

function stepsOf(part: PatternPart, hasEra: boolean): Step[] {
  // A timestamp has every field, so optional parts are always written.
  if (part.kind === "optional") return part.parts.flatMap((inner) => stepsOf(inner, hasEra));
  if (part.kind === "letters") return [letterStep(part, hasEra)];
  const bytes = encodeText(part.text);
  return [(out) => out.append(bytes, 0, bytes.length)];
}

/** Writes dates and timestamps by a Java pattern, as Spark does. */
export class TimeFormatter {
  private readonly steps: readonly Step[];
  private readonly layout: FixedLayout | undefined;
  private readonly moment = new Moment();

  /** Throws a FlintsetError for a pattern that Spark refuses. */
  constructor(pattern: string) {
    const { parts, hasEra } = readPattern(pattern, "format");
    this.steps = parts.flatMap((part) => stepsOf(part, hasEra));
    this.layout = FixedLayout.of(parts);
  }

  /** Appends an instant as a zone's clocks show it or, with no zone, a TIMESTAMP_NTZ. */
  writeTimestamp(out: ByteBuffer, micros: bigint, zone: TimeZone | undefined): void {
    this.write(out, secondsOf(micros), fractionOf(micros), zone);
  }

  writeDate(out: ByteBuffer, days: number): void {
    this.write(out, days * SECONDS_PER_DAY, 0, undefined);
  }

  private write(out: ByteBuffer, instant: number, fraction: number, zone: TimeZone | undefined): void {
    const { moment, steps, layout } = this;
    const offset = zone === undefined ? 0 : zone.offsetAt(instant);
    const days = Math.floor((instant + offset) / SECONDS_PER_DAY) | 0;
    const time = floorMod(instant + offset, SECONDS_PER_DAY);
    const date = civilFromDays(days);
    if (layout !== undefined && date.year >= 0 && date.year <= 9999) return layout.write(out, date, time, fraction);
    moment.zone = zone;
    moment.instant = instant;
    moment.offset = offset;
    moment.days = days;
    moment.year = date.year;
    moment.month = date.month;
    moment.day = date.day;
    moment.time = time;
    moment.fraction = fraction;
    for (let index = 0; index < steps.length; index++) steps[index](out, moment);
  }
}
