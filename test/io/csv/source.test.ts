import { existsSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { csv } from "../../../src/io/csv/source.js";
import { bytesOf, failureOf, scan, SHARED_DATA } from "../text/scan.js";

const read = (text, schema, options, request) => scan(csv(bytesOf(text), options), schema, request);
const SALES = "name string not null, unitPrice double, qty int";
const CLEAN = [
  ["nut", 1234.5, 1200],
  ["bolt, hex", 0.25, null],
];

describe("CSV as people save it", () => {
  it.each([
    ["a byte-order mark and CRLF", '\ufeffname,unitPrice,qty\r\nnut,1234.5,1200\r\n"bolt, hex",.25,'],
    ["CR alone", 'name,unitPrice,qty\rnut,1234.5,1200\r"bolt, hex",0.25,\r'],
    ["tabs", "name\tunitPrice\tqty\nnut\t1234.5\t1200\nbolt, hex\t0.25\t\n"],
    ["a sep= line", "sep=~\nname~unitPrice~qty\nnut~1234.5~1200\nbolt, hex~0.25~\n"],
    ["decimal commas", "name;unitPrice;qty\nnut;1.234,5;1.200\nbolt, hex;0,25;\n"],
    ["spaces in numbers", "name;unitPrice;qty\nnut;1\u00a0234,5;1 200\nbolt, hex;0,25;\n"],
    ["thousands commas", 'name,unitPrice,qty\nnut,"1,234.50","1,200"\n"bolt, hex",0.25,N/A\n'],
    ["other names, order and columns", ' QTY ,x,Unit Price,Name\n1200.0,"\n",1.2345E3,nut\nNULL,,0.25,"bolt, hex"\n'],
    ["a title and blank rows", 'Sales by name,,\n\nname,unitPrice,qty\n,,\nnut,1234.5,1200\n  \n"bolt, hex",0.25,\n\n'],
    ["a space after each comma", '"name", "unitPrice", "qty"\nnut, 1234.5, 1200\n"bolt, hex" , "0.25", \n'],
    ["a comma after each record", 'name,unitPrice,qty,\nnut,1234.5,1200,\n"bolt, hex",0.25,"",\n'],
  ])("reads %s", async (_, text) => expect(await read(text, SALES)).toEqual(CLEAN));

  it("tells null from the empty string, and leaves NA a string", async () => {
    expect(await read('a,b\n,""\nNA,""""\n,\n', "a string, b string")).toEqual([
      [null, ""],
      ["NA", '"'],
      [null, null],
    ]);
  });

  it.each([
    [{ header: false }, "x;1\n", [["x", 1]]],
    [
      { nullValues: ["?", "-1"] },
      'a,b\n?,-1\n,2\n"?",3\n',
      [
        [null, null],
        ["", 2],
        ["?", 3],
      ],
    ],
    [{ escape: "\\" }, 'a,b\n"say \\"c:\\\\d\\e\\"",1\n', [['say "c:\\d\\e"', 1]]],
    [{ quote: "" }, 'a,b\n"x,1\n', [['"x', 1]]],
    [{ comment: "#" }, "#a,b\na,b\n#y,2\nx,1\n", [["x", 1]]],
    [{ skipLines: 2 }, 'a,b\n"\nb,a\n1,x\n', [["x", 1]]],
    [{ trim: true }, "a,b\n x ,1\n", [["x", 1]]],
    [
      { allowMissingColumns: true },
      "a\nx\ny\n",
      [
        ["x", null],
        ["y", null],
      ],
    ],
    [{ decimalSeparator: "," }, "a;b\nx;1.234\n", [["x", 1234]]],
  ])("obeys %j", async (options, text, rows) => expect(await read(text, "a string, b int", options)).toEqual(rows));

  it("matches case only when asked to", async () => {
    expect(await read("A,a\n1,2\n", "a int")).toEqual([[2]]);
    expect((await failureOf(read("A\n1\n", "a int", {}, { caseSensitive: true }))).code).toBe("COLUMN_NOT_FOUND");
  });

  it("reads an empty file and a lone header as no rows", async () => {
    expect([await read("", SALES), await read("name,unitPrice,qty", SALES)]).toEqual([[], []]);
  });

  it("reads 2,000 columns", async () => {
    const numbers = Array.from({ length: 2000 }, (_, index) => index);
    const name = (index) => `a_column_with_a_name_that_is_long_${index}`;
    const fields = numbers.map((index) => ({ name: name(index), type: { kind: "int" }, nullable: false }));
    expect(await read(`${numbers.map(name)}\n${numbers}\n`, fields)).toEqual([numbers]);
  });

  it.skipIf(!existsSync(SHARED_DATA))("passes csv-spectrum (needs the shared data)", async () => {
    const folder = `${SHARED_DATA}/csv-spectrum`;
    const names = readdirSync(folder).filter((name) => name.endsWith(".csv"));
    expect(names.length).toBeGreaterThan(10);
    for (const name of names) {
      const expected = JSON.parse(readFileSync(`${folder}/${name.replace(/csv$/, "json")}`, "utf8"));
      const schema = Object.keys(expected[0]).map((key) => `\`${key}\` string not null`);
      expect(await scan(csv(`${folder}/${name}`, { splitBytes: 7 }), schema.join())).toEqual(
        expected.map(Object.values),
      );
    }
  });
});

describe("CSV that does not fit", () => {
  it.each([
    ['name,unitPrice,qty\r\n"a\r\nb",1,1\r\nc,1,2.5\r\n', "line 4, column 'qty'", "'2.5' does not fit the type int"],
    ["name,unitPrice,qty\na,1,1\nb,x,1\n,y,z\n", "line 3, column 'unitPrice'", "'x'"],
    ["name,unitPrice,qty\na,1,2147483648\n", "line 2, column 'qty'", "Long or bigint"],
    ["name,unitPrice,qty\n,1,1\n", "line 2, column 'name'", "not nullable"],
    ['name,unitPrice,qty\na,"1,234",1\n', "line 2, column 'unitPrice'", "decimalSeparator"],
    ["name;unitPrice;qty\na;1.234;1\n", "line 2, column 'unitPrice'", "decimalSeparator"],
    ["name,unitPrice,qty\na,1,1\nb,1", "line 3", "2 fields where 3"],
    ["name,unitPrice,qty\na,b,1,1\n", "line 2", "4 fields where 3"],
    ['name,unitPrice,qty\n"a,1,1\nb,1,1\n', "line 2", "never closed"],
    ['name,unitPrice,qty\n"a \\"b\\"",1,1\n', "line 2", "escape"],
    ["name,price,qty\n", "line 1", `no column 'unitPrice'`],
    ["name,unitPrice,qty,qty\n", "line 1", "twice"],
    ["a,1,1\n", "line 1", "header: false"],
  ])("locates the fault in %j", async (text, location, words) => {
    const error = await failureOf(read(text, SALES, { splitBytes: 9 }));
    expect(error.location).toBe(`the given bytes, ${location}`);
    expect(error.message).toContain(words);
  });

  it("checks a union of literals", async () => {
    const fields = [{ name: "a", type: { kind: "string", values: ["x", "y"] }, nullable: false }];
    expect((await failureOf(read("a\nx\ny\nx\nz\n", fields))).message).toContain(
      `'z' is not one of "x" | "y" at the given bytes, line 5`,
    );
  });

  it("refuses nested columns and unknown options", async () => {
    expect((await failureOf(read("a\n", "a array<int>"))).code).toBe("UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE");
    expect(() => csv("a.csv", { sep: ";" })).toThrow("no option 'sep'");
    expect(() => csv("a.csv", { delimiter: "||" })).toThrow("one ASCII character");
  });

  const DIRTY = 'name,unitPrice,qty\na,1,1\nb,x,2\n,3,3\nd,4\n"e"e,5,5\nf,6,6\n';

  it("nulls what it can when permissive, and reports each fault", async () => {
    const reports = [];
    const onMalformed = ({ line, column, action }) => reports.push([line, column, action]);
    expect(await read(DIRTY, SALES, { mode: "permissive", onMalformed })).toEqual([
      ["a", 1, 1],
      ["b", null, 2],
      ["d", 4, null],
      ["f", 6, 6],
    ]);
    expect(reports).toEqual([
      [3, "unitPrice", "nulled"],
      [4, "name", "dropped"],
      [5, undefined, "nulled"],
      [6, undefined, "dropped"],
    ]);
  });

  it("drops the same rows whichever columns are read, and warns if nobody listens", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    expect(await read(DIRTY, SALES, { mode: "dropMalformed" }, { columns: ["qty"] })).toEqual([[1], [6]]);
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("4 faults"));
    warn.mockRestore();
  });
});
