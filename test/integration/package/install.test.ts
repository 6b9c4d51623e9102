import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "flintset-package-"));
const run = (command, ...args) => execFileSync(command, args, { cwd: folder, encoding: "utf8" });
const write = (name, text) => writeFileSync(join(folder, name), text);

const QUERY = `import { query, sum, desc, type Dataset, type Long, type Param } from "flintset";

export interface Flight {
  DEST_COUNTRY_NAME: string;
  ORIGIN_COUNTRY_NAME: string;
  count: Long;
}

export const topDestinations = query((input: { flights: Dataset<Flight>; min: Param<Long> }) =>
  input.flights
    .where((c) => c.count.geq(input.min))
    .groupBy("DEST_COUNTRY_NAME")
    .agg((c) => ({ total: sum(c.count) }))
    .orderBy(desc("total"))
    .limit(5),
);
`;

const MAIN = `import { json } from "flintset/runtime";
import { topDestinations } from "./flights.query.gen.js";

let workers = 0;
process.on("worker", () => workers++);
const rows = await topDestinations({ flights: json(process.argv[2]), min: 1 }, { threads: 2 }).collect();
console.log(JSON.stringify({ workers, rows: rows.map((row) => [row.DEST_COUNTRY_NAME, row.total]) }));
`;

const runMain = (path) => JSON.parse(run("node", "--disallow-code-generation-from-strings", "main.js", path));

beforeAll(() => {
  execFileSync("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", folder]);
  const [tarball] = readdirSync(folder);
  write("package.json", JSON.stringify({ type: "module", private: true }));
  run("npm", "install", "--silent", `./${tarball}`);
  write("flights.query.ts", QUERY);
  write("main.js", MAIN);
  run("npx", "flintset", "build");
});
afterAll(() => rmSync(folder, { recursive: true }));

test("the installed package gives the published top destinations", () => {
  expect(runMain(resolve("../shared/data/flights/json/2015-summary.json"))).toEqual({
    workers: 0,
    rows: [
      ["United States", 411352],
      ["Canada", 8399],
      ["Mexico", 7140],
      ["United Kingdom", 2025],
      ["Japan", 1548],
    ],
  });
});

test("it reads a large file on workers", () => {
  const line = (name, count) => `${JSON.stringify({ DEST_COUNTRY_NAME: name, ORIGIN_COUNTRY_NAME: "X", count })}\n`;
  write("large.json", (line("A", 1) + line("B", 2) + line("C", 0)).repeat(100_000));
  expect(runMain("large.json")).toEqual({
    workers: 2,
    rows: [
      ["B", 200_000],
      ["A", 100_000],
    ],
  });
});

test.each([
  ["nodenext", "nodenext"],
  ["esnext", "bundler"],
])("its declarations compile with module %s and resolution %s", (module, moduleResolution) => {
  write(
    "use.ts",
    `import { json } from "flintset/runtime";
import { topDestinations } from "./flights.query.gen.js";
export const rows: { DEST_COUNTRY_NAME: string; total: number }[] = await topDestinations({ flights: json("a"), min: 1 }).collect();
`,
  );
  const compilerOptions = {
    module,
    moduleResolution,
    target: "es2022",
    strict: true,
    skipLibCheck: false,
    declaration: true,
    noEmit: true,
  };
  write("tsconfig.json", JSON.stringify({ compilerOptions, files: ["use.ts", "flights.query.ts"] }));
  const { stdout, status } = spawnSync("node", [resolve("node_modules/typescript/bin/tsc"), "-p", folder], {
    encoding: "utf8",
  });
  expect([stdout, status]).toEqual(["", 0]);
});
