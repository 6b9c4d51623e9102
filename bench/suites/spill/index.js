import { createSession } from "../../engines/flintset.js";
import { checkAnswer } from "../../harness/answers.js";
import { measure } from "../../harness/measure.js";
import { megabytes, milliseconds, printTable, printTarget } from "../../harness/report.js";

/** Rows of 100 bytes: two longs, and a string of 80 with its offset. */
const ROWS = 40_000_000;
/** It has no factor in common with the number of rows, so multiplying by it shuffles them. */
const SHUFFLE = 7_368_787;
const SUM_OF_IDS = (ROWS * (ROWS - 1)) / 2;

const EXPECTED = {
  sort: [[ROWS, 0, SUM_OF_IDS]],
  "group by": [[ROWS - 1000, 2, SUM_OF_IDS]],
  join: [[ROWS, SUM_OF_IDS, ROWS]],
};

/** Sorts, groups and joins 4 GB under a limit of 512 MB, each in a process of its own. */
export async function run({ threads, jobs = Object.keys(EXPECTED) }) {
  const lines = [["job", "ms", "peak memory"]];
  let peak = 0;
  for (const job of jobs) {
    const report = await measure(new URL(import.meta.url), { threads, jobs: [job], runs: 0 });
    checkAnswer(job, report.jobs[job].rows, EXPECTED[job], 0);
    lines.push([job, milliseconds(report.jobs[job].first), megabytes(report.peakBytes)]);
    peak = Math.max(peak, report.peakBytes);
  }
  printTable("4 GB under a limit of 512 MB", lines);
  printTarget("under 1 GB resident", megabytes(peak), peak < 1e9);
}

async function checkSorted(dataset) {
  let [count, misplaced, ids] = [0, 0, 0];
  for await (const { key, id, text } of dataset) {
    misplaced += key !== count++ || Number(text) !== key ? 1 : 0;
    ids += id;
  }
  return [{ count, misplaced, ids }];
}

export function open({ threads }) {
  const session = createSession({ threads, memoryLimit: "512MB" });
  const table = (key) =>
    session.range(ROWS).selectExpr(`${key} AS key`, "id", `lpad(CAST(${key} AS STRING), 80, '0') AS text`);
  const shuffled = table(`id * ${SHUFFLE} % ${ROWS}`);
  const jobs = {
    sort: () => checkSorted(shuffled.orderBy("key")),
    "group by": () =>
      table(`id * ${SHUFFLE} % ${ROWS} % ${ROWS - 1000}`)
        .groupBy("text")
        .agg("count(*) AS n", "sum(id) AS ids")
        .agg("count(*)", "max(n)", "sum(ids)")
        .collect(),
    join: () =>
      session
        .sql("SELECT count(*), sum(a.id), count_if(a.text = b.text) FROM a JOIN b ON a.key = b.key", {
          a: shuffled,
          b: table("id"),
        })
        .collect(),
  };
  return { jobs, rows: (rows) => rows.map(Object.values) };
}
