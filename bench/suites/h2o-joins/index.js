import { dataFile, randomIntegers } from "../../harness/data.js";
import { ROWS, runQuestions } from "../../harness/h2o.js";
import { TABLES } from "./questions.js";

const KEY_COUNTS = { id1: ROWS / 1e6, id2: ROWS / 1e3, id3: ROWS };
/** A table's own key, which it holds once each in shuffled order. */
const OWN_KEYS = { x: "id3", small: "id1", medium: "id2", big: "id3" };

function tableFile(name, seed) {
  const random = randomIntegers(seed);
  const columns = Object.keys(TABLES[name]);
  const shuffle = name === "x" ? 7_368_787 : 3_010_349;
  return dataFile(`h2o-${name}.csv`, columns.join(), KEY_COUNTS[OWN_KEYS[name]], (row) => {
    const values = { v1: random(1e8) / 1e6, v2: random(1e8) / 1e6 };
    Object.entries(KEY_COUNTS).forEach(([key, count], index) => {
      // A tenth of each side's keys are not on the other.
      values[key] =
        (key === OWN_KEYS[name] ? (row * shuffle) % count : random(count)) + (name === "x" ? 0 : count / 10);
      values[`id${index + 4}`] = `id${values[key]}`;
    });
    return columns.map((column) => values[column]).join();
  });
}

export function run(options) {
  const files = Object.fromEntries(Object.keys(TABLES).map((name, seed) => [name, tableFile(name, 10 + seed)]));
  return runQuestions("H2O join questions", import.meta.url, files, options);
}
