import { describe, expect, test } from "vitest";
import { lift } from "../../codegen/lift/lift.js";
import { Workspace } from "../../codegen/workspace.js";
import { QUICK, userProject } from "./project.js";

// In each case the function to lift is the argument of `take`. It is called with 10.
const LIFTED = {
  "constants and helpers": [
    `const RATE: number = 2, unused = process.exit(1);
    function twice(x: number): number;
    function twice(x: number) { return x * RATE; }
    take((x: number) => twice(x) + 1);`,
    21,
  ],
  "a named function that recurses": [
    `export function sum(n: number): number { return n && n + sum(n - 1); } take(sum);`,
    55,
  ],
  "the result of a call": [`const times = (k: number) => (x: number) => x * k; take(times(3));`, 30],
  "a local constant that needs a later one": [
    `function outer() { const local = base + 1; take((x: number) => x + local); } const base = 5;`,
    16,
  ],
  "classes, enums and destructuring": [
    `enum Size { Small = 1, Large = Small * 4 }
    class Base { k = Size.Large; }
    class Scale extends Base implements Shape { of(x: number) { return this.k * x; } }
    interface Shape { k: number }
    const { a, b: [c] } = { a: 100, b: [1000] };
    take((x: number) => new Scale().of(x) + a + c);`,
    1140,
  ],
  "the same name in two files": [
    `import { scaled, boxed } from "./lib/index.js"; const RATE = 7; take((x: number) => [scaled(x), boxed, { RATE }]);`,
    [30, { RATE: 3 }, { RATE: 7 }],
  ],
  "an import whose own name is shadowed": [
    `import { scaled as s } from "./lib/rates.js"; take((scaled: number) => s(scaled));`,
    30,
  ],
  "namespace and default imports": [
    `import * as lib from "./lib/index.js"; import negate from "./lib/rates.js"; import five from "./lib/index.js";
    take((x: number) => negate(lib.scaled(x)) + five);`,
    -25,
  ],
  "packages, Node's modules and JavaScript": [
    `import { z } from "zod"; import path from "node:path"; import { zod } from "./lib/index.js";
    import { plain as p } from "./lib/plain.js";
    take((x: number) => [z.number().parse(x), path.posix.join("a", "b"), zod === z, p]);`,
    [10, "a/b", true, "js"],
  ],
  "names that the module needs": [
    `const rt = 1, functions = 2, Math = 3; take((x: number) => x + rt + functions + Math);`,
    16,
  ],
  "a cache that only the function changes": [
    `const seen = new Map<number, number>(); console.log(seen);
    take((x: number) => { seen.set(x, 1); return seen.size; });`,
    1,
  ],
};

const REFUSED = {
  "a parameter": [
    `function f(k: number) {\ntake((x: number) => x * k); }`,
    "'k', a parameter of the function around it",
  ],
  "a counter": [`let n = 0;\ntake(() => n++);`, "'n', which is assigned"],
  "a variable set later": [`let n = 0; take(() => n);\n[n] = [1];`, "'n', which is assigned"],
  "a variable with no value": [`let n: number;\ntake(() => n);`, "'n', which is declared without a value"],
  "a map filled later": [`const m = new Map(); take(() => m.size);\nm.set(1, 2);`, "'m', which is changed after"],
  "an object filled by a helper": [
    `const o = { a: 1 }; take(() => o.a);\nObject.assign(o, { a: 2 });`,
    "'o', which is changed",
  ],
  "a property set later": [`const o = { a: 1 }; take(() => o.a);\nfunction f() { o.a = 2; }`, "'o', which is changed"],
  "a loop's variable": [`for (const k of [1])\ntake(() => k);`, "'k', the variable of a loop"],
  this: [`class A { k = 1; f() {\ntake(() => this.k); } }`, "'this'"],
  "import.meta": [`\ntake(() => import.meta.url);`, "import.meta"],
  "a whole namespace": [
    `import * as lib from "./lib/index.js";\ntake(() => Object.keys(lib));`,
    "'lib', a whole namespace",
  ],
  "the planner": [
    `import { schemaOf } from "flintset";\ntake(() => schemaOf);`,
    "'schemaOf', which belongs to the planner",
  ],
};

const cases = Object.entries({ ...LIFTED, ...REFUSED });
const fileOf = (name) => `case${cases.findIndex(([each]) => each === name)}`;
const project = userProject({
  ...QUICK,
  "lib/rates.ts": `const RATE = 3;
    export const scaled = (x: number) => x * RATE;
    export const boxed = { RATE };
    export default function (x: number) { return -x; }`,
  "lib/index.ts": `export * from "./rates.js"; export { z as zod } from "zod"; export default 2 + 3;`,
  "lib/plain.js": `export const plain = "js";`,
  ...Object.fromEntries(cases.map(([name, [text]]) => [`${fileOf(name)}.ts`, `${text}\nexport {};`])),
});
const workspace = new Workspace();
workspace.add(cases.map(([name]) => project.path(`${fileOf(name)}.ts`)));

function liftCase(name) {
  const source = workspace.open(project.path(`${fileOf(name)}.ts`));
  const find = (node) => (node.expression?.text === "take" ? node.arguments[0] : node.forEachChild(find));
  const functions = [{ key: "f", expression: find(source.file) }];
  return lift(source, functions, { folder: project.path("out"), names: ["rt", "functions", "Math"] });
}

describe("lifts", () => {
  test.each(Object.keys(LIFTED))("%s", async (name) => {
    const { imports, code } = liftCase(name);
    const file = `out/${fileOf(name)}.query.gen.js`;
    project.write({
      [file]: [...imports, "const rt = 0;", code, "export default functions.f(Math.abs(10));"].join("\n"),
    });
    expect((await import(project.path(file))).default).toEqual(LIFTED[name][1]);
  });
});

describe("refuses", () => {
  test.each(Object.keys(REFUSED))("%s", (name) => {
    expect(() => liftCase(name)).toThrow(`the function 'f' cannot be lifted: it uses ${REFUSED[name][1]}`);
    expect(() => liftCase(name)).toThrow(`${fileOf(name)}.ts:2:`);
  });
});
