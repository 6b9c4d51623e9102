import { median } from "../../harness/measure.js";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { checkAnswer } from "../../harness/answers.js";
import { dataFile, randomIntegers } from "../../harness/data.js";
import { milliseconds, printTable, printTarget, times } from "../../harness/report.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const PROCESSES = 11;

/** A generated query on a CSV file of 1,000 rows: from the start of the process to the answer, and each later call. */
export function run() {
  execFileSync(process.execPath, [here("../../../dist/codegen/cli.js"), "build", here("../../../examples/charges")]);
  const random = randomIntegers(6);
  const path = dataFile(
    "small.csv",
    "flag,price,discount,tax",
    1000,
    () => `${"ANR"[random(3)]},${random(1e7) / 100},${random(11) / 100},${random(9) / 100}`,
  );
  const turns = Array.from({ length: PROCESSES }, () =>
    ["flintset", "duckdb"].map((engine) =>
      JSON.parse(execFileSync(process.execPath, [here("child.js"), engine, path])),
    ),
  );
  const [ours, theirs] = [0, 1].map((engine) => {
    const runs = turns.map((turn) => turn[engine]);
    return {
      rows: runs[0].rows,
      first: median(runs.map((each) => each.first)),
      later: median(runs.map((each) => each.later)),
    };
  });
  checkAnswer("startup", ours.rows, theirs.rows);
  printTable("A generated query on 1,000 rows: median ms", [
    ["", "flintset", "duckdb"],
    ["process start to answer", milliseconds(ours.first), milliseconds(theirs.first)],
    ["each later call", ours.later.toFixed(2), theirs.later.toFixed(2)],
  ]);
  for (const [key, label] of Object.entries({ first: "process start to answer", later: "each later call" })) {
    printTarget(`${label} under half of DuckDB's`, times(ours[key] / theirs[key]), ours[key] < theirs[key] / 2);
  }
}
