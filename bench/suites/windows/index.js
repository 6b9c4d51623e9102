import { checkReports } from "../../harness/answers.js";
import { bothEngines, openMadeTable, scrambled } from "../../harness/made-table.js";
import { measureInTurns } from "../../harness/measure.js";
import { printReports, printTarget, times } from "../../harness/report.js";

const WIDTHS = [10, 1000, 100_000];
const slidingJob = (width) => `sum and max of ${width.toLocaleString("en-US")} rows`;

function sliding(width) {
  const frame = `(PARTITION BY few ORDER BY moment ROWS ${width - 1} PRECEDING)`;
  return `SELECT id, sum(amount) OVER ${frame} + max(amount) OVER ${frame} AS result FROM t`;
}

const TABLE = {
  rows: 2_000_000,
  columns: [
    "id",
    "CAST(id % 8 AS INT) AS few",
    `'key ' || CAST(${scrambled(4256249)} % 20000 AS STRING) AS many`,
    `CAST(${scrambled(7368787)} AS INT) AS moment`,
    `CAST(${scrambled(3010349)} % 10000 AS DOUBLE) AS amount`,
  ],
  queries: {
    ...Object.fromEntries(WIDTHS.map((width) => [slidingJob(width), sliding(width)])),
    rank: "SELECT id, rank() OVER (PARTITION BY many ORDER BY amount) AS result FROM t",
    lag: "SELECT id, lag(amount) OVER (PARTITION BY many ORDER BY moment) AS result FROM t",
    "running sum, one partition": "SELECT id, sum(amount) OVER (ORDER BY moment) AS result FROM t",
    "mean of 8 partitions": "SELECT id, avg(amount) OVER (PARTITION BY few) AS result FROM t",
    "mean of 20,000 partitions": "SELECT id, avg(amount) OVER (PARTITION BY many) AS result FROM t",
  },
  check: "SELECT count(result), sum(CAST(result AS DOUBLE) * (id % 1009)) FROM answer",
};

export const open = (settings) => openMadeTable(settings, TABLE);

/** Window functions over two million rows, with sliding frames of three widths. */
export async function run({ threads, jobs, runs = 5 }) {
  const reports = await measureInTurns(bothEngines(import.meta.url), { threads, jobs, runs });
  checkReports(reports);
  printReports("Windows", reports);
  const [narrow, wide] = [WIDTHS[0], WIDTHS.at(-1)].map((width) => reports.flintset.jobs[slidingJob(width)]?.median);
  if (narrow && wide)
    printTarget("a frame 10,000 times as wide costs at most 1.5× as much", times(wide / narrow), wide <= 1.5 * narrow);
}
