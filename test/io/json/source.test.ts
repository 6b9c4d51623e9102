import { describe, expect, it } from "vitest";
import { json } from "../../../src/io/json/source.js";
import { bytesOf, failureOf, scan } from "../text/scan.js";

const read = (text, schema, options, request) => scan(json(bytesOf(text), options), schema, request);

describe("JSON", () => {
  it("reads every kind of value", async () => {
    const text = String.raw`{"m": {"1": [true, null]}, "s": "\u00e9\ud83d\ude04\n\/", "d": "2024-02-29", "t": 86400, "x": "NaN", "p": 1.5, "n": 7.0, "raw": {"a": 1}}`;
    const schema =
      "m map<int,array<boolean>>, s string, d date, t timestamp, x double, p decimal(3,2), n int, raw string";
    const row = [
      new Map([[1, [true, null]]]),
      "é😄\n/",
      "2024-02-29",
      new Date(86_400_000),
      NaN,
      "1.50",
      7,
      '{"a": 1}',
    ];
    expect(await read(`${text}\n${text}\n${text}`, schema)).toEqual([row, row, row]);
  });

  it("reads all 64 bits, from a number or a string", async () => {
    const fields = [{ name: "id", type: { kind: "bigint" }, nullable: false }];
    expect(await read('{"id": 9007199254740993} {"id": "-9223372036854775808"}', fields)).toEqual([
      [9007199254740993n],
      [-(2n ** 63n)],
    ]);
  });

  it("prefers the exact key to one in another case, and otherwise the last", async () => {
    const records = ['{"A": 1}', '{"a": 2, "A": 0}', '{"A": 0, "a": 3}', '{"a": null, "a": 4}', '{"\\u0061": 5}'];
    const expected = [1, 2, 3, 4, 5];
    expect((await read(records.join("\n"), "a int")).flat()).toEqual(expected);
    expect(await read(records.map((record) => `{"s": ${record}}`).join("\n"), "s struct<a:int>")).toEqual(
      expected.map((a) => [{ a }]),
    );
    expect(await read('{"A": 1}', "a int", {}, { caseSensitive: true })).toEqual([[null]]);
  });

  it.each(["", " \n", "[]", "[\n]\n"])("reads %j as no rows", async (text) =>
    expect(await read(text, "a int")).toEqual([]),
  );

  it.each([
    ['{"a": 1}\n{"a": 1}\n{"a": 1.5}\n', "line 3, column 'a'", "'1.5' does not fit the type int"],
    ['{"a": "1"}', "line 1, column 'a'", "It is a string"],
    ['{"a": 1}\r\n{}', "line 2, column 'a'", "not nullable"],
    ['[{"a": 1,\n"s": {"t": [1,\ntrue]}}]', "line 3, column 's.t[]'", "'true'"],
    ['{"a": 1, "s": []}', "line 1, column 's'", "struct<t:array<int>>"],
    ['{"a": 1}\n{"a": 1}\n{"a": 01}\n{"a": 1}', "line 3", "unexpected '1}'"],
    ['{"a": 1}\n{"a": 1\n{"a": 1}', "line 2", "unexpected"],
    ['{"a": 1}\n{"a": 1', "line 2", "ends too soon"],
    ['[{"a": 1},\n2]', "line 2", "'2' is not an object"],
    ['[{"a": 1}]\n[{"a": 1}]', "line 2", "unexpected '["],
  ])("locates the fault in %j", async (text, location, words) => {
    const error = await failureOf(read(text, "a int not null, s struct<t:array<int>>", { splitBytes: 7 }));
    expect(error.location).toBe(`the given bytes, ${location}`);
    expect(error.message).toContain(words);
  });

  it("gives the byte too on a long line", async () => {
    const error = await failureOf(read(`\n[${'{"a":1},'.repeat(200)}{"a":true}]`, "a int"));
    expect(error.location).toBe("the given bytes, line 2, byte 1607, column 'a'");
  });

  it("does not take a key in another encoding for an extra one", async () => {
    const bytes = Buffer.from('{"année": 1}', "latin1");
    expect((await failureOf(scan(json(bytes), "`année` int"))).advice).toContain("encoding");
  });

  it("passes over bad lines and values when permissive", async () => {
    const reports = [];
    const onMalformed = ({ line, column, action }) => reports.push([line, column, action]);
    const text = '{"a": 1, "t": [1, "x"]}\n{"a": 2,\nnull\n{"t": []}\n{"a": 5}';
    expect(await read(text, "a int not null, t array<int>", { mode: "permissive", onMalformed })).toEqual([
      [1, [1, null]],
      [5, null],
    ]);
    expect(reports).toEqual([
      [1, "t[]", "nulled"],
      [2, undefined, "dropped"],
      [3, undefined, "dropped"],
      [4, "a", "dropped"],
    ]);
  });
});

it("refuses a nested key that is not UTF-8, which could be a field's name", async () => {
  const bytes = Buffer.from('{"s": {"café": 1}}', "latin1");
  expect((await failureOf(scan(json(bytes), "s struct<`café`: int>"))).code).toBe("MALFORMED_CHARACTER_CODING");
  expect(await scan(json(bytes, { encoding: "windows-1252" }), "s struct<`café`: int>")).toEqual([[{ café: 1 }]]);
});
