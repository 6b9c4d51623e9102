import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatDecimal, parseDecimal } from "../../../src/runtime/values/decimals.js";
import {
  formatDouble,
  formatFloat,
  parseBigInt,
  parseDouble,
  parseFloat32,
  parseInteger,
} from "../../../src/runtime/values/numbers.js";

const settings = { seed: 1, numRuns: 2000 };

/** Parses text from between digits, which a parser that strays from its range would take in. */
function read(parse, text, ...more) {
  const bytes = new TextEncoder().encode(`9${text}9`);
  return parse(bytes, 1, bytes.length - 1, ...more);
}

describe("text that is no number", () => {
  test.each([
    "",
    "-",
    "+",
    ".",
    "-.",
    "1 ",
    " 1",
    "--1",
    "1-",
    "1.2.3",
    "e1",
    "1e",
    "1e+",
    "1e1.5",
    "0x10",
    "1_0",
    "١",
    "1234567890123-12345678",
  ])("%j", (text) => {
    for (const parse of [parseInteger, parseBigInt, parseDouble, parseFloat32])
      expect(read(parse, text)).toBeUndefined();
    expect(read(parseDecimal, text, 38, 2, "halfUp")).toBeUndefined();
  });
});

test("integers are exact, or refused past their limits", () => {
  const limits = [2n ** 53n, 2n ** 63n].flatMap((limit) => [limit - 1n, limit, limit + 1n]).flatMap((n) => [n, -n]);
  fc.assert(
    fc.property(fc.oneof(fc.constantFrom(...limits), fc.bigInt(-(2n ** 65n), 2n ** 65n)), (value) => {
      expect(read(parseInteger, `${value}`)).toBe(Number.isSafeInteger(Number(value)) ? Number(value) : undefined);
      expect(read(parseBigInt, `${value}`)).toBe(value >= -(2n ** 63n) && value < 2n ** 63n ? value : undefined);
    }),
    settings,
  );
  expect(read(parseInteger, "-0")).toBe(0);
  expect(read(parseBigInt, `+${"0".repeat(30)}9223372036854775807`)).toBe(2n ** 63n - 1n);
});

test("parseDouble rounds as Number does", () => {
  const texts = fc.stringMatching(/^[+-]?(\d{1,12}(\.\d{0,12})?|\.\d{1,24})([eE][+-]?\d{1,2})?$/);
  fc.assert(
    fc.property(fc.oneof(texts, fc.double().map(String), fc.double({ min: 0.001, max: 1e6 }).map(String)), (text) => {
      expect(read(parseDouble, text)).toBe(Number(text));
    }),
    settings,
  );
  for (const text of [
    "-0",
    "9007199254740993",
    "9007199254740993.0001",
    "1e99999999999999999999",
    `0.${"0".repeat(400)}1e401`,
  ]) {
    expect(read(parseDouble, text)).toBe(Number(text));
  }
});

test("parseFloat32 rounds once", () => {
  // 1 + 2^-24 is halfway from 1 to the next float, and 2^128 - 2^103 from the last float to infinity.
  expect(read(parseFloat32, "1.000000059604644775390625")).toBe(1);
  expect(read(parseFloat32, "1.000000059604644775390626")).toBe(1 + 2 ** -23);
  expect(read(parseFloat32, `${2n ** 128n - 2n ** 103n}`)).toBe(Infinity);
  expect(read(parseFloat32, `-${2n ** 128n - 2n ** 103n - 1n}`)).toBe(2 ** 104 - 2 ** 128);
});

test("printed floats read back as themselves", () => {
  fc.assert(
    fc.property(fc.double(), fc.float(), (double, float) => {
      expect(read(parseDouble, formatDouble(double))).toBe(double);
      expect(read(parseFloat32, formatFloat(float))).toBe(float);
    }),
    settings,
  );
});

test("decimals are exact, rounded half up, or refused", () => {
  const unscaled = fc
    .integer({ min: 1, max: 39 })
    .chain((digits) => fc.bigInt(-(10n ** BigInt(digits)), 10n ** BigInt(digits)));
  fc.assert(
    fc.property(
      unscaled,
      fc.nat(20),
      fc.nat(20),
      fc.integer({ min: 1, max: 38 }),
      (value, written, scale, precision) => {
        const [numerator, denominator] = [value * 10n ** BigInt(scale), 10n ** BigInt(written)];
        const rounded = (2n * numerator + (value < 0n ? -denominator : denominator)) / (2n * denominator);
        const expected = rounded * rounded < 100n ** BigInt(precision) ? rounded : undefined;
        for (const text of [formatDecimal(value, written), `${value}e-${written}`]) {
          expect(read(parseDecimal, text, precision, scale, "halfUp")).toBe(expected);
          expect(read(parseDecimal, text, precision, scale, "exact")).toBe(
            numerator % denominator ? undefined : expected,
          );
        }
      },
    ),
    settings,
  );
  expect(read(parseDecimal, "1e999999999999", 38, 0, "halfUp")).toBeUndefined();
  expect(read(parseDecimal, "1e-999999999999", 38, 0, "halfUp")).toBe(0n);
});
