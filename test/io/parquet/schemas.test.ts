import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { MODES } from "../../engine/modes.js";
import { inferSchema } from "../../../src/io/infer/infer.js";
import { Converted } from "../../../src/io/parquet/format/metadata.js";
import { parquet } from "../../../src/io/parquet/source.js";
import { typeName } from "../../../src/runtime/data-type.js";
import { parseSchema } from "../../../src/schema/ddl.js";
import { failureOf, scan, scratchFolders } from "../text/scan.js";
import { datumsOf } from "./digest.js";
import { encode } from "./encode.js";
import { patched } from "./patch.js";

const folderOf = scratchFolders();
const fileOf = (ddl, ...columns) => encode(parseSchema(ddl), columns);
const typesOf = async (input) => (await inferSchema(input)).fields.map(({ type }) => typeName(type)).join(" ");
const LONG = [{ name: "a", type: { kind: "long" }, nullable: true }];

describe("a declared schema", () => {
  it.each([
    ["INT", -5, "BIGINT", -5n],
    ["INT", 5, "DOUBLE", 5],
    ["INT", -5, "DECIMAL(20,1)", "-5.0"],
    ["BIGINT", 127n, "TINYINT", 127],
    ["FLOAT", 0.5, "DOUBLE", 0.5],
    ["DECIMAL(5,2)", -150n, "DECIMAL(30,2)", "-1.50"],
    ["DECIMAL(15,2)", -150n, "DECIMAL(30,4)", "-1.5000"],
    ["DECIMAL(38,2)", -150n, "DECIMAL(2,1)", "-1.5"],
    ["BINARY", Uint8Array.of(0xc3, 0xa9), "STRING", "é"],
    ["DATE", 1, "TIMESTAMP_NTZ", "1970-01-02T00:00:00"],
    ["VOID", null, "ARRAY<INT>", null],
  ])("reads %s %s as %s", async (stored, value, declared, expected) => {
    expect(await scan(parquet(await fileOf(`a ${stored}`, [value])), `A ${declared}`)).toEqual([[expected]]);
  });

  it.each([
    ["INT", 128, "a TINYINT", "INVALID_EXTERNAL_TYPE", "has 128"],
    ["BIGINT", 2n ** 53n + 1n, LONG, "INVALID_EXTERNAL_TYPE", "Declare it as a bigint"],
    ["DOUBLE", 0.1, "a FLOAT", "INVALID_EXTERNAL_TYPE", "has 0.1"],
    ["DECIMAL(15,2)", 155n, "a DECIMAL(15,1)", "INVALID_EXTERNAL_TYPE", "has 1.55"],
    ["DECIMAL(15,2)", -1000n, "a DECIMAL(3,2)", "INVALID_EXTERNAL_TYPE", "has -10.00"],
    ["DECIMAL(38,0)", 2n ** 64n, "a DECIMAL(18,0)", "INVALID_EXTERNAL_TYPE", "has 18446744073709551616"],
    ["BINARY", Uint8Array.of(0xff), "a STRING", "INVALID_EXTERNAL_TYPE", "not UTF-8"],
    ["STRING", "1", "a INT", "CANNOT_UP_CAST_DATATYPE", "stored as string"],
    ["TIMESTAMP", 1n, "a TIMESTAMP_NTZ", "CANNOT_UP_CAST_DATATYPE", "stored as timestamp"],
    ["ARRAY<INT>", [1], "a INT", "CANNOT_UP_CAST_DATATYPE", "stored as array"],
    ["INT", 1, "b INT", "COLUMN_NOT_FOUND", 'It has "a"'],
    ["INT", null, "a INT NOT NULL", "NOT_NULL_ASSERT_VIOLATION", "row 1"],
  ])("refuses %s %s as %s", async (stored, value, declared, code, words) => {
    const error = await failureOf(scan(parquet(await fileOf(`a ${stored}`, [value])), declared));
    expect([error.code, error.message]).toEqual([code, expect.stringContaining(words)]);
  });

  it("finds the row of a nested null, and lets one be inside a null", async () => {
    const declared = "a ARRAY<STRUCT<x: INT NOT NULL>>";
    const rows = [null, [[1], null], [], [[2], [null]]];
    const sourceOf = async (values) => parquet(await fileOf("a ARRAY<STRUCT<x: INT>>", values));
    expect(await scan(await sourceOf(rows.slice(0, 3)), declared)).toEqual([[null], [[{ x: 1 }, null]], [[]]]);
    expect((await failureOf(scan(await sourceOf(rows), declared))).message).toMatch(/'a\[\]\.x' is null.*row 4/);
  });

  it("checks a union of strings", async () => {
    const declared = [{ name: "a", type: { kind: "string", values: ["x"] }, nullable: true }];
    const error = await failureOf(scan(parquet(await fileOf("a STRING", ["x", null, "x", "x", "y"])), declared));
    expect(error.message).toMatch(/"y", which is not one of "x".*row 5/);
  });

  it("takes fields by name, and nulls for missing ones when asked", async () => {
    const file = await fileOf("s STRUCT<x: INT, y: STRING, z: INT>", [[1, "a", 2], null]);
    expect(await scan(parquet(file), "s STRUCT<Z: INT, x: INT>")).toEqual([[{ Z: 2, x: 1 }], [null]]);
    const lenient = parquet(file, { allowMissingColumns: true });
    expect(await scan(lenient, "s STRUCT<w: INT>, t STRING")).toEqual([
      [{ w: null }, null],
      [null, null],
    ]);
    expect((await failureOf(scan(lenient, "t STRING NOT NULL"))).code).toBe("COLUMN_NOT_FOUND");
    expect((await failureOf(scan(parquet(file), "S STRUCT<x: INT>", { caseSensitive: true }))).code).toBe(
      "COLUMN_NOT_FOUND",
    );
  });
});

describe("a schema from the footer", () => {
  it("has the narrowest type for each of Parquet's", async () => {
    expect(await typesOf(fileURLToPath(new URL("fixtures/plain.parquet", import.meta.url)))).toBe(
      "boolean tinyint smallint int bigint smallint int bigint decimal(20,0) float float double decimal(4,2) " +
        "decimal(15,2) decimal(38,10) string binary binary string date timestamp timestamp timestamp timestamp_ntz " +
        "interval hour to second interval hour to second void",
    );
  });

  it("has a Long only where the statistics prove that it fits", async () => {
    const { fields } = await inferSchema(await fileOf("a BIGINT, b BIGINT", [2n ** 53n - 1n], [2n ** 53n]));
    expect(fields.map(({ type }) => type.kind)).toEqual(["long", "bigint"]);
  });

  it("joins the columns of a folder's files, and runs on threads", async () => {
    const folder = folderOf({
      "k=1/part-0": await fileOf("a INT NOT NULL, b STRING NOT NULL", [1], ["x"]),
      "k=2/part-0": await fileOf("c FLOAT NOT NULL, A BIGINT NOT NULL", [0.5], [2n]),
    });
    const frame = await MODES.threads().read.infer(folder);
    expect(await frame.where("k > 0 AND a < 9").collect()).toEqual([
      { a: 1, b: "x", c: null, k: 1 },
      { a: 2, b: null, c: 0.5, k: 2 },
    ]);
    const clash = inferSchema([await fileOf("a INT", [1]), await fileOf("a STRING", ["x"])]);
    expect((await failureOf(clash)).code).toBe("CANNOT_MERGE_SCHEMAS");
  });
});

describe("older files", () => {
  const LIST = { name: "a", repetition: 0, childCount: 1, converted: Converted.list };
  const group = (name) => ({ name, repetition: 2, childCount: 1 });
  const int = (repetition) => ({ name: "x", repetition, physical: 1 });

  // All have the levels of a list that has no nulls.
  it.each([
    ["a bare repeated field", [{ ...int(2), name: "a" }], "array<int>"],
    ["a repeated primitive", [LIST, int(2)], "array<int>"],
    ["a group called array", [LIST, group("array"), int(0)], "array<struct<x:int>>"],
    ["a group called a_tuple", [LIST, group("a_tuple"), int(0)], "array<struct<x:int>>"],
    ["a group called bag", [LIST, group("bag"), int(0)], "array<int>"],
  ])("have lists as %s", async (_, elements, expected) => {
    const fields = [
      { name: "a", type: { kind: "array", element: { kind: "int" }, containsNull: false }, nullable: false },
    ];
    const file = patched(await encode(fields, [[[1, 2], [], [3]]]), ({ schema }) => schema.splice(1, 3, ...elements));
    const found = await inferSchema(file);
    expect(typeName(found.fields[0].type)).toBe(expected);
    expect((await datumsOf(found.source, found.fields))[0].map((list) => list.flat())).toEqual([[1, 2], [], [3]]);
  });

  it("from Spark 2 have dates in the Julian calendar", async () => {
    const old = (file) => patched(file, ({ notes }) => notes.push({ key: "org.apache.spark.version", value: "2.4.8" }));
    // The Julian 1 January of the year 1 is Julian day 1,721,424; its 4 October 1582 is the day before 15 October.
    const dates = old(await fileOf("a DATE", [1_721_424 - 2_440_588, -141_428, -141_427, 0]));
    expect((await scan(parquet(dates), "a DATE")).flat()).toEqual([
      "0001-01-01",
      "1582-10-04",
      "1582-10-15",
      "1970-01-01",
    ]);
    const times = old(await fileOf("a TIMESTAMP", [-(10n ** 16n)]));
    expect((await failureOf(scan(parquet(times), "a TIMESTAMP"))).message).toContain("before 1900");
  });
});
