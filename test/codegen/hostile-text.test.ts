import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { build } from "../../codegen/commands/build.js";
import { entriesOf, hostileText, matchCounted, PIECES } from "../support/hostile-text.js";
import { QUICK, root, userProject } from "./project.js";

// A build takes seconds, so all the cases are drawn first and share one.
const cases = [
  ...PIECES.map((piece) => [piece, piece]),
  ...fc.sample(fc.tuple(hostileText, hostileText), { seed: 11, numRuns: 20 }),
];
const forEachCase = (write) =>
  cases.map((texts, at) => write(...texts.map((text) => JSON.stringify(text)), at)).join("\n");
const COLUMNS = Array.from({ length: 2000 }, (_, at) => `c${at}`);

const project = userProject({
  ...QUICK,
  "odd.query.ts": `import { query, struct, type Dataset, type Int, type Param } from "flintset";
    ${forEachCase(
      (name, value, at) => `
      export interface Row${at} { ${name}: ${value} | "other" }
      export const q${at} = query((input: { ${name}: Dataset<Row${at}>; wanted: Param<string> }) =>
        input[${name}]
          .where((c) => c[${name}].eq(${value}).and(c[${name}].eq(input.wanted)))
          .groupBy(${name})
          .count()
          .withColumn("nested", (c) => struct(c[${name}])));`,
    )}
    export interface Wide { ${COLUMNS.map((name) => `${name}: Int`).join("; ")} }
    export const wide = query((input: { rows: Dataset<Wide> }) => input.rows.where("c1999 > 0").distinct().orderBy("c5"));
    const evens = Array.from({ length: 10_000 }, (_, at) => 2 * at);
    export const listed = query((input: { rows: Dataset<{ n: Int; text: string }> }) =>
      input.rows.where((c) => c.n.isin(evens).and(c.text.isin(evens.map(String)))));`,
  "use.ts": `import * as built from "./odd.query.gen.js";
    type Same<A, B> = [A, B] extends [B, A] ? true : false;
    type RowOf<Query extends (input: never) => { collect(): Promise<unknown[]> }> = Awaited<ReturnType<ReturnType<Query>["collect"]>>[0];
    ${forEachCase(
      (name, value, at) => `
      type Text${at} = { ${name}: ${value} | "other" };
      true satisfies Same<RowOf<typeof built.q${at}>, Text${at} & { count: number; nested: Text${at} }>;`,
    )}
    true satisfies Same<RowOf<typeof built.wide>["c1999"], number>;`,
});

let built;
beforeAll(async () => {
  await build([project.folder], {});
  built = await import(pathToFileURL(project.path("odd.query.gen.js")).href);
});

test("hostile names and literals stay data in a generated module", async () => {
  for (const [at, [name, value]] of cases.entries()) {
    const rows = await built[`q${at}`]({ [name]: [{ [name]: value }, { [name]: "other" }], wanted: value }).collect();
    expect(rows.map(entriesOf)).toEqual([matchCounted(name, value)]);
    expect(built[`Row${at}Schema`].fields[0]).toMatchObject({
      name,
      type: { values: expect.arrayContaining([value]) },
    });
  }
});

test("and in its declarations", () => {
  const compilerOptions = { strict: true, noEmit: true, types: [], lib: ["es2023", "dom"] };
  project.write({ "use.json": JSON.stringify({ extends: "./tsconfig.json", compilerOptions, files: ["use.ts"] }) });
  const { stdout, status } = project.node(`${root}/node_modules/typescript7/bin/tsc`, "-p", "use.json");
  expect([stdout, status]).toEqual(["", 0]);
});

test("a generated query takes 2,000 columns", async () => {
  const row = Object.fromEntries(COLUMNS.map((name, at) => [name, at]));
  expect(await built.wide({ rows: [row, { ...row, c1999: 0 }, row] }).collect()).toEqual([row]);
});

test("and 10,000 items in isin", async () => {
  const rows = Array.from({ length: 30_000 }, (_, n) => ({ n, text: String(n) }));
  expect(await built.listed({ rows }).count()).toBe(10_000);
});
