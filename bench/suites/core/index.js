import { checkReports } from "../../harness/answers.js";
import { enginesBeside, measureInTurns } from "../../harness/measure.js";
import { geometricMean, printReports, printTarget, ratio, times } from "../../harness/report.js";
import { makeFiles } from "./data.js";

const ONE_THREAD = "flintset, one thread";

/** Five jobs on six million rows: four in memory, and one from a CSV file. */
export async function run({ threads, jobs, runs, engines = ["polars", "arquero"] }) {
  const modules = enginesBeside(import.meta.url, ["flintset", "duckdb", ...engines]);
  const reports = await measureInTurns(
    { ...modules, [ONE_THREAD]: { ...modules.flintset, threads: 1 } },
    { threads, jobs, runs, files: makeFiles() },
  );
  checkReports(reports);
  printReports("Core jobs", reports);

  const names = Object.keys(reports.flintset.jobs);
  const mean = (peer) => geometricMean(names.map((job) => ratio(reports, job, peer)));
  printTarget("geometric mean at most 0.8× DuckDB's time", times(mean("duckdb")), mean("duckdb") <= 0.8);
  if (reports.polars) {
    const worst = Math.max(...names.filter((job) => job !== "csv").map((job) => ratio(reports, job, "polars")));
    printTarget("each job in memory faster than Polars", `${times(worst)} its time at worst`, worst < 1);
  }
  if (reports.arquero)
    printTarget("at least 10× faster than Arquero", times(1 / mean("arquero")), mean("arquero") <= 0.1);
  printTarget(
    `${threads} threads at least 1.6× as fast as one`,
    times(1 / mean(ONE_THREAD)),
    1 / mean(ONE_THREAD) >= 1.6,
  );
}
