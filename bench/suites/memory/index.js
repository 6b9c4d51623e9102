import { statSync } from "node:fs";
import { checkReports } from "../../harness/answers.js";
import { measureInTurns } from "../../harness/measure.js";
import { megabytes, printReports, printTarget, times } from "../../harness/report.js";
import { salesFile } from "../core/data.js";

const ROWS = 104_000_000;

async function scan(path, threads) {
  const engines = ["flintset", "duckdb"].map((engine) => [engine, { module: import.meta.url, engine }]);
  const reports = await measureInTurns(Object.fromEntries(engines), { threads, path, runs: 1 });
  checkReports(reports);
  printReports(`A CSV file of ${megabytes(statSync(path).size)}`, reports);
  return reports.flintset;
}

/** Scans and aggregates a CSV file of 2 GB, and one of a tenth of that. */
export async function run({ threads }) {
  const small = await scan(salesFile("medium-sales.csv", ROWS / 10), threads);
  const large = await scan(salesFile("large-sales.csv", ROWS), threads);
  printTarget("under 400 MB resident", megabytes(large.peakBytes), large.peakBytes < 400e6);
  const growth = large.jobs.csv.median / small.jobs.csv.median;
  printTarget(
    "ten times the data in at most 12× the time",
    `${times(growth)}, in ${times(large.peakBytes / small.peakBytes)} the memory`,
    growth <= 12,
  );
}

export async function open({ threads, engine, path }) {
  const { summariseSales } = await import(`../core/${engine}.js`);
  const tools = await import(`../../engines/${engine}.js`);
  if (engine === "duckdb") return tools.sqlJobs(await tools.connect(threads), { csv: summariseSales(path) });
  return tools.datasetJobs({ csv: () => summariseSales(tools.createSession({ threads }), path) });
}
