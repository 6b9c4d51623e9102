import { type ByteBuffer, copyBytes, encodeText } from "../../columns/bytes.js";
import { type Civil, tryDaysFromCivil } from "../calendar.js";
import { putTwoDigits, readFraction, skipDigits, twoDigits, ZERO } from "../digits.js";
import { SECONDS_PER_DAY } from "../micros.js";
import { secondOfDay } from "../timestamps.js";
import type { PatternPart } from "./syntax.js";

const ABSENT = -1;

function fieldAt(bytes: Uint8Array, start: number, position: number, otherwise: number): number {
  return position === ABSENT ? otherwise : twoDigits(bytes, start + position);
}

/**
 * A pattern such as `dd/MM/yyyy HH:mm`, whose fields are digits in fixed places. Most are, and need no steps. It gives
 * what the steps would, and leaves them all text that it does not fit.
 */
export class FixedLayout {
  private readonly year: number;
  private readonly month: number;
  private readonly day: number;
  private readonly hour: number;
  private readonly minute: number;
  private readonly second: number;
  private readonly fractionStart: number;
  private readonly fractionEnd: number;
  private readonly template: Uint8Array;
  private readonly textPlaces: Int32Array;

  static of(parts: readonly PatternPart[]): FixedLayout | undefined {
    let shape = "";
    for (const [index, part] of parts.entries()) {
      if (part.kind === "optional") return undefined;
      const piece = part.kind === "text" ? part.text : part.letter.repeat(part.count);
      if (part.kind === "text") {
        if (/[\dyMdHmsS]/.test(piece)) return undefined;
      } else if (!/^(yyyy|MM|dd|HH|mm|ss|S{1,6})$/.test(piece) || shape.includes(part.letter)) {
        return undefined;
      } else if (part.letter === "S" && parts[index - 1]?.kind !== "text") {
        // In Java, a year before it would take the fraction's digits for its own.
        return undefined;
      }
      shape += piece;
    }
    return new FixedLayout(encodeText(shape));
  }

  private constructor(shape: Uint8Array) {
    const letters = encodeText("yMdHmsS");
    const starts = Array.from(letters, (letter) => shape.indexOf(letter));
    [this.year, this.month, this.day, this.hour, this.minute, this.second, this.fractionStart] = starts;
    this.fractionEnd = shape.lastIndexOf(letters[6]) + 1;
    this.template = shape;
    this.textPlaces = Int32Array.from(shape.keys()).filter((place) => !letters.includes(shape[place]));
  }

  /** The clock time in seconds, or NaN. */
  readSeconds(bytes: Uint8Array, start: number, end: number): number {
    const { template, textPlaces } = this;
    if (end - start !== template.length) return NaN;
    for (let index = 0; index < textPlaces.length; index++) {
      if (bytes[start + textPlaces[index]] !== template[textPlaces[index]]) return NaN;
    }
    const fractionEnd = start + this.fractionEnd;
    if (fractionEnd > start && skipDigits(bytes, start + this.fractionStart, fractionEnd) < fractionEnd) return NaN;
    const year = 100 * fieldAt(bytes, start, this.year, 19) + fieldAt(bytes, start + 2, this.year, 70);
    const days = tryDaysFromCivil(year, fieldAt(bytes, start, this.month, 1), fieldAt(bytes, start, this.day, 1));
    const hour = fieldAt(bytes, start, this.hour, 0);
    const time = secondOfDay(hour, fieldAt(bytes, start, this.minute, 0), fieldAt(bytes, start, this.second, 0));
    return year < 0 || days === undefined || time < 0 ? NaN : days * SECONDS_PER_DAY + time;
  }

  /** The microseconds of text that `readSeconds` took. */
  readFraction(bytes: Uint8Array, start: number): number {
    return this.fractionEnd === 0 ? 0 : readFraction(bytes, start + this.fractionStart, start + this.fractionEnd);
  }

  /** The year must be from 0 to 9999. */
  write(out: ByteBuffer, { year, month, day }: Civil, time: number, fraction: number): void {
    const { template } = this;
    const bytes = out.reserve(template.length);
    const start = out.length;
    copyBytes(template, 0, template.length, bytes, start);
    if (this.year !== ABSENT) {
      putTwoDigits(bytes, start + this.year, (year / 100) | 0);
      putTwoDigits(bytes, start + this.year + 2, year % 100);
    }
    if (this.month !== ABSENT) putTwoDigits(bytes, start + this.month, month);
    if (this.day !== ABSENT) putTwoDigits(bytes, start + this.day, day);
    if (this.hour !== ABSENT) putTwoDigits(bytes, start + this.hour, (time / 3600) | 0);
    if (this.minute !== ABSENT) putTwoDigits(bytes, start + this.minute, ((time / 60) | 0) % 60);
    if (this.second !== ABSENT) putTwoDigits(bytes, start + this.second, time % 60);
    for (let at = Math.max(this.fractionStart, 0); at < this.fractionEnd; at++) {
      bytes[start + at] = ZERO + ((fraction / 100_000) | 0);
      fraction = (fraction % 100_000) * 10;
    }
    out.length += template.length;
  }
}
