import { checkReports } from "../../harness/answers.js";
import { dataFile, randomIntegers } from "../../harness/data.js";
import { enginesBeside, measureInTurns } from "../../harness/measure.js";
import { printReports, printTarget, ratio, times } from "../../harness/report.js";
import { makeFiles } from "../core/data.js";

export const COLUMNS = { unsorted: { key: "INT", value: "DOUBLE" }, notes: { note: "STRING", day: "STRING" } };

const TARGETS = { csv: 1, "json lines": 1, sort: 1.5, "text cleaning": 1.5 };

function makeMoreFiles() {
  const random = randomIntegers(5);
  const word = () =>
    ["Order", "refund", "LATE", "café", "box", "Damaged", "thanks"][random(7)] + "abcdefghij"[random(10)];
  const two = (count) => String(1 + random(count)).padStart(2, "0");
  const note = () =>
    `${" ".repeat(random(3))}${word()} #${random(1e6)} ${word()}!  ${word()}. ${word()}${" ".repeat(random(3))}`;
  const sale = () =>
    JSON.stringify({ part: random(1e5), quantity: 1 + random(50), price: random(1e7) / 100, flag: "ANR"[random(3)] });
  return {
    json: dataFile("sales.jsonl", "", 6e6, sale),
    unsorted: dataFile(
      "unsorted.csv",
      "key,value",
      1e7,
      (row) => `${(row * 7_368_787) % 1_000_000_007},${random(1e7) / 100}`,
    ),
    notes: dataFile("notes.csv", "note,day", 1e6, () => `${note()},${two(28)}/${two(12)}/${2000 + random(20)}`),
  };
}

/** Scans of text files, a sort of ten million rows, and the cleaning of a million lines of text. */
export async function run({ threads, jobs, runs = 5 }) {
  const settings = { threads, jobs, files: { csv: makeFiles().sales, ...makeMoreFiles() }, runs };
  const reports = await measureInTurns(enginesBeside(import.meta.url), settings);
  checkReports(reports);
  printReports("Pipelines", reports);
  for (const job of Object.keys(reports.flintset.jobs)) {
    const measured = ratio(reports, job, "duckdb");
    printTarget(`${job} at most ${times(TARGETS[job])} DuckDB`, times(measured), measured <= TARGETS[job]);
  }
}

/** Each 100,000th key of a sorted answer, with its position. */
export function milestones(keys) {
  return Array.from({ length: keys.length / 1e5 }, (_, index) => [index, keys[index * 1e5]]);
}
