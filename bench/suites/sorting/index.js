import { checkReports } from "../../harness/answers.js";
import { bothEngines, openMadeTable, scrambled } from "../../harness/made-table.js";
import { measureInTurns } from "../../harness/measure.js";
import { geometricMean, printReports, printTarget, ratio, times } from "../../harness/report.js";

const ONE_THREAD = "flintset, one thread";

const TABLE = {
  rows: 4_000_000,
  columns: [
    "id",
    `CAST(${scrambled(7368787)} AS INT) AS whole`,
    `CAST(${scrambled(3010349)} AS DOUBLE) / 7 AS real`,
    `'item ' || CAST(${scrambled(5800079)} AS STRING) AS text`,
    `'kind ' || CAST(${scrambled(4256249)} % 100 AS STRING) AS kind`,
    `CASE WHEN id % 10 > 0 THEN CAST(${scrambled(6972593)} % 1000 AS INT) END AS sparse`,
  ],
  // Every order is total, so both engines must put each row in the same place.
  queries: {
    integer: "SELECT id, whole FROM t ORDER BY whole",
    "double, descending": "SELECT id, real FROM t ORDER BY real DESC",
    string: "SELECT id, text FROM t ORDER BY text",
    "three keys, with nulls": "SELECT id, kind, sparse FROM t ORDER BY kind DESC, sparse NULLS LAST, id",
    "top 100": "SELECT * FROM t ORDER BY real LIMIT 100",
    "top 100 by a string": "SELECT * FROM t ORDER BY text DESC LIMIT 100",
    "top 100,000": "SELECT id, real FROM t ORDER BY real LIMIT 100000",
  },
  check: "SELECT count(*), sum(id * (place % 1009) % 1013) FROM answer",
};

export const open = (settings) => openMadeTable(settings, TABLE);

/** Sorts of four million rows by each kind of key, beside DuckDB and on one thread. */
export async function run({ threads, jobs, runs = 5 }) {
  const engines = bothEngines(import.meta.url);
  const reports = await measureInTurns(
    { ...engines, [ONE_THREAD]: { ...engines.flintset, threads: 1 } },
    { threads, jobs, runs },
  );
  checkReports(reports);
  printReports("Sorting", reports);
  const names = Object.keys(reports.flintset.jobs);
  const worst = Math.max(...names.map((job) => ratio(reports, job, "duckdb")));
  printTarget("each sort at most 1.5× DuckDB", `${times(worst)} at worst`, worst <= 1.5);
  const gain = 1 / geometricMean(names.map((job) => ratio(reports, job, ONE_THREAD)));
  printTarget(`${threads} threads at least 1.3× as fast as one`, times(gain), gain >= 1.3);
}
