import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { runIn, snapshot, userProject } from "./install.js";

const LTS = 26;
const FLIGHTS = resolve("../shared/data/flights/json/2015-summary.json");
const PUBLISHED = [
  ["United States", 411352],
  ["Canada", 8399],
  ["Mexico", 7140],
  ["United Kingdom", 2025],
  ["Japan", 1548],
];
const LARGE = [
  ["B", 200_000],
  ["A", 100_000],
];
const COMMAND = "node_modules/.bin/flintset";

const folder = mkdtempSync(join(tmpdir(), "flintset-package-"));
const repository = join(folder, "repository");
const manifest = JSON.parse(readFileSync("package.json", "utf8"));
let tarball, fromTarball, ltsNode;

beforeAll(() => {
  snapshot(repository);
  symlinkSync(resolve("node_modules"), join(repository, "node_modules"), "junction");
  mkdirSync(join(repository, "dist"));
  writeFileSync(join(repository, "dist/stale.js"), "");
  tarball = join(folder, runIn(repository, "npm", "pack", "--silent", "--pack-destination", folder).trim());
  fromTarball = userProject(join(folder, "tarball"), tarball);
  // The `node` package only fetches this one, in an install script.
  const binary = `node-${process.platform === "darwin" ? "bin-darwin" : process.platform}-${process.arch}`;
  ltsNode = join(userProject(join(folder, "lts"), `${binary}@${LTS}`).folder, "node_modules", binary, "bin/node");
});
afterAll(() => rmSync(folder, { recursive: true }));

function expectMainJob({ run }, node) {
  run(node, COMMAND, "build");
  const main = (path) => JSON.parse(run(node, "--disallow-code-generation-from-strings", "main.js", path));
  expect(main(FLIGHTS)).toEqual({ workers: 0, rows: PUBLISHED });
  expect(main("large.json")).toEqual({ workers: 2, rows: LARGE });
}

test("the tarball holds what today's sources compile to, and nothing else", () => {
  const files = runIn(folder, "tar", "-tzf", tarball)
    .trim()
    .split("\n")
    .map((path) => path.replace("package/", ""));
  const sourceOf = (path) => /^dist\/(?:modules\/)?((?:src|types|codegen)\/.*?)\.(js|d\.ts)$/.exec(path)?.[1];
  expect(files).toContain("dist/src/runtime/execution/worker.js");
  expect(files.filter((path) => !existsSync(`${sourceOf(path)}.ts`) && path !== "README.md").sort()).toEqual([
    "LICENSE",
    "dist/modules/src/io/wasm/compiled.js",
    "dist/src/formats.bundle.js",
    "dist/src/io/wasm/compiled.js",
    "dist/src/planner.bundle.js",
    "dist/src/rolldown-runtime.bundle.js",
    "dist/src/runtime.bundle.js",
    "package.json",
  ]);
});

test("publint and arethetypeswrong find no fault", () => {
  expect(runIn(".", "npx", "publint", "run", "--strict", "--level", "warning", tarball)).toContain("All good");
  expect(runIn(".", "npx", "attw", "--no-definitely-typed", tarball)).toContain("flintset/runtime");
});

describe.each([
  ["this Node", () => process.execPath],
  [`Node ${LTS}`, () => ltsNode],
])("on %s", (_, node) => {
  test("the tarball builds the main job, and runs it on workers", () => expectMainJob(fromTarball, node()));

  test("flintset run plans a query, and runs it on workers", () => {
    const { stdout, stderr } = spawnSync(node(), [COMMAND, "run", "app.ts", "large.json"], {
      cwd: fromTarball.folder,
      encoding: "utf8",
    });
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toEqual({ workers: 2, rows: LARGE });
  });
});

test("a git URL builds itself, and runs the main job", () => {
  expectMainJob(userProject(join(folder, "git"), `git+${pathToFileURL(repository)}`), process.execPath);
});

test("every entry point loads with no optional peer, and a feature that needs one names it", () => {
  const isInstalled = (name) => existsSync(join(fromTarball.folder, "node_modules", name));
  expect(Object.keys(manifest.peerDependencies).filter(isInstalled)).toEqual([]);
  const entryPoints = Object.keys(manifest.exports).filter((path) => !path.endsWith(".json"));
  fromTarball.write(
    "peers.js",
    `${entryPoints.map((path) => `import "flintset${path.slice(1)}";`).join("\n")}
    import { read } from "flintset";
    await read.database("sqlite:shop.db", { table: "t" }, "a INT").collect().catch((error) => console.log(error.message));`,
  );
  expect(fromTarball.run("node", "peers.js")).toMatch(/npm install better-sqlite3/);
});

test.each([
  ["nodenext", "nodenext"],
  ["esnext", "bundler"],
])("its declarations compile with module %s and resolution %s", (module, moduleResolution) => {
  fromTarball.write(
    "use.ts",
    `import { json } from "flintset/runtime";
import { connect } from "flintset/spark";
import { topDestinations } from "./flights.query.gen.js";
export const rows: { DEST_COUNTRY_NAME: string; total: number }[] = await topDestinations({ flights: json("a"), min: 1 }).collect();
export const count: number = await (await connect("sc://localhost")).range(1).count();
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
  fromTarball.write("use.json", JSON.stringify({ compilerOptions, files: ["use.ts", "flights.query.ts"] }));
  const tsc = [resolve("node_modules/typescript/bin/tsc"), "-p", join(fromTarball.folder, "use.json")];
  const { stdout, status } = spawnSync(process.execPath, tsc, { encoding: "utf8" });
  expect([stdout, status]).toEqual(["", 0]);
});

test("plain tsc with an outDir runs a generated query, and an error names the line of the source", () => {
  const { folder, write, run } = fromTarball;
  mkdirSync(join(folder, "service/src"), { recursive: true });
  const compilerOptions = { module: "nodenext", strict: true, rootDir: "src", outDir: "dist", sourceMap: true };
  write("service/tsconfig.json", JSON.stringify({ compilerOptions }));
  write("service/src/flights.query.ts", readFileSync(join(folder, "flights.query.ts"), "utf8"));
  write(
    "service/src/main.ts",
    `import { fromRows } from "flintset";
    import { type Flight, FlightSchema, topDestinations } from "./flights.query.gen.js";

    const flights = [{ DEST_COUNTRY_NAME: "Peru", ORIGIN_COUNTRY_NAME: "Chile", count: 1 }] as Flight[];
    console.log((await topDestinations({ flights, min: 1 }).first())?.total);
    const failing = fromRows(flights, FlightSchema).selectExpr("1 div (count - 1) AS n");
    await failing.collect().catch((error) => console.log(error.location));`,
  );
  run("node", COMMAND, "build", "service");
  run("node", resolve("node_modules/typescript7/bin/tsc"), "-p", "service");
  expect(run("node", "--enable-source-maps", "service/dist/main.js")).toMatch(/^1\n.*service\/src\/main\.ts:6, in/);
  rmSync(join(folder, "service"), { recursive: true });
});

test("Vitest takes the plugin, and an error names the line of the test", () => {
  const { folder, write, run } = fromTarball;
  symlinkSync(resolve("node_modules/vitest"), join(folder, "node_modules/vitest"), "junction");
  write("vitest.config.js", 'import flintset from "flintset/plugin";\nexport default { plugins: [flintset.vite()] };');
  write(
    "rows.test.ts",
    `import { fromRows, schemaOf, type Int } from "flintset";
    import { expect, test } from "vitest";
    interface Row { n: Int }
    test("types become schemas", async () => {
      const rows = fromRows([{ n: 0 }], schemaOf<Row>());
      expect(await rows.map((row) => ({ text: "n" + row.n })).collect()).toEqual([{ text: "n0" }]);
      await expect(rows.selectExpr("1 div n AS x").collect()).rejects.toThrow("rows.test.ts:7,");
    });`,
  );
  expect(JSON.parse(run("node", "node_modules/vitest/vitest.mjs", "run", "--reporter=json")).numPassedTests).toBe(1);
});
