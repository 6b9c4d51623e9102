import { describe, expect, test } from "vitest";
import { transform } from "../../codegen/transform/transform.js";
import { Workspace } from "../../codegen/workspace.js";
import { QUICK, userProject } from "./project.js";

const HEAD = `import { schemaOf, schemaOf as renamed, udf, udaf, query, createSession } from "flintset";
import * as all from "flintset";
import type { Dataset, Int, Long, Param, Schema } from "flintset";
import { again } from "./barrel.js";
interface Row { a: Int }
declare const wide: Dataset<{ a: Int; b: string; "c d": Long | null }>;
const { schemaOf: picked } = all;
function named(row: { b: string }) { return row.b; }
`;
const field = (name, kind, nullable = false) => ({ name, type: { kind }, nullable });
const typed = (kind, nullable = false) => ({ type: { kind }, nullable });
const struct = (...fields) => ({ type: { kind: "struct", fields }, nullable: false });
const ROW = [field("a", "int")];

const FILLED = [
  ["schemaOf<Row>()", ROW],
  ["renamed<Row>()", ROW],
  ["all.schemaOf<Row>( /* nothing */ )", ROW],
  ["again<Row>()", ROW],
  ["picked<Row>()", ROW],
  ["const inferred: Schema<Row> = schemaOf()", ROW],
  [
    "query((input: { t: Dataset<Row>; p: Param<string | null> }) => input.t,)",
    [
      { name: "t", kind: "table", fields: ROW },
      { name: "p", kind: "param", ...typed("string", true) },
    ],
  ],
  ["query(() => all.range(1), { timeZone: 'UTC' })", []],
  [
    "const f = udf((a: Int | null, b?: string) => (a ? b : undefined))",
    { name: "f", params: [typed("int", true), typed("string")], returns: typed("string", true) },
  ],
  ["udf((x: unknown) => 1n, { params: ['int'] })", { returns: typed("bigint") }],
  ["createSession().udf.register('g', () => new Date())", { name: "g", params: [], returns: typed("timestamp") }],
  [
    "udaf({ zero: () => ({ n: 0 }), reduce: (s, x: Long) => s, merge: (s) => s, finish: (s) => s.n > 0 })",
    { params: [typed("long")], state: struct(field("n", "double")), returns: typed("boolean") },
  ],
  [
    "wide.map((r) => ({ z: true, ...r, y: r.b }))",
    {
      returns: struct(
        field("z", "boolean"),
        ...ROW,
        field("b", "string"),
        field("c d", "long", true),
        field("y", "string"),
      ),
    },
  ],
  ["wide.map((r) => (r.a ? { v: r.a } : { v: null }))", { reads: ["a"], returns: struct(field("v", "int", true)) }],
  ["wide.flatMap(({ b }) => (b ? [b] : []))", { reads: ["b"], returns: typed("string") }],
  ["wide.map(named)", { name: "named", reads: ["b"], returns: typed("string") }],
  ["wide.filterRows((r) => { const { a: x } = r; return x > r['c d']!; })", { reads: ["a", "c d"] }],
  ["wide.filterRows((r) => [1].some((r) => r.toFixed()))", { reads: [] }],
  ["wide.filterRows((r) => !!named(r))", {}],
  ["wide.filterRows((r) => !!{ r })", {}],
  ["wide.filterRows(({ a, ...rest }) => !!rest)", {}],
  ["wide.filterRows((r) => !!r[String(1) as 'a'])", {}],
  ["wide.filterRows(function () { return !!arguments[0]; })", {}],
];

const UNTOUCHED = [
  "(maybe?: all.Column) => maybe || all.lit(1)",
  "[1].map((x) => x).flatMap((x) => [x])",
  "{ const schemaOf = <T,>() => 1, query = (f: unknown) => f; query(schemaOf<Row>()); }",
  "all.map(all.lit(1), all.lit(2))",
];

const REFUSED = [
  ["function f<T extends object>() { return schemaOf<T>(); }", "depends on a type parameter"],
  ["udf((x) => 1)", "parameter 'x' of the function given to udf cannot be stored"],
  ["udf((...xs: number[]) => 1)", "is a rest parameter"],
  ["udf(async () => 1)", "is a promise"],
  ["wide.map((r) => (r.a ? 1 : r.b))", "mixes double and string"],
  ["udf(...([() => 1] as const))", "are spread"],
  ["wide.where((c) => c.a.gt(1) && c.b.eq('x'))", "Write a.and(b)"],
  ["wide.select((c) => c.b || c.a)", "Write a.or(b)"],
];

const project = userProject({
  ...QUICK,
  "barrel.ts": `export { schemaOf as again } from "flintset";`,
  "filled.ts": HEAD + [...FILLED.map(([line]) => line), ...UNTOUCHED].join(";\n"),
  ...Object.fromEntries(REFUSED.map(([line], index) => [`refused${index}.ts`, HEAD + line])),
});
const workspace = new Workspace();
workspace.add(["filled", ...REFUSED.map((_, index) => `refused${index}`)].map((name) => project.path(`${name}.ts`)));

let output;
function lineAt(index) {
  output ??= transform(workspace.open(project.path("filled.ts")));
  return output.slice(HEAD.length).split("\n")[index].replace(/;$/, "");
}

describe("fills in, on the same line,", () => {
  test.each(FILLED.map((entry, index) => [...entry, index]))("%s", (line, hidden, index) => {
    expect(lineAt(index).startsWith(line.slice(0, -1))).toBe(true);
    const added = lineAt(index).slice(line.length - 1, -1);
    expect(new Function(`return [${added}]`)().at(-1)).toEqual(hidden);
  });
});

test("leaves alone what only shares a name with Flintset's functions", () => {
  expect(UNTOUCHED.map((_, index) => lineAt(FILLED.length + index))).toEqual(UNTOUCHED);
});

test.each(REFUSED.map((entry, index) => [...entry, index]))("refuses %s", (_, message, index) => {
  const run = () => transform(workspace.open(project.path(`refused${index}.ts`)));
  expect(run).toThrow(message);
  expect(run).toThrow(`refused${index}.ts:9:`);
});
