import { describe, expect, test } from "vitest";
import { reflectFields } from "../../codegen/reflect/reflect.js";
import { Workspace } from "../../codegen/workspace.js";
import { typeName } from "../../src/runtime/data-type.js";
import { userProject } from "./project.js";

const REFUSED = [
  ["any", "'p' of T cannot be stored: its type 'any' says nothing"],
  ["unknown", "its type 'unknown' says nothing"],
  ["object", "its type 'object' says nothing"],
  ["Missing", "check that its imports resolve"],
  ["string | number", "mixes double and string"],
  ["Int | Long", "mixes bigint and int"],
  ["LocalDate | 'never'", "mixes date and string"],
  ["{ a: 1 } | { b: 1 }", "mixes struct<a:double> and struct<b:double>"],
  ["() => void", "is a function"],
  ["{ inner: { f(): void }[] }", "property 'p.inner[].f'"],
  ["[number, string]", "is a tuple"],
  ["Set<string>", "has no SQL type"],
  ["Float64Array", "has no SQL type"],
  ["Promise<string>", "is a promise"],
  ["Record<string, number>", "has no fixed set of keys"],
  ["Map<string | null, number>", "has keys that can be null"],
  ["Decimal<39, 2>", "names no single SQL type"],
  ["Decimal<2, 3>", "names no single SQL type"],
  ["Decimal<number, 2>", "names no single SQL type"],
  ["{ [Symbol.iterator]: number }", "is under a symbol"],
  ["{}", "has no properties"],
];

const project = userProject({
  "tsconfig.json": `{
    // strict is off, and null must count all the same
    "compilerOptions": { "strict": false, "module": "nodenext", "lib": ["es2022"], "paths": { "@/*": ["./lib/*"] } }
  }`,
  "globals.d.ts": "interface Ambient { seen: boolean }",
  "lib/base.ts": `export interface Base { id: bigint; created: Date }
    export enum Colour { Red = "red", Blue = "blue" }
    export enum Level { Low, High }`,
  "rows.ts": `import type { Byte, Short, Int, Long, Float, Decimal, LocalDate, LocalDateTime } from "flintset";
    import { z } from "zod";
    import type { Base, Colour, Level } from "@/base.js";
    type MetFirst = "z" | "y" | "created";
    export interface Scalars {
      a: boolean; b: string; c: Uint8Array; d: number; e: Float; f: Byte; g: Short; h: Int; i: Long; j: bigint;
      k: Decimal<10, 2>; l: LocalDate; m: LocalDateTime; n: Date; o: \`id-\${number}\`; p: string & { brand: "email" };
    }
    export interface Nulls { a: Int | null; b?: string; c: boolean | undefined; d: (Long | null)[]; e: Map<Int, Date | null> }
    export interface Nested { s: { t: { u: readonly Int[] } }; m: ReadonlyMap<string, { v: Base }[]> }
    export interface Choices { size: "small" | "large"; colour: Colour; level: Level | null }
    interface Box<T> extends Base { x: T; y: T[]; z: string }
    export interface Derived extends Box<Int> { last: string; z: "only" }
    export type Picked = Pick<Derived, "z" | "y" | "id">;
    export type Omitted = Omit<Derived, "x"> & { extra: number };
    export type Loose = Partial<Readonly<Omit<Derived, "x" | "y">>>;
    export type Keyed = Record<"z" | "b" | "y", number>;
    export type Global = Ambient;
    const user = z.object({ name: z.string(), age: z.number().optional(), role: z.enum(["x", "a"]).nullable() });
    export type Zod = z.infer<typeof user>;
    export class Point { y = 0; x = 0 }
    export interface Tree {
      children: Tree[];
    }
    interface Deeper<T> { next: Deeper<T[]> }
    export type Endless = Deeper<string>;
    export type NotARow = string[];`,
  "refused.ts": [
    'import type { Int, Long, Decimal, LocalDate } from "flintset";',
    ...REFUSED.map(([type], index) => `export interface T${index} { p: ${type} }`),
  ].join("\n"),
});

const workspace = new Workspace();
workspace.add([project.path("rows.ts"), project.path("refused.ts")]);

function fieldsOf(name, fileName = "rows.ts") {
  const { file, program } = workspace.open(project.path(fileName));
  const checker = program.getTypeChecker();
  const symbol = checker.tryGetMemberInModuleExports(name, checker.getSymbolAtLocation(file));
  return reflectFields(checker.getDeclaredTypeOfSymbol(symbol), {
    program,
    node: symbol.declarations[0],
    subject: "T",
  });
}

const namesOf = (name) => fieldsOf(name).map((field) => field.name);
const summaryOf = (name) => fieldsOf(name).map((f) => `${f.name} ${typeName(f.type)}${f.nullable ? "?" : ""}`);

describe("types", () => {
  test("every scalar", () => {
    expect(fieldsOf("Scalars").map((field) => field.type.kind)).toEqual(
      "boolean string binary double float byte short int long bigint decimal date timestamp_ntz timestamp string string".split(
        " ",
      ),
    );
    expect(fieldsOf("Scalars")[10]).toEqual({
      name: "k",
      type: { kind: "decimal", precision: 10, scale: 2 },
      nullable: false,
    });
  });

  test("null and optional, though the project is not strict", () => {
    expect(summaryOf("Nulls")).toEqual([
      "a int?",
      "b string?",
      "c boolean?",
      "d array<bigint>",
      "e map<int,timestamp>",
    ]);
    const [d, e] = fieldsOf("Nulls").slice(3);
    expect([d.type.containsNull, e.type.valueContainsNull]).toEqual([true, true]);
  });

  test("nested", () => {
    expect(summaryOf("Nested")).toEqual([
      "s struct<t:struct<u:array<int>>>",
      "m map<string,array<struct<v:struct<id:bigint,created:timestamp>>>>",
    ]);
  });

  test("unions of strings and enums", () => {
    expect(fieldsOf("Choices")).toEqual([
      { name: "size", type: { kind: "string", values: ["large", "small"] }, nullable: false },
      { name: "colour", type: { kind: "string", values: ["blue", "red"] }, nullable: false },
      { name: "level", type: { kind: "double" }, nullable: true },
    ]);
  });

  test("generics, ambient declarations, classes and z.infer", () => {
    expect(summaryOf("Derived").slice(2, 4)).toEqual(["x int", "y array<int>"]);
    expect(summaryOf("Global")).toEqual(["seen boolean"]);
    expect(summaryOf("Point")).toEqual(["y double", "x double"]);
    expect(summaryOf("Zod")).toEqual(["name string", "age double?", "role string?"]);
  });
});

test.each([
  ["Derived", "id created x y z last"],
  ["Picked", "id y z"],
  ["Omitted", "id created y z last extra"],
  ["Loose", "id created z last"],
  ["Keyed", "b y z"],
])("the columns of %s are %s", (name, order) => {
  expect(namesOf(name).join(" ")).toBe(order);
});

describe("refusals", () => {
  test.each(REFUSED.map((entry, index) => [...entry, index]))("%s", (_, message, index) => {
    expect(() => fieldsOf(`T${index}`, "refused.ts")).toThrow(message);
    expect(() => fieldsOf(`T${index}`, "refused.ts")).toThrow(`refused.ts:${index + 2}:`);
  });

  test("recursive types", () => {
    expect(() => fieldsOf("Tree")).toThrow(/property 'children\[\]' .* 'Tree' is recursive at .*rows\.ts:23:7/);
    expect(() => fieldsOf("Endless")).toThrow("is recursive");
  });

  test("a type that is not an object", () => {
    expect(() => fieldsOf("NotARow")).toThrow("is not the type of a row");
  });

  test("a broken tsconfig.json", () => {
    project.write({ "broken/tsconfig.json": '{ "extends": "./absent.json" }', "broken/a.ts": "" });
    expect(() => workspace.open(project.path("broken/a.ts"))).toThrow(/absent\.json.*broken\/tsconfig\.json/);
  });
});
