import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { arrow } from "../../../src/io/arrow/source.js";
import { parseSchema } from "../../../src/schema/ddl.js";
import { schema, t } from "../../../src/schema/schema.js";
import { scan } from "../rows/scan.js";

const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

async function columnOf(file, ddl, settings = {}) {
  const fields = parseSchema(ddl);
  return (await scan(arrow(fixture(file)), fields, settings)).map((row) => row[fields[0].name]);
}

/** Each column that fixtures/make.py writes, with its first and last values. The middle one is null. */
const COLUMNS = [
  ["`null` ARRAY<INT>", null, null],
  ["bool BOOLEAN", true, false],
  ["int8 TINYINT", -128, 127],
  ["INT8 BIGINT", -128n, 127n],
  ["int8 DECIMAL(4,1)", "-128.0", "127.0"],
  ["uint8 SMALLINT", 0, 255],
  ["uint16 FLOAT", 0, 65535],
  ["uint32 LONG", 0, 4294967295],
  ["int64 BIGINT", -(2n ** 63n), 2n ** 53n + 1n],
  ["uint64 DECIMAL(20,0)", "0", "18446744073709551615"],
  ["float16 FLOAT", -1.5, 2 ** -24],
  ["float32 DOUBLE", 0.5, NaN],
  ["decimal32 DECIMAL(5,2)", "-999.99", "0.01"],
  ["decimal64 DECIMAL(20,2)", "-999999999999999999.00", "7.00"],
  ["decimal128 DECIMAL(38,1)", `-${"9".repeat(37)}.9`, "-0.5"],
  ["decimal256 DECIMAL(38,2)", "-1.25", `${10n ** 30n}.00`],
  ["largeString STRING", "é😀", ""],
  ["stringView STRING", "short", "a string too long for a view to hold inline"],
  ["fixedBinary BINARY", Uint8Array.of(0, 255), Uint8Array.of(97, 98)],
  ["binaryView BINARY", Uint8Array.of(1), Uint8Array.of()],
  ["date32 DATE", "0001-01-01", "9999-12-31"],
  ["date32 TIMESTAMP", new Date("0001-01-01"), new Date("9999-12-31")],
  ["date64 DATE", "1969-12-31", "2024-02-29"],
  ["seconds TIMESTAMP", new Date("1960-02-11T00:01:02Z"), new Date(0)],
  ["milliseconds TIMESTAMP_NTZ", "1960-02-11T00:01:02", "1970-01-01T00:00:00.001"],
  ["microseconds TIMESTAMP_NTZ", "1960-02-11T00:01:02", "1970-01-01T00:00:00.000001"],
  ["nanoseconds TIMESTAMP_NTZ", "1969-12-31T23:59:59.999999", "1970-01-01T00:00:00.000001"],
  ["time32 INTERVAL HOUR TO SECOND", "PT1H2M3S", "PT0S"],
  ["time64 INTERVAL HOUR TO SECOND", "PT0.000001S", "PT23H"],
  ["duration INTERVAL DAY TO SECOND", "-PT1.5S", "P2D"],
  ["interval INTERVAL DAY TO SECOND", "P1DT0.000003S", "-P1D"],
  ["largeList ARRAY<ARRAY<LONG>>", [[1, null], null, []], [[2]]],
  ["fixedList ARRAY<INT>", [1, 2], [3, null]],
  [
    "map MAP<STRING, INT>",
    new Map([
      ["a", 1],
      ["b", null],
    ]),
    new Map(),
  ],
  ["`struct` STRUCT<y: STRING, X: INT NOT NULL>", { y: null, X: 1 }, { y: "z", X: 2 }],
  ["dictionary STRING", "b", "a"],
  ["dictionaryOfNumbers DOUBLE", 2.5, 2.5],
  ["listOfDictionary ARRAY<STRING>", ["p", "q", "p"], [null]],
];

describe("files that pyarrow wrote", () => {
  it.each(COLUMNS)("give %s", async (ddl, first, last) => {
    expect(await columnOf("types.arrow", ddl)).toEqual([first, null, last]);
    expect(await columnOf("types.lz4.arrows", ddl)).toEqual([first, null, last]);
  });

  it.each(["lz4", "zstd"])("are decompressed from %s", async (codec) => {
    const rows = await scan(arrow(fixture(`squares.${codec}.arrow`)), parseSchema("text STRING, n INT"));
    const expected = Array.from({ length: 20_000 }, (_, n) => `${(n * n) % 7} ${(n % 3) * 20}`);
    expect(rows.map(({ n, text }) => `${n} ${text.length}`).join()).toBe(expected.join());
    expect(rows.at(-3).text).toBe("a string too long for a view to hold inl");
  });

  it("may extend and replace their dictionaries", async () =>
    expect((await columnOf("dictionaries.arrows", "word STRING")).join("")).toBe("aabacd"));

  it("are found by a glob, or given as bytes", async () => {
    expect(await columnOf("types.*", "bool BOOLEAN")).toHaveLength(6);
    expect(await scan(arrow(readFileSync(fixture("types.arrow"))), [])).toEqual([{}, {}, {}]);
  });

  it("have timestamps with no zone read on the session's clocks", async () => {
    const [first] = await columnOf("types.arrow", "milliseconds TIMESTAMP", { timeZone: "Asia/Kolkata" });
    expect(first).toEqual(new Date("1960-02-11T00:01:02+05:30"));
  });

  it.each([
    ["bool BOOLEAN NOT NULL", /'bool' is null, but it is not nullable at .*types.arrow, record batch 1, row 2\./],
    ["int64 LONG", /is -9223372036854775808, .* Declare it as a bigint/],
    ["int64 DOUBLE", /is 9007199254740993, .* row 3\./],
    ["uint64 BIGINT", "is 18446744073709551615"],
    ["uint8 TINYINT", "is 255"],
    ["float32 INT", "is 0.5"],
    ["decimal32 DECIMAL(5,1)", "is -999.99"],
    ["decimal128 DECIMAL(18,1)", "is -9999"],
    ["`struct` STRUCT<y: STRING NOT NULL>", "'struct.y' is null"],
    ["seconds TIMESTAMP_NTZ", "is declared as timestamp_ntz, but its Arrow type is Timestamp"],
    ["fixedBinary STRING", "is declared as string"],
    ["union INT", "its Arrow type is Union"],
    ["absent INT", "has no column 'absent'"],
  ])("are refused as %s", (ddl, message) => expect(columnOf("types.arrow", ddl)).rejects.toThrow(message));

  it("are checked against a union of strings", async () => {
    const read = (...values) => scan(arrow(fixture("dictionaries.arrows")), schema({ word: t.enum(...values) }).fields);
    expect(await read("a", "b", "c", "d")).toHaveLength(6);
    await expect(read("a", "b", "c")).rejects.toThrow(/is "d", which is not one of .* record batch 3, row 2/);
  });
});

describe("damaged data", () => {
  const fields = parseSchema("largeString STRING, dictionary STRING");

  it.each([
    ["nothing", new Uint8Array()],
    ["text", new TextEncoder().encode("name,age\nAda,36\n")],
    ["half a file", readFileSync(fixture("types.arrow")).subarray(0, 5000)],
    ["most of a stream", readFileSync(fixture("types.lz4.arrows")).subarray(0, -100)],
  ])("is an error: %s", (_, bytes) =>
    expect(scan(arrow(bytes), fields)).rejects.toMatchObject({
      code: "INVALID_ARROW_DATA",
      location: "the given bytes",
    }),
  );

  it("never fails in any other way, wherever a byte is wrong", async () => {
    const whole = readFileSync(fixture("dictionaries.arrows"));
    const codes = new Set();
    for (let at = 2; at < whole.length; at += 4) {
      const bytes = Uint8Array.from(whole).fill(0x7f, at, at + 2);
      await scan(arrow(bytes), parseSchema("word STRING")).catch((error) => codes.add(error.code));
    }
    expect([...codes].sort()).toEqual(["COLUMN_NOT_FOUND", "INVALID_ARROW_DATA"]);
  });
});
