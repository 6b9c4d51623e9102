import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { checkAnswer } from "../../harness/answers.js";
import { enginesBeside, measureInTurns } from "../../harness/measure.js";
import { milliseconds, printTable, printTarget, times } from "../../harness/report.js";
import { makeFiles } from "../core/data.js";

const here = (path) => new URL(path, import.meta.url);

/** The same sums over six million rows, by a built-in expression and by a function that the build has lifted. */
export async function run({ threads, runs }) {
  execFileSync(process.execPath, [
    fileURLToPath(here("../../../dist/codegen/cli.js")),
    "build",
    fileURLToPath(here("../../../examples/charges")),
  ]);
  const reports = await measureInTurns(enginesBeside(import.meta.url), { threads, runs, path: makeFiles().lines });
  const [jobs, duckdb] = [reports.flintset.jobs, reports.duckdb.jobs];
  for (const [name, { rows }] of Object.entries({ ...jobs, "DuckDB with the UDF": duckdb.udf }))
    checkAnswer(name, rows, duckdb.builtIn.rows);
  printTable("A numeric UDF: median ms", [
    ["engine", "built-in", "UDF"],
    ...Object.entries({ flintset: jobs, duckdb }).map(([engine, { builtIn, udf }]) => [
      engine,
      milliseconds(builtIn.median),
      milliseconds(udf.median),
    ]),
  ]);
  const [cost, lead] = [jobs.udf.median / jobs.builtIn.median, duckdb.udf.median / jobs.udf.median];
  printTarget("a UDF costs at most 1.5× the built-in expression", times(cost), cost <= 1.5);
  printTarget("3× faster than DuckDB with the same UDF", times(lead), lead >= 3);
}
