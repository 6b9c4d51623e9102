import { checkReports } from "../../harness/answers.js";
import { enginesBeside, measureInTurns } from "../../harness/measure.js";
import { geometricMean, printReports, printTarget, ratio, times } from "../../harness/report.js";
import { makeScans } from "./data.js";

/** Scans of TPC-H's lineitem, with each codec. Every column that a query names must be decoded. */
export async function run({ threads, jobs, runs }) {
  const settings = { threads, jobs, runs, scans: await makeScans() };
  const reports = await measureInTurns(enginesBeside(import.meta.url), settings);
  checkReports(reports);
  printReports("Parquet scans", reports);

  const ratios = Object.keys(reports.flintset.jobs).map((job) => ratio(reports, job, "duckdb"));
  const worst = Math.max(...ratios);
  const measured = `${times(worst)} at worst, and ${times(geometricMean(ratios))} as a geometric mean`;
  printTarget("each scan at most 1.5× DuckDB's time", measured, worst <= 1.5);
}
