import { dataFile, randomIntegers } from "../../harness/data.js";
import { ROWS, runQuestions } from "../../harness/h2o.js";
import { TABLES } from "./questions.js";

export function run(options) {
  const random = randomIntegers(4);
  const number = (count) => 1 + random(count);
  const id = (count, digits) => `id${String(number(count)).padStart(digits, "0")}`;
  const line = () =>
    [
      id(100, 3),
      id(100, 3),
      id(ROWS / 100, 10),
      number(100),
      number(100),
      number(ROWS / 100),
      number(5),
      number(15),
      random(1e8) / 1e6,
    ].join();
  const files = { x: dataFile(`h2o-groups-${ROWS}.csv`, Object.keys(TABLES.x).join(), ROWS, line) };
  return runQuestions("H2O group-by questions", import.meta.url, files, options);
}
