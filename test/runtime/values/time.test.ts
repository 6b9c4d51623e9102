import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ByteBuffer, encodeText } from "../../../src/runtime/columns/bytes.js";
import { civilFromDays, daysFromCivil, weekday } from "../../../src/runtime/values/calendar.js";
import { formatDate, parseDate } from "../../../src/runtime/values/dates.js";
import {
  formatInterval,
  intervalFromIso,
  intervalToIso,
  parseInterval,
} from "../../../src/runtime/values/intervals.js";
import { fractionOf, secondsOf, tryMicrosOf } from "../../../src/runtime/values/micros.js";
import { TimeFormatter } from "../../../src/runtime/values/patterns/format.js";
import { TimeParser } from "../../../src/runtime/values/patterns/parse.js";
import { TextLookup } from "../../../src/runtime/values/text-lookup.js";
import { formatTimestamp, parseTimestamp } from "../../../src/runtime/values/timestamps.js";
import { timeZoneOf } from "../../../src/runtime/values/zones.js";

const settings = { seed: 1970, numRuns: 1000 };
const int64 = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
const instant = fc.date({ min: new Date("0001-01-02"), max: new Date("9999-12-30"), noInvalidDate: true });
const utc = timeZoneOf("UTC");

/** Text in the middle of a buffer, as in a column. A parser that strays outside it reads `around`. */
function range(text: string, around = "1"): [Uint8Array, number, number] {
  const padding = around.repeat(8);
  const bytes = encodeText(padding + text + padding);
  return [bytes, padding.length, bytes.length - padding.length];
}

test("microseconds split and join exactly over all 64 bits", () => {
  const check = (micros: bigint) => {
    const fraction = ((micros % 1_000_000n) + 1_000_000n) % 1_000_000n;
    expect([secondsOf(micros), fractionOf(micros)]).toEqual([
      Number((micros - fraction) / 1_000_000n),
      Number(fraction),
    ]);
    expect(tryMicrosOf(secondsOf(micros), fractionOf(micros))).toBe(micros);
  };
  fc.assert(fc.property(int64, check), settings);
  [0n, -1n, 2n ** 32n, -(2n ** 32n), 2n ** 63n - 1n, -(2n ** 63n)].forEach(check);
  expect(tryMicrosOf(9_223_372_036_854, 775_808)).toBeUndefined();
});

test("the calendar agrees with Date on every day of a 400-year cycle, and far from it", () => {
  const wrong = [];
  for (const [first, step] of [
    [-100_000, 1],
    [-99_000_000, 1301],
  ]) {
    for (let days = first; days <= first + 146_097 * step; days += step) {
      const date = new Date(days * 86_400_000);
      const { year, month, day } = civilFromDays(days);
      const agrees = year === date.getUTCFullYear() && month === date.getUTCMonth() + 1 && day === date.getUTCDate();
      if (!agrees || daysFromCivil(year, month, day) !== days || (weekday(days) + 1) % 7 !== date.getUTCDay())
        wrong.push(days);
    }
  }
  expect(wrong).toEqual([]);
});

describe("text", () => {
  test("ISO timestamps are read as Date reads them", () => {
    fc.assert(
      fc.property(instant, (date) => {
        const micros = parseTimestamp(...range(date.toISOString()), timeZoneOf("Asia/Tokyo"));
        expect(micros).toBe(BigInt(date.getTime()) * 1000n);
      }),
      settings,
    );
  });

  test("every date and timestamp survives being written and read", () => {
    fc.assert(
      fc.property(fc.integer(), int64, (days, micros) => {
        expect(parseDate(...range(formatDate(days)))).toBe(days);
        expect(parseTimestamp(...range(formatTimestamp(micros, utc)), utc)).toBe(micros);
      }),
      settings,
    );
  });

  test("the bytes around a value change nothing", () => {
    const text = "2020-01-02 03:04:05.6+01:30:15";
    const parsers = ["yyyy-MM-dd[ HH:mm:ss[.S][XXXXX]]", "y-M-d H:m:s.SVV"].map((pattern) => new TimeParser(pattern));
    for (let length = 0; length <= text.length; length++) {
      const results = [..."1:-+.TZ "].map((around) => {
        const given = range(text.slice(0, length), around);
        return [
          parseDate(...given),
          parseTimestamp(...given, utc),
          ...parsers.map((p) => p.parseTimestamp(...given, utc)),
        ];
      });
      for (const result of results) expect(result).toEqual(results[0]);
    }
  });

  test("a pattern with every field and an offset loses nothing", () => {
    const pattern = "d MMMM yyyy G 'at' h:mm:ss.SSS a XXXXX";
    const [formatter, parser] = [new TimeFormatter(pattern), new TimeParser(pattern)];
    fc.assert(
      fc.property(instant, (date) => {
        const [micros, out] = [BigInt(date.getTime()) * 1000n, new ByteBuffer()];
        formatter.writeTimestamp(out, micros, timeZoneOf("-03:30:52"));
        expect(parser.parseTimestamp(out.bytes, 0, out.length, utc)).toBe(micros);
      }),
      settings,
    );
  });

  test("a pattern of fixed places agrees with the same pattern in brackets, which runs step by step", () => {
    const fields = fc.shuffledSubarray(["yyyy", "MM", "dd", "HH", "mm", "ss", "SSS"], { minLength: 1 });
    const separator = fc.constantFrom("", "-", " ", "'T'", "年");
    const damage = fc.tuple(fc.nat(40), fc.constantFrom(..."0369-+t "));
    fc.assert(
      fc.property(fields, separator, instant, damage, (letters, between, date, [place, character]) => {
        const [fixed, stepped] = [letters.join(between), `[${letters.join(between)}]`].map((pattern) => {
          const out = new ByteBuffer();
          new TimeFormatter(pattern).writeTimestamp(out, BigInt(date.getTime()) * 1000n, utc);
          const damaged = [...out.toString()].map((old, at) => (at === place ? character : old)).join("");
          return [out.toString(), new TimeParser(pattern).parseTimestamp(...range(damaged), utc)];
        });
        expect(fixed).toEqual(stepped);
      }),
      settings,
    );
  });

  test("a pattern reads and writes a date with no zone", () => {
    const out = new ByteBuffer();
    new TimeFormatter("dd/MM/yyyy").writeDate(out, -1);
    expect(out.toString()).toBe("31/12/1969");
    expect(new TimeParser("dd/MM/yyyy HH X").parseDate(...range("31/12/1969 23 -08"))).toBe(-1);
  });
});

test.each(["America/New_York", "Africa/Casablanca", "Australia/Lord_Howe"])(
  "%s shows the time that Intl does",
  (timeZone) => {
    const clock = new Intl.DateTimeFormat("en-GB", { timeZone, timeStyle: "medium" });
    const recent = fc.date({ min: new Date("1880-01-01"), max: new Date("2110-01-01"), noInvalidDate: true });
    fc.assert(
      fc.property(fc.oneof(instant, recent), (date) => {
        const text = formatTimestamp(BigInt(date.getTime()) * 1000n, timeZoneOf(timeZone));
        expect(text.slice(11, 19)).toBe(clock.format(date));
      }),
      { ...settings, numRuns: 200 },
    );
  },
);

describe("intervals", () => {
  const months = { kind: "year_month_interval", from: "year", to: "month" } as const;
  const micros = { kind: "day_time_interval", from: "day", to: "second" } as const;

  test("survive Spark's text and ISO 8601", () => {
    const typed = fc.oneof(fc.tuple(fc.integer(), fc.constant(months)), fc.tuple(int64, fc.constant(micros)));
    fc.assert(
      fc.property(typed, ([value, type]) => {
        expect(parseInterval(...range(formatInterval(value, type)), type)).toBe(value);
        expect(intervalFromIso(intervalToIso(value, type), type)).toBe(value);
      }),
      settings,
    );
  });

  test.each([
    [14, months, "P1Y2M"],
    [0, months, "P0M"],
    [0n, micros, "PT0S"],
    [86_400_000_000n, micros, "P1D"],
    [-93_600_500_000n, micros, "-P1DT2H0.5S"],
  ])("%s is written in ISO 8601", (value, type, text) => expect(intervalToIso(value, type)).toBe(text));

  test.each([
    ["P", micros],
    ["P1DT", micros],
    ["P1M", micros],
    ["P1D", months],
    ["PT0.0000001S", micros],
    ["PT25H", { ...micros, to: "day" } as const],
    ["P2147483648M", months],
  ])("%s is refused where it does not fit", (text, type) => expect(intervalFromIso(text, type)).toBeUndefined());
});

test("a lookup makes each text's result once, and remembers no failure", () => {
  const made: string[] = [];
  const lookup = new TextLookup((text) => {
    if (text === "bad") throw new Error(text);
    return made.push(text);
  });
  expect(["", "a", "a", "", "b"].map((text) => lookup.get(...range(text)))).toEqual([1, 2, 2, 1, 3]);
  for (let attempt = 0; attempt < 2; attempt++) expect(() => lookup.get(...range("bad"))).toThrow("bad");
});
