import { describe, expect, it } from "vitest";
import { typeName } from "../../src/runtime/data-type.js";
import { ddlOf, parseSchema, parseTypeAt, toDataType } from "../../src/schema/ddl.js";
import { inferRowType } from "../../src/schema/infer.js";
import { interfaceText, typeScriptType } from "../../src/schema/interface.js";
import { schema, t, typedOf } from "../../src/schema/schema.js";
import { schemaTree } from "../../src/schema/tree.js";

const failsWith = (code) => expect.objectContaining({ code });

describe("t", () => {
  it("makes fields, and leaves its members as they were", () => {
    expect(schema({ a: t.int.metadata({ unit: "kg" }).nullable(), b: t.array(t.int) }).fields).toEqual([
      { name: "a", type: { kind: "int" }, nullable: true, metadata: { unit: "kg" } },
      { name: "b", type: { kind: "array", element: { kind: "int" }, containsNull: false }, nullable: false },
    ]);
  });

  it.each([
    [() => schema({ a: "int" }), `the type of 'a' is "int"`],
    [() => schema({ a: t.decimal }), "the type of 'a' is a function"],
    [() => t.decimal(39, 0), "cannot have 39 digits"],
    [() => t.decimal(2, 3), "no type decimal(2,3)"],
    [() => t.enum(), "one or more strings"],
    [() => t.map(t.string.nullable(), t.int), "keys cannot be null"],
  ])("refuses mistake %#", (make, message) => expect(make).toThrow(message));
});

describe("DDL", () => {
  it.each([
    ["Integer", "int"],
    ["dec", "decimal(10,0)"],
    ["NUMERIC ( 5 )", "decimal(5,0)"],
    ["varchar(3)", "string"],
    ["timestamp_ltz", "timestamp"],
    ["interval hour to second", "interval hour to second"],
    ["struct<>", "struct<>"],
    ["map<string, /* any */ array<struct<`a b` real, c: byte>>>", "map<string,array<struct<a b:float,c:tinyint>>>"],
  ])("reads %s", (ddl, name) => expect(typeName(toDataType(ddl))).toBe(name));

  it("reads NOT NULL, COMMENT and back-ticks, and tells long from bigint", () => {
    const fields = [
      { name: "a`b", type: { kind: "long" }, nullable: false },
      { name: "struct", type: { kind: "bigint" }, nullable: true },
    ];
    expect(parseSchema("`a``b` LONG NOT NULL, struct bigint")).toEqual(fields);
    expect(parseSchema(ddlOf({ kind: "struct", fields }))).toEqual(fields);
    expect(parseSchema("struct int comment 'it\\'s\\n'")[0].metadata).toEqual({ comment: "it's\n" });
  });

  it.each(["array<", "struct<a:", "map<"])("refuses endless %s", (opening) =>
    expect(() => toDataType(opening.repeat(50_000))).toThrow(failsWith("FAILED_TO_PARSE_TOO_COMPLEX")),
  );

  it("reads a type from the middle of a text", () => {
    const text = "CAST(x AS array<array<int>> ) + 1";
    expect(text.slice(parseTypeAt(text, 9).end)).toBe(" ) + 1");
  });

  it.each([
    ["constructor", "UNSUPPORTED_DATATYPE"],
    ["array", "INCOMPLETE_TYPE_DEFINITION.ARRAY"],
    ["varchar", "DATATYPE_MISSING_SIZE"],
    ["array<int", "PARSE_SYNTAX_ERROR"],
    ["int int", "PARSE_SYNTAX_ERROR"],
    ["interval month to day", "PARSE_SYNTAX_ERROR"],
    ["", "PARSE_SYNTAX_ERROR"],
  ])("refuses '%s'", (ddl, code) => expect(() => toDataType(ddl)).toThrow(failsWith(code)));
});

it("prints a schema as Spark does", () => {
  const value = t.struct({ x: t.decimal(2, 1), y: t.bigint.nullable() });
  const { fields } = schema({ a: t.int, c: t.array(t.binary.nullable()), d: t.map(t.string, value).nullable() });
  expect(schemaTree(fields).split("\n")).toEqual([
    "root",
    " |-- a: integer (nullable = false)",
    " |-- c: array (nullable = false)",
    " |    |-- element: binary (containsNull = true)",
    " |-- d: map (nullable = true)",
    " |    |-- key: string",
    " |    |-- value: struct (valueContainsNull = false)",
    " |    |    |-- x: decimal(2,1) (nullable = false)",
    " |    |    |-- y: long (nullable = true)",
  ]);
});

describe("TypeScript source", () => {
  it("brackets unions, and reports brands", () => {
    const type = t.map(t.date, t.array(t.enum("a", 'b"').nullable())).nullable();
    expect(typeScriptType(typedOf(type))).toEqual({
      text: 'Map<LocalDate, ("a" | "b\\"" | null)[]> | null',
      brands: ["LocalDate"],
    });
  });

  it("quotes the names that need it", () => {
    expect(
      interfaceText("Sale", parseSchema("`unit price` DECIMAL(9,2), s STRUCT<n: LONG NOT NULL> NOT NULL")),
    ).toEqual({
      text: 'export interface Sale {\n  "unit price": Decimal<9, 2> | null;\n  s: { n: Long };\n}',
      brands: ["Decimal", "Long"],
    });
  });
});

describe("inferRowType", () => {
  it("agrees with tsc", () => {
    const rows = [
      { n: 1, at: new Date(0), tags: [], m: new Map([["a", 1n]]) },
      { n: 2, at: null, tags: ["x", null], m: new Map(), extra: true },
    ];
    expect(typeScriptType(inferRowType(rows)).text).toBe(
      "{ n: number; at: Date | null; tags: (string | null)[]; m: Map<string, bigint>; extra: boolean | null }",
    );
  });

  it("refuses mixed, unstorable and circular values", () => {
    expect(() => inferRowType([{ s: { x: 1 } }, { s: { x: "1" } }])).toThrow(`column 's.x' holds both 1 and "1"`);
    expect(() => inferRowType([{ s: new Set() }])).toThrow("no SQL type");
    const loop = [];
    loop.push(loop, loop);
    expect(() => inferRowType(loop)).toThrow("holds itself");
  });
});
