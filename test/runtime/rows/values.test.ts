import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ColumnBuilder } from "../../../src/runtime/columns/column-builder.js";
import { vectorOf } from "../../../src/runtime/columns/datum.js";
import { rowValueAppender } from "../../../src/runtime/rows/from-rows.js";
import { columnValues, rowValueReader } from "../../../src/runtime/rows/to-rows.js";
import { toDataType } from "../../../src/schema/ddl.js";
import { t } from "../../../src/schema/schema.js";
import { tables } from "./arbitraries.js";

function vectorFrom(type, values) {
  const builder = new ColumnBuilder(type);
  const append = rowValueAppender({ type, nullable: false }, "c");
  for (const value of values) append(builder, value);
  return builder.view();
}

const roundTrip = (type, value) => columnValues(vectorFrom(toDataType(type), [value]), toDataType(type))[0];

describe("values in rows", () => {
  it("are read one at a time as they were written", () =>
    fc.assert(
      fc.property(tables, ({ fields, rows }) => {
        const type = { kind: "struct", fields };
        const [vector, read] = [vectorFrom(type, rows), rowValueReader(type)];
        expect(rows.map((_, row) => read(vector, row))).toEqual(rows);
      }),
      { seed: 2, numRuns: 100 },
    ));

  it.each([
    ["bigint", 5, 5n],
    ["long", -0, 0],
    ["float", 0.1, Math.fround(0.1)],
    ["decimal(5,2)", "1.500", "1.50"],
    ["timestamp_ntz", "2024-02-29T10:00", "2024-02-29T10:00:00"],
    ["interval year to month", "P14M", "P1Y2M"],
    ["interval day to second", "PT36H", "P1DT12H"],
    ["array<int>", [undefined], [null]],
    ["struct<toString: int>", {}, { toString: null }],
  ])("take a %s in other spellings", (type, given, expected) => expect(roundTrip(type, given)).toEqual(expected));

  it.each([
    ["int", 1.5, "'c' is 1.5, which is not an Int"],
    ["int", "1", `is "1", which is not an Int`],
    ["byte", 128, "is 128, which is not a Byte"],
    ["long", 2 ** 53, "is 9007199254740992, which is not a Long"],
    ["bigint", 2n ** 63n, "is 9223372036854775808n"],
    ["bigint", 2 ** 53, "is 9007199254740992"],
    ["float", 1e39, "range of a Float"],
    ["decimal(5,2)", "1.234", `is "1.234"`],
    ["decimal(5,2)", "1000", `is "1000"`],
    ["decimal(5,2)", 1.5, "is 1.5"],
    ["timestamp", new Date(NaN), "is an invalid Date"],
    ["timestamp", new Date("+010000-01-01"), "years 1 to 9999"],
    ["date", "2023-02-29", "not a LocalDate"],
    ["date", "2024-01-01T10:00", "not a LocalDate"],
    ["timestamp_ntz", "2024-01-01T10:00:00Z", "not a LocalDateTime"],
    ["timestamp_ntz", "2024-01-01T10:00:00.1234567", "not a LocalDateTime"],
    ["string", "a\ud83d", "half a surrogate pair"],
    [t.enum("a", "b"), "c", `is "c", which is not one of "a", "b"`],
    ["int", null, "'c' is null, but it is not nullable"],
    [t.struct({ x: t.int }), {}, "'c.x' is missing"],
    ["struct<x: int>", new Map(), "is a value of class Map, which is not an object"],
    ["map<string, int>", { a: 1 }, "is an object, which is not a Map"],
    ["map<string, int>", new Map([["a", "x"]]), `'c["a"]' is "x"`],
    ["map<string, int>", new Map([[null, 1]]), "'c.<key>' is null"],
    [
      "map<decimal(3,1), int>",
      new Map([
        ["1", 1],
        ["1.0", 2],
      ]),
      "equals an earlier key",
    ],
  ])("must fit: case %#", (type, value, message) => expect(() => roundTrip(type, value)).toThrow(message));

  it("keep __proto__ as data", () => {
    const row = roundTrip("struct<__proto__: struct<x: int>>", JSON.parse('{"__proto__": {"x": 1}}'));
    expect(JSON.stringify(row)).toBe('{"__proto__":{"x":1}}');
    expect(Object.getPrototypeOf(row)).toBe(Object.prototype);
  });

  it("round a timestamp down to its millisecond, and refuse one that no Date holds", () => {
    const type = { kind: "timestamp" };
    expect(columnValues(vectorOf(type, [-1n, -1000n, 1999n]), type).map(Number)).toEqual([-1, -1, 1]);
    expect(() => columnValues(vectorOf(type, [9n * 10n ** 18n]), type)).toThrow("too far from 1970");
  });

  it("decode long runs of text, and dictionaries", () => {
    const type = { kind: "string" };
    const texts = Array.from({ length: 3000 }, (_, at) => (at % 7 ? `${at % 900 ? "" : "\ufeffé"}${at}` : null));
    const vector = vectorOf(type, texts);
    expect(columnValues(vector, type)).toEqual(texts);
    const coded = { ...vector, length: 3, codes: Int32Array.of(900, 1, 1), validity: Uint8Array.of(0b011) };
    expect(columnValues(coded, type)).toEqual(["\ufeffé900", "1", null]);
  });
});
