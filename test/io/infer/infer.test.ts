import { existsSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { inferSchema } from "../../../src/io/infer/infer.js";
import { typeName } from "../../../src/runtime/data-type.js";
import { bytesOf, failureOf, scan, scratchFolders, SHARED_DATA } from "../text/scan.js";

const folderOf = scratchFolders();
const described = (fields) =>
  fields
    .map(
      ({ name, type, nullable }) => `${name} ${type.kind === "long" ? "long" : typeName(type)}${nullable ? "?" : ""}`,
    )
    .join(", ");

async function infer(input, options) {
  const { fields, source } = await inferSchema(typeof input === "string" ? bytesOf(input) : input, options);
  return [described(fields), await scan(source, fields)];
}

describe("inferring CSV", () => {
  it.each([
    [["1", "-2147483648"], "int", [1, -2147483648]],
    [["1", "2147483648"], "long", [1, 2147483648]],
    [["9007199254740992", "9007199254740993"], "bigint", [9007199254740992n, 9007199254740993n]],
    [["1", "100000000000000000000"], "decimal(38,0)", ["1", "100000000000000000000"]],
    [["0.5", "9007199254740993"], "decimal(38,1)", ["0.5", "9007199254740993.0"]],
    [["0.12345678901234567891"], "decimal(38,20)", ["0.12345678901234567891"]],
    [["0.30000000000000004", "1e-7", "2", "NaN"], "double", [0.1 + 0.2, 1e-7, 2, NaN]],
    [['"1,234.50"', "2.5"], "double", [1234.5, 2.5]],
    [["TRUE", "false"], "boolean", [true, false]],
    [["1", "NA", ""], "int?", [1, null, null]],
    [["NA", "DE"], "string", ["NA", "DE"]],
    [["", ""], "string?", [null, null]],
    [["2024-02-29"], "date", ["2024-02-29"]],
    [["01/02/2024", "13/02/2024"], "date", ["2024-02-01", "2024-02-13"]],
    [["2024-02-29", "2024-03-01 00:00:00"], "timestamp", [new Date("2024-02-29Z"), new Date("2024-03-01Z")]],
  ])("takes %j as %s", async (cells, type, values) => {
    const text = `k,v\n${cells.map((cell) => `x,${cell}\n`).join("")}`;
    expect(await infer(text)).toEqual([`k string, v ${type}`, values.map((value) => ["x", value])]);
  });

  it.each([
    ["01234", "501"],
    ["+4420", "1"],
    ["1", "true"],
    ["1e999"],
    ["1e-999"],
    ["192.168.100.200"],
    ["123 456 789"],
    ["01/02/2024"],
    ["2023-02-29"],
    ["12:30"],
    ["2024-01-01 00:00:00.123456789"],
    ["20240101", "2024-01-01"],
    ["1".repeat(39)],
  ])("keeps %s as it is", async (...cells) =>
    expect(await infer(`k,v\n${cells.map((cell) => `x,${cell}\n`).join("")}`)).toEqual([
      "k string, v string",
      cells.map((cell) => ["x", cell]),
    ]),
  );

  it("looks at the last row too", async () => {
    const { fields } = await inferSchema(bytesOf(`a,b\n${"1,1\n".repeat(200_000)}01,\n`));
    expect(described(fields)).toBe("a string, b int?");
  });

  it("finds the delimiter, the decimal mark and a header under a title", async () => {
    expect(await infer("Sales, by item\n\nitem;price\nnut;1,5\n;\nbolt;1.200,25\n")).toEqual([
      "item string, price double",
      [
        ["nut", 1.5],
        ["bolt", 1200.25],
      ],
    ]);
  });

  it("names columns that have no name, or share one", async () => {
    expect(await infer(",a,a,\n0,1,2,\n")).toEqual(["_c0 int, a1 int, a2 int", [[0, 1, 2]]]);
    expect(await infer("1\tx\n2\ty\n", { header: false })).toEqual([
      "_c0 int, _c1 string",
      [
        [1, "x"],
        [2, "y"],
      ],
    ]);
  });

  it("joins the columns of several files and their folders", async () => {
    const folder = folderOf({ "year=2023/a.csv": "a,b\n1,x\n", "year=2024/a.csv": "C,A\ntrue,2.5\n" });
    expect(await infer([folder])).toEqual([
      "a double, b string?, C boolean?, year int",
      [
        [1, "x", null, 2023],
        [2.5, null, true, 2024],
      ],
    ]);
  });

  it("can always read what it inferred", () => {
    const cell = fc.constantFrom(
      "",
      "1",
      "-0",
      "1.",
      ".5",
      "01",
      "1.5",
      "1.234",
      "1,5",
      "1,234",
      "1,234.5",
      "1e3",
      " 2 ",
      "NA",
      "nan",
      "NaN",
      "-inf",
      "true",
      "2024-01-02",
      "13/01/2024",
      "01/13/2024",
      "02/03/2024",
      "1 Jan 2024 10:00",
      "9223372036854775808",
    );
    return fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 3 }), async (cells) => {
        const [, rows] = await infer(`k\ta\tb\n${cells.map((row) => `x\t${row.join("\t")}\n`).join("")}`);
        expect(rows).toHaveLength(cells.length);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it.skipIf(!existsSync(SHARED_DATA))("gives the retail file its published types (needs the shared data)", async () => {
    const { fields } = await inferSchema(`${SHARED_DATA}/retail/2010-12-01.csv`);
    expect(fields.map(({ type }) => type.kind).join()).toBe("string,string,string,int,timestamp,double,double,string");
  });

  it("refuses an empty file and a ragged one", async () => {
    expect((await failureOf(inferSchema(bytesOf("")))).code).toBe("UNABLE_TO_INFER_SCHEMA");
    expect((await failureOf(inferSchema(bytesOf("a,b\n1,2,3\n4,5,6\n")))).location).toContain("line 2");
  });
});

describe("inferring JSON", () => {
  it("finds nested types, and which values may be missing", async () => {
    const text =
      '{"z": 1, "id": 9007199254740993, "p": {"tags": ["a"], "x": 1}}\n{"z": 2, "id": 1, "p": {"tags": [], "x": 0.5}, "ok": true}';
    expect(await infer(text)).toEqual([
      "id bigint, ok boolean?, p struct<tags:array<string>,x:double>, z long",
      [
        [9007199254740993n, null, { tags: ["a"], x: 1 }, 1],
        [1n, true, { tags: [], x: 0.5 }, 2],
      ],
    ]);
  });

  it("keeps values of mixed sorts as their text", async () => {
    expect(await infer('[{"v": 1.50}, {"v": "007"}, {"v": [1, {}]}, {"v": null}]')).toEqual([
      "v string?",
      [["1.50"], ["007"], ["[1, {}]"], [null]],
    ]);
  });

  it("keeps what is nested very deep as its text", async () => {
    const nest = (depth, inner) => `${"[".repeat(depth)}${inner}${"]".repeat(depth)}`;
    const [, rows] = await infer(`{"v": ${nest(900, 1)}}`);
    expect(JSON.stringify(rows[0][0])).toBe(nest(32, `"${nest(868, 1)}"`));
  });

  it("names the line of bad syntax", async () => {
    expect((await failureOf(inferSchema(bytesOf('{"a": 1}\n{"a": }\n')))).location).toBe("the given bytes, line 2");
  });
});

it("gives any text a schema that reads it, or a FlintsetError", () => {
  const unit = fc.constantFrom(...'aA1.,;\t "\n\r\0{}[]:', '{"a":', '"b"', "sep=", "\ufeff", "null", "_c0", "a0");
  return fc.assert(
    fc.asyncProperty(fc.string({ unit, maxLength: 16 }), fc.constantFrom("csv", "json"), async (text, format) => {
      const found = await inferSchema(bytesOf(text), { format }).catch((error) => {
        expect(error.name).toBe("FlintsetError");
      });
      if (found) await scan(found.source, found.fields);
    }),
    { seed: 2, numRuns: 400 },
  );
});
