import { SECONDS_PER_DAY, tryMicrosOf } from "../micros.js";
import type { TimeZone } from "../zones.js";
import { Fields } from "./fields.js";
import { FixedLayout } from "./layout.js";
import { namesOf, offsetStyleOf } from "./names.js";
import {
  fractionReader,
  hasFixedWidth,
  nameReader,
  NO_MATCH,
  numberReader,
  offsetReader,
  type Reader,
  textReader,
  zoneReader,
} from "./readers.js";
import { type PatternPart, readPattern } from "./syntax.js";

/** The digits of the fixed-width numbers at the start of some parts. */
function leadingDigits(parts: readonly PatternPart[]): number {
  let digits = 0;
  for (const part of parts) {
    if (part.kind !== "letters" || !"yMLdDhKkHmsS".includes(part.letter) || !hasFixedWidth(part)) break;
    digits += part.count;
  }
  return digits;
}

function optionalReader(inner: Reader): Reader {
  return (bytes, at, end, fields) => {
    const { present, zone } = fields;
    const next = inner(bytes, at, end, fields);
    if (next !== NO_MATCH) return next;
    fields.present = present;
    fields.zone = zone;
    return at;
  };
}

function partReader(part: PatternPart, later: readonly PatternPart[]): Reader {
  if (part.kind === "text") return textReader(part.text);
  if (part.kind === "optional") return optionalReader(sequenceReader(part.parts));
  if (part.letter === "S") return fractionReader(part.count);
  if ("XxZO".includes(part.letter)) return offsetReader(offsetStyleOf(part));
  if ("Vvz".includes(part.letter)) return zoneReader(part);
  const names = namesOf(part);
  return names ? nameReader(part.letter, names) : numberReader(part, hasFixedWidth(part) ? 0 : leadingDigits(later));
}

function sequenceReader(parts: readonly PatternPart[]): Reader {
  const readers = parts.map((part, index) => partReader(part, parts.slice(index + 1)));
  return (bytes, at, end, fields) => {
    for (let index = 0; index < readers.length && at !== NO_MATCH; index++) at = readers[index](bytes, at, end, fields);
    return at;
  };
}

/** Reads dates and timestamps by a Java pattern, as Spark does. Text that does not fit gives undefined. */
export class TimeParser {
  private readonly reader: Reader;
  private readonly fields: Fields;
  private readonly layout: FixedLayout | undefined;

  /** Throws a FlintsetError for a pattern that Spark refuses. */
  constructor(readonly pattern: string) {
    const { parts, hasEra } = readPattern(pattern, "parse");
    this.reader = sequenceReader(parts);
    this.fields = new Fields(hasEra);
    this.layout = FixedLayout.of(parts);
  }

  /** `zone` is for text that names none. Without it the result is a TIMESTAMP_NTZ, and a zone in the text is ignored. */
  parseTimestamp(bytes: Uint8Array, start: number, end: number, zone: TimeZone | undefined): bigint | undefined {
    const { layout } = this;
    const fixed = layout === undefined ? NaN : layout.readSeconds(bytes, start, end);
    if (layout !== undefined && !Number.isNaN(fixed)) {
      return tryMicrosOf(zone === undefined ? fixed : zone.toInstant(fixed), layout.readFraction(bytes, start));
    }
    const local = this.readLocalSeconds(bytes, start, end);
    if (Number.isNaN(local)) return undefined;
    const { zone: named, offset, fraction } = this.fields;
    if (zone === undefined) return tryMicrosOf(local, fraction);
    return tryMicrosOf(named || offset === undefined ? (named ?? zone).toInstant(local) : local - offset, fraction);
  }

  /** The date as it is written, whatever time and zone follow it. */
  parseDate(bytes: Uint8Array, start: number, end: number): number | undefined {
    const fixed = this.layout === undefined ? NaN : this.layout.readSeconds(bytes, start, end);
    const local = Number.isNaN(fixed) ? this.readLocalSeconds(bytes, start, end) : fixed;
    return Number.isNaN(local) ? undefined : Math.floor(local / SECONDS_PER_DAY) | 0;
  }

  private readLocalSeconds(bytes: Uint8Array, start: number, end: number): number {
    const { fields } = this;
    fields.present = 0;
    fields.zone = undefined;
    return this.reader(bytes, start, end, fields) === end ? fields.localSeconds() : NaN;
  }
}
