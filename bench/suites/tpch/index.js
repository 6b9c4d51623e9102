import { enginesBeside, measureInTurns } from "../../harness/measure.js";
import { geometricMean, printReports, printTarget, ratio, times } from "../../harness/report.js";
import { checkRows } from "./answers.js";
import { makeTables, SCALE } from "./data.js";

const VARIANTS = {
  doubles: { title: "in memory, money as doubles", format: "csv", money: "DOUBLE", mean: 1, worst: 2 },
  decimals: { title: "in memory, DECIMAL money", format: "csv", mean: 1.5 },
  parquet: { title: "from Parquet", format: "parquet", mean: 1.5, memory: 1.5 },
};

function printTargets(reports, targets) {
  const check = (what, measured, most, note = "") => {
    if (most !== undefined)
      printTarget(`${what} at most ${times(most)} DuckDB's`, times(measured) + note, measured <= most);
  };
  const ratios = Object.keys(reports.flintset.jobs).map((job) => ({ job, value: ratio(reports, job, "duckdb") }));
  const [worst] = ratios.toSorted((a, b) => b.value - a.value);
  check("geometric mean of times", geometricMean(ratios.map(({ value }) => value)), targets.mean);
  check("each query's time", worst.value, targets.worst, ` for ${worst.job}`);
  check("peak memory", reports.flintset.peakBytes / reports.duckdb.peakBytes, targets.memory);
}

/** The 22 queries as SQL. TPCH_SCALE picks a scale factor other than 1, and TPCH_VARIANTS some of the variants. */
export async function run({ threads, jobs, runs }) {
  const scale = SCALE || 1;
  for (const name of process.env.TPCH_VARIANTS?.split(",") ?? Object.keys(VARIANTS)) {
    if (!Object.hasOwn(VARIANTS, name))
      throw new Error(`There is no variant '${name}'. Choose from ${Object.keys(VARIANTS).join(", ")}.`);
    const { title, format, money, ...targets } = VARIANTS[name];
    const settings = { threads, jobs, runs, format, tables: makeTables(scale, format, money) };
    const reports = await measureInTurns(enginesBeside(import.meta.url), settings);
    for (const [job, { rows }] of Object.entries(reports.flintset.jobs))
      checkRows(`${job}, ${title}`, rows, reports.duckdb.jobs[job].rows);
    printReports(`TPC-H at scale factor ${scale}, ${title}`, reports);
    printTargets(reports, targets);
  }
}
