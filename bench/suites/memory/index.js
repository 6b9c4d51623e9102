import { statSync } from "node:fs";
import { checkReports } from "../../harness/answers.js";
import { measure } from "../../harness/measure.js";
import { megabytes, printReports, printTarget } from "../../harness/report.js";
import { salesFile } from "../core/data.js";

const ROWS = 104_000_000;

/** Scans and aggregates a CSV file of 2 GB, once. */
export async function run({ threads }) {
  const path = salesFile("large-sales.csv", ROWS);
  const reports = {};
  for (const engine of ["flintset", "duckdb"])
    reports[engine] = await measure(new URL(import.meta.url), { threads, engine, path, runs: 0 });
  checkReports(reports);
  printReports(`A CSV file of ${megabytes(statSync(path).size)}`, reports);
  printTarget("under 400 MB resident", megabytes(reports.flintset.peakBytes), reports.flintset.peakBytes < 400e6);
}

export async function open({ threads, engine, path }) {
  const { summariseSales } = await import(`../core/${engine}.js`);
  const tools = await import(`../../engines/${engine}.js`);
  if (engine === "duckdb") return tools.sqlJobs(await tools.connect(threads), { csv: summariseSales(path) });
  return tools.datasetJobs({ csv: () => summariseSales(tools.createSession({ threads }), path) });
}
