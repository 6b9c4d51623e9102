import { SECONDS_PER_DAY } from "../micros.js";
import { type TimeZone, timeZoneOf } from "../zones.js";

/** Common abbreviations for standard and daylight-saving time, by the region that Java reads them as. Intl has few. */
const ABBREVIATIONS: Readonly<Record<string, string>> = {
  "Africa/Johannesburg": "SAST",
  "America/Anchorage": "AKST AKDT",
  "America/Chicago": "CST CDT",
  "America/Denver": "MST MDT",
  "America/Halifax": "AST ADT",
  "America/Los_Angeles": "PST PDT",
  "America/New_York": "EST EDT",
  "America/Sao_Paulo": "BRT",
  "America/St_Johns": "NST NDT",
  "Asia/Hong_Kong": "HKT",
  "Asia/Kolkata": "IST",
  "Asia/Seoul": "KST",
  "Asia/Shanghai": "CST",
  "Asia/Singapore": "SGT",
  "Asia/Tokyo": "JST",
  "Australia/Adelaide": "ACST ACDT",
  "Australia/Perth": "AWST",
  "Australia/Sydney": "AEST AEDT",
  "Europe/Bucharest": "EET EEST",
  "Europe/Lisbon": "WET WEST",
  "Europe/London": "GMT BST",
  "Europe/Moscow": "MSK",
  "Europe/Paris": "CET CEST",
  "Pacific/Auckland": "NZST NZDT",
  "Pacific/Honolulu": "HST",
};

/** Java reads these as zones that few mean, such as Bougainville for BST, so they are not read at all. */
const AMBIGUOUS = ["ACST", "BST", "IST"];

/** The middle of January and of July 2025. Java gives a zone its present names, whatever the date. */
const SEASONS = [1_736_899_200, 1_752_537_600];

type Style = "short" | "long" | "shortGeneric" | "longGeneric";

/** A region's names in standard time and in daylight-saving time. */
function askNames(zone: TimeZone, timeZoneName: Style): string[] {
  const format = new Intl.DateTimeFormat("en-US", { timeZone: zone.id, timeZoneName });
  return SEASONS.toSorted((a, b) => zone.offsetAt(a) - zone.offsetAt(b)).map(
    (instant) => format.formatToParts(1000 * instant).find((part) => part.type === "timeZoneName")?.value ?? zone.id,
  );
}

/** Each name that can be parsed, with its region. */
export function parsableZoneNames(long: boolean): [name: string, region: string][] {
  return Object.entries(ABBREVIATIONS).flatMap(([region, abbreviations]) => {
    const names = long ? askNames(timeZoneOf(region), "long") : abbreviations.split(" ");
    return names.filter((name) => !AMBIGUOUS.includes(name)).map((name): [string, string] => [name, region]);
  });
}

let abbreviationsByName: Map<string, string> | undefined;

function abbreviate(longName: string): string | undefined {
  abbreviationsByName ??= new Map(
    Object.entries(ABBREVIATIONS).flatMap(([region, abbreviations]) => {
      const longNames = askNames(timeZoneOf(region), "long");
      return abbreviations.split(" ").map((short, season) => [longNames[season], short] as const);
    }),
  );
  return abbreviationsByName.get(longName);
}

function namesOf(zone: TimeZone, generic: boolean, long: boolean): string[] {
  if (zone.rules === undefined && !/^(UTC|GMT|Etc\/UTC)$/.test(zone.id)) return [zone.id, zone.id];
  if (zone.id === "GMT") return new Array<string>(2).fill(long ? "Greenwich Mean Time" : "GMT");
  if (generic && zone.rules !== undefined) return askNames(zone, long ? "longGeneric" : "shortGeneric");
  const longNames = askNames(zone, "long");
  return long ? longNames : askNames(zone, "short").map((name, season) => abbreviate(longNames[season]) ?? name);
}

/** Intl does not say when daylight saving holds. It is taken to when the clocks are behind both before and after. */
function isDaylightSaving(zone: TimeZone, instant: number): boolean {
  const offset = zone.offsetAt(instant);
  let behindBefore = false;
  let behindAfter = false;
  for (let days = 60; days < 365; days += 60) {
    behindBefore ||= zone.offsetAt(instant - days * SECONDS_PER_DAY) < offset;
    behindAfter ||= zone.offsetAt(instant + days * SECONDS_PER_DAY) < offset;
  }
  return behindBefore && behindAfter;
}

/** Names zones in one style. A `generic` name, such as Pacific Time, holds all year. */
export function zoneNamer(generic: boolean, long: boolean): (zone: TimeZone, instant: number) => string {
  const known = new WeakMap<TimeZone, string[]>();
  return (zone, instant) => {
    let names = known.get(zone);
    if (names === undefined) known.set(zone, (names = namesOf(zone, generic, long)));
    return names[isDaylightSaving(zone, instant) ? 1 : 0];
  };
}
