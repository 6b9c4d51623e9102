import { checkAnswer } from "../../harness/answers.js";
import { measureInTurns } from "../../harness/measure.js";
import { geometricMean, printReports, printTarget, times } from "../../harness/report.js";
import { makeTables, SCALE } from "../tpch/data.js";

const ENGINES = {
  flintset: { module: new URL("../tpch/flintset.js", import.meta.url) },
  spark: { module: new URL("spark.js", import.meta.url) },
};

const inOrder = (rows) => rows.map((row, position) => [position, ...row]);

/** TPC-H from Parquet files, beside Spark in local mode. It needs Java. TPCH_SCALE picks a scale factor other than 1. */
export async function run({ threads, jobs, runs = 3 }) {
  const scale = SCALE || 1;
  const reports = await measureInTurns(ENGINES, {
    threads,
    jobs,
    runs,
    format: "parquet",
    tables: makeTables(scale, "parquet"),
  });
  const names = Object.keys(reports.flintset.jobs);
  // Decimals are text on both sides, and must agree in every digit.
  for (const job of names)
    checkAnswer(job, inOrder(reports.flintset.jobs[job].rows), inOrder(reports.spark.jobs[job].rows));
  printReports(`TPC-H at scale factor ${scale}, from Parquet`, reports, "spark");
  // Spark runs its slower queries only once, so only first runs are alike.
  const lead = geometricMean(names.map((job) => reports.spark.jobs[job].first / reports.flintset.jobs[job].first));
  printTarget("3× faster than local Spark, as a geometric mean of first runs", times(lead), lead >= 3);
}
