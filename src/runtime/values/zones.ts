import { encodeText } from "../columns/bytes.js";
import { FlintsetError } from "../errors.js";
import { COLON, LETTER_Z, MINUS, PLUS, readDigits, skipDigits, twoDigits } from "./digits.js";
import { TextLookup } from "./text-lookup.js";
import { ZoneRules } from "./zone-rules.js";

export const MAX_OFFSET = 18 * 3600;

/** The abbreviations that Java takes for zones. */
const SHORT_IDS: Readonly<Record<string, string>> = {
  ACT: "Australia/Darwin",
  AET: "Australia/Sydney",
  AGT: "America/Argentina/Buenos_Aires",
  ART: "Africa/Cairo",
  AST: "America/Anchorage",
  BET: "America/Sao_Paulo",
  BST: "Asia/Dhaka",
  CAT: "Africa/Harare",
  CNT: "America/St_Johns",
  CST: "America/Chicago",
  CTT: "Asia/Shanghai",
  EAT: "Africa/Addis_Ababa",
  ECT: "Europe/Paris",
  EST: "-05:00",
  HST: "-10:00",
  IET: "America/Indiana/Indianapolis",
  IST: "Asia/Kolkata",
  JST: "Asia/Tokyo",
  MIT: "Pacific/Apia",
  MST: "-07:00",
  NET: "Asia/Yerevan",
  NST: "Pacific/Auckland",
  PLT: "Asia/Karachi",
  PNT: "America/Phoenix",
  PRT: "America/Puerto_Rico",
  PST: "America/Los_Angeles",
  SST: "Pacific/Guadalcanal",
  VST: "Asia/Ho_Chi_Minh",
};

/** A region, or a fixed offset from UTC. Times and offsets are in seconds. */
export class TimeZone {
  constructor(
    /** The name as Java gives it back. */
    readonly id: string,
    private readonly fixedOffset: number,
    readonly rules?: ZoneRules,
  ) {}

  offsetAt(instant: number): number {
    return this.rules === undefined ? this.fixedOffset : this.rules.offsetAt(instant);
  }

  /** The time on the zone's clocks at an instant. */
  toLocal(instant: number): number {
    return instant + this.offsetAt(instant);
  }

  /** The first instant at which the clocks show a time. A time that they skip moves on by the length of the gap. */
  toInstant(local: number): number {
    return local - (this.rules === undefined ? this.fixedOffset : this.rules.offsetAtLocal(local));
  }

  /** Like `toInstant` for a midnight, but one that the clocks skip becomes the end of the gap. */
  startOfDay(midnight: number): number {
    const instant = this.toInstant(midnight);
    return this.rules === undefined || this.toLocal(instant) === midnight
      ? instant
      : this.rules.lastTransition(instant);
  }

  /** Like `toInstant`, but a time that the clocks show twice keeps this offset if it can. */
  toInstantKeeping(local: number, offset: number): number {
    return this.offsetAt(local - offset) === offset ? local - offset : this.toInstant(local);
  }
}

/** The seconds in `Z`, or in a sign and one of `h`, `hhmm`, `hhmmss`, `h:m` and `h:mm:ss`. */
export function parseOffset(bytes: Uint8Array, start: number, end: number): number | undefined {
  if (end - start < 2) return end > start && bytes[start] === LETTER_Z ? 0 : undefined;
  if (bytes[start] !== PLUS && bytes[start] !== MINUS) return undefined;
  const at = skipDigits(bytes, start + 1, end);
  const digits = at - start - 1;
  let minutes = 0;
  let seconds = 0;
  if (at === end && (digits === 4 || digits === 6)) {
    minutes = twoDigits(bytes, start + 3);
    if (digits === 6) seconds = twoDigits(bytes, start + 5);
  } else if (digits < 1 || digits > 2) {
    return undefined;
  } else if (at < end) {
    const next = skipDigits(bytes, at + 1, end);
    if (bytes[at] !== COLON || next === at + 1 || next > at + 3) return undefined;
    minutes = readDigits(bytes, at + 1, next);
    if (next < end)
      seconds = end === at + 6 && next === at + 3 && bytes[next] === COLON ? twoDigits(bytes, next + 1) : -1;
  }
  const size = 3600 * readDigits(bytes, start + 1, Math.min(at, start + 3)) + 60 * minutes + seconds;
  if (minutes > 59 || seconds < 0 || seconds > 59 || size > MAX_OFFSET) return undefined;
  return bytes[start] === MINUS ? 0 - size : size;
}

/** An offset as `+hh:mm`, with seconds if it has any. Zero is the empty string. */
function offsetName(offset: number): string {
  if (offset === 0) return "";
  const size = Math.abs(offset);
  const fields = [size / 3600, (size / 60) % 60, ...(size % 60 === 0 ? [] : [size % 60])];
  return (offset < 0 ? "-" : "+") + fields.map((field) => String(Math.floor(field)).padStart(2, "0")).join(":");
}

function makeZone(name: string): TimeZone | undefined {
  if (Object.hasOwn(SHORT_IDS, name)) return makeZone(SHORT_IDS[name]);
  if (/^(Z|UTC?|GMT|Etc\/UTC)$/.test(name)) return new TimeZone(name, 0);
  const fixed = /^(UTC?|GMT|)([+-].*)$/.exec(name);
  if (fixed !== null) {
    const bytes = encodeText(fixed[2]);
    const offset = parseOffset(bytes, 0, bytes.length);
    return offset === undefined ? undefined : new TimeZone(fixed[1] + offsetName(offset) || "Z", offset);
  }
  if (!/^[A-Z][\w+-]+(\/[A-Z][\w+-]*)*$/.test(name)) return undefined;
  try {
    const rules = new ZoneRules(name);
    // Intl ignores case, and Java does not.
    const miscased = rules.canonicalName !== name && rules.canonicalName.toLowerCase() === name.toLowerCase();
    return miscased ? undefined : new TimeZone(name, 0, rules);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

const zones = /* @__PURE__ */ new Map<string, TimeZone>();

function findTimeZone(name: string): TimeZone | undefined {
  let zone = zones.get(name);
  if (zone === undefined && (zone = makeZone(name)) !== undefined) zones.set(name, zone);
  return zone;
}

export function timeZoneOf(name: string): TimeZone {
  const zone = findTimeZone(name);
  if (zone !== undefined) return zone;
  throw new FlintsetError("INVALID_TIMEZONE", `${JSON.stringify(name)} is not a time zone`, {
    advice: "Give a region such as America/Los_Angeles, or an offset such as +05:30.",
  });
}

const zonesInText = /* @__PURE__ */ new TextLookup(findTimeZone);

/** The zone that some text names. */
export function parseTimeZone(bytes: Uint8Array, start: number, end: number): TimeZone | undefined {
  return zonesInText.get(bytes, start, end);
}
