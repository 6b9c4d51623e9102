import { existsSync, readdirSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { build } from "../../codegen/commands/build.js";
import { root, userProject } from "./project.js";

const FLIGHTS = `${root}/../shared/data/flights/json/2015-summary.json`;
if (!existsSync(FLIGHTS)) console.warn(`Skipping the test on real data: there is no ${FLIGHTS}`);

const project = userProject({
  "src/rates.ts": `export const RATE = 3; export const scaled = (x: number) => x * RATE;`,
  "src/flights.query.ts": `import { query, sum, desc, type Dataset, type Long, type Param } from "flintset";
export interface Flight { DEST_COUNTRY_NAME: string; ORIGIN_COUNTRY_NAME: string; count: Long }
export type NotARow = "a" | "b";
/** The busiest places. */
export const topDestinations = query((input: { flights: Dataset<Flight>; min: Param<Long> }) =>
  input.flights
    .where((c) => c.count.geq(input.min))
    .groupBy("DEST_COUNTRY_NAME")
    .agg((c) => ({ total: sum(c.count) }))
    .orderBy(desc("total"))
    .limit(5),
);`,
  "src/more/functions.query.ts": `import { isMainThread } from "./threads.js";
import * as f from "flintset";
import type { Dataset, Int } from "flintset";
import { scaled } from "../rates.js";
export interface Schema { n: Int; word: string; note?: string }
const triple = f.udf(scaled);
const onWorker = f.udf((_: number) => !isMainThread);
const longest = f.udaf({
  zero: () => "",
  reduce: (best, word: string) => (word.length > best.length ? word : best),
  merge: (a, b) => (b.length > a.length ? b : a),
  finish: (best) => best.toUpperCase(),
});
const shout = f.udf.register("shout", (word: string) => word + "!");
declare module "flintset" { interface RegisteredFunctions { shout: typeof shout } }
type Input = { rows: Dataset<Schema> };
export const totals = f.query(({ rows }: Input) =>
  rows.agg((c) => ({ total: f.sum(triple(c.n)), threaded: f.max(onWorker(c.n)), longest: longest(c.word) })));
export const letters = f.query(({ rows }: Input) => {
  const least = 1;
  return rows
    .filterRows((row) => row.n > least)
    .flatMap(({ word }) => [...word].map((letter) => ({ letter })))
    .map((row) => ({ ...row, code: row.letter.charCodeAt(0) }))
    .mapPartitions(function* (items) { for (const { letter, code } of items) yield letter + code; })
    .selectExpr("shout(value) AS text");
});
const strict = f.udf((n: Int): Int => n / 2);
export default f.query(({ rows }: Input) => rows.select((c) => ({ half: strict(c.n) })));`,
  "src/more/threads.js": `export { isMainThread } from "node:worker_threads";`,
  "src/more/threads.d.ts": `export const isMainThread: boolean;`,
});

/** Runs a module's body where code generation is forbidden, and gives what it returns. */
function evaluate(body) {
  project.write({
    "main.js": `import { csv, json } from "flintset/runtime";
      import { topDestinations, FlightSchema } from "./src/flights.query.gen.js";
      import halves, { totals, letters } from "./src/more/functions.query.gen.js";
      console.log(JSON.stringify(await (async () => { ${body} })()));`,
  });
  const { stdout, stderr } = project.node("--disallow-code-generation-from-strings", "main.js");
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

beforeAll(() => {
  const { status, stderr } = project.flintset("build");
  expect(stderr).toMatch(/^(Wrote .*\n){4}$/);
  expect(status).toBe(0);
});

describe("a generated module", () => {
  test.skipIf(!existsSync(FLIGHTS))("gives the published answer", () => {
    const rows = evaluate(`return topDestinations({ flights: json(${JSON.stringify(FLIGHTS)}), min: 1 }).collect()`);
    expect(rows.map(Object.values).join(" ")).toBe(
      "United States,411352 Canada,8399 Mexico,7140 United Kingdom,2025 Japan,1548",
    );
  });

  test("runs lifted functions, names their failures, and exports schemas", () => {
    const [texts, failure, schema] = evaluate(`
      const rows = [{ n: 1, word: "no" }, { n: 2, word: "ab" }];
      return [await letters({ rows }).collect(), await halves({ rows }).collect().catch((e) => e.message), FlightSchema];`);
    expect(texts).toEqual([{ text: "a97!" }, { text: "b98!" }]);
    expect(failure).toMatch(/the udf 'strict', given 1, returned the wrong type: .* 0\.5.* at functions\.query\.ts:29/);
    expect(schema.fields[2]).toEqual({ name: "count", type: { kind: "long" }, nullable: false });
  });

  test("runs them on worker threads", () => {
    const part = `n,word,note\n${`1,ab,${"x".repeat(94)}\n`.repeat(50_000)}`;
    project.write({ "data/0.csv": part, "data/1.csv": part, "data/2.csv": `${part}2,abc,\n`, "data/3.csv": part });
    expect(evaluate(`return totals({ rows: csv("data/*.csv") }, { threads: 2 }).collect()`)).toEqual([
      { total: 3 * 200_002, threaded: true, longest: "ABC" },
    ]);
  });

  test("reads only the columns that its row functions use", () => {
    const [scan] = project
      .read("src/more/functions.query.gen.js")
      .split("const letters")[1]
      .match(/kind: "scan".*/);
    expect(scan).toContain("columns: [0, 1]");
  });

  test("has declarations that stand alone and are exact", () => {
    expect(project.read("src/flights.query.gen.d.ts")).toContain("/** The busiest places. */");
    project.write({
      "use.ts": `import type { Int, Long } from "flintset";
        import { topDestinations, FlightSchema, type Flight } from "./src/flights.query.gen.js";
        import halves, { totals } from "./src/more/functions.query.gen.js";
        import type { Schema } from "./src/more/functions.query.js";
        type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
        const top = await topDestinations({ flights: [] as Flight[], min: FlightSchema.fields.length }).collect();
        const sums = await totals({ rows: [] as Schema[] }).collect();
        const half = await halves({ rows: [{ n: 1, word: "" }] }).collect();
        export const exact: [
          Same<typeof top, { DEST_COUNTRY_NAME: string; total: Long }[]>,
          Same<typeof sums, { total: number | null; threaded: boolean | null; longest: string }[]>,
          Same<typeof half, { half: Int }[]>,
        ] = [true, true, true];
        topDestinations({ flights: [], min: "1" });`,
    });
    const tsc = `${root}/node_modules/typescript7/bin/tsc`;
    const { stdout } = project.node(tsc, "--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "use.ts");
    expect(stdout).toMatch(
      /^use\.ts\(14,\d+\): error TS2322: Type 'string' is not assignable to type 'Long'.*\n( .*\n)*$/,
    );
  });
});

/** The messages of a build in this process, where the compiler is warm. */
function mistakesOf(path, options = {}) {
  return build([project.path(path)], options).then(
    () => [],
    ({ errors }) => errors.map(({ message }) => message),
  );
}

test("--check passes on one module alone, from another folder, since output depends on neither", async () => {
  expect(await mistakesOf("src/more", { check: true })).toEqual([]);
  expect(project.read("src/more/functions.query.gen.js")).not.toContain(project.folder);
});

test("--check fails on stale and missing files, and writes nothing", async () => {
  project.write({ "out/flights.query.gen.js": "old" });
  expect(await mistakesOf("src/flights.query.ts", { check: true, out: project.path("out") })).toEqual([
    expect.stringContaining("out/flights.query.gen.js is stale"),
    expect.stringContaining("out/flights.query.gen.d.ts is missing"),
  ]);
  expect(readdirSync(project.path("out"))).toEqual(["flights.query.gen.js"]);
  expect(project.read("out/flights.query.gen.js")).toBe("old");
});

test("every module's mistake is reported at its line, and old output is left alone", async () => {
  const head = `import { query, udf, type Dataset } from "flintset"; type In = { t: Dataset<{ a: number }> };\n`;
  const modules = {
    "a-types": `export const q = query(({ t }: In) => t.select("b"));`,
    "b-plan": `export const q = query(({ t }: In) => t.where("b > 1" as string));`,
    "c-row": `interface R { bad: any }\nexport const q = query((input: { t: Dataset<R> }) => input.t);`,
    "d-lift": `const by = (k: number) => udf((x: number) => x * k);\nexport const q = query(({ t }: In) => t.select((c) => ({ b: by(2)(c.a) })));`,
    "e-throws": `throw new RangeError("no");`,
    "f-input": `export const q = query((input: In & { k: number }) => input.t);`,
    "g-good": `export const q = query(({ t }: In) => t);`,
  };
  for (const [name, text] of Object.entries(modules)) project.write({ [`bad/${name}.query.ts`]: head + text });
  project.write({ "bad/g-good.query.gen.js": "old" });
  expect(await mistakesOf("bad")).toEqual([
    expect.stringMatching(/no column 'b'.* at .*bad\/a-types\.query\.ts:2:/),
    expect.stringMatching(/no column 'b'.* at .*bad\/b-plan\.query\.ts:2/s),
    expect.stringMatching(/property 'bad' .* at .*bad\/c-row\.query\.ts:2:15/),
    expect.stringMatching(/it uses 'k', a parameter .* at .*bad\/d-lift\.query\.ts:2:/),
    expect.stringMatching(/threw RangeError: no at .*bad\/e-throws\.query\.ts:2:/),
    expect.stringMatching(/input 'k' .* not a Dataset or a Param at .*bad\/f-input\.query\.ts:2:/),
  ]);
  expect(project.read("bad/g-good.query.gen.js")).toBe("old");
});
