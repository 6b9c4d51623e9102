import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { parquet } from "flintset/runtime";
import { beforeAll, describe, expect, test } from "vitest";
import { checkRows } from "../../../bench/suites/tpch/answers.js";
import { makeTables, QUERIES, SCALE } from "../../../bench/suites/tpch/data.js";
import * as duckdb from "../../../bench/suites/tpch/duckdb.js";
import * as flintset from "../../../bench/suites/tpch/flintset.js";

const NAMES = Object.keys(QUERIES);
const MODULES = ["nations", "orders", "revenue", "suppliers"];

const settingsFor = (format) => ({ threads: 2, format, tables: makeTables(SCALE || 0.05, format) });
const node = (...args) => execFileSync(process.execPath, args, { encoding: "utf8" });
const expected = {};

beforeAll(async () => {
  const { jobs, rows } = await duckdb.open(settingsFor("parquet"));
  for (const name of NAMES) expected[name] = rows(await jobs[name]());
});

describe.each([
  ["cached tables", "csv"],
  ["Parquet files", "parquet"],
])("as SQL over %s", (_, format) => {
  let engine;
  beforeAll(async () => void (engine = await flintset.open(settingsFor(format))));

  test.each(NAMES)("%s gives DuckDB's answer", async (name) => {
    checkRows(name, engine.rows(await engine.jobs[name]()), expected[name]);
  });
});

describe("as generated modules over Parquet files", () => {
  const queries = {};
  beforeAll(async () => {
    node("dist/codegen/cli.js", "build", "examples/tpch");
    for (const module of MODULES) Object.assign(queries, await import(resolve(`examples/tpch/${module}.query.gen.js`)));
  });

  test("the sources pass the type checker", () => {
    const options = [
      "--ignoreConfig",
      "--noEmit",
      "--strict",
      "--skipLibCheck",
      "--module",
      "nodenext",
      "--types",
      "node",
    ];
    expect(
      node(
        "node_modules/typescript7/bin/tsc",
        ...options,
        ...MODULES.map((module) => `examples/tpch/${module}.query.ts`),
      ),
    ).toBe("");
  });

  test.each(NAMES)("%s gives DuckDB's answer", async (name) => {
    const inputs = Object.fromEntries(settingsFor("parquet").tables.map(({ name, path }) => [name, parquet(path)]));
    checkRows(name, (await queries[name](inputs, { threads: 2 }).collect()).map(Object.values), expected[name]);
  });
});
