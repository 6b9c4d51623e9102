import { dataFile, randomIntegers } from "../../harness/data.js";
import { ROWS, runQuestions } from "../../harness/h2o.js";
import { TABLES } from "./questions.js";

const KEY_COUNTS = { id1: 10 * Math.ceil(ROWS / 1e7), id2: ROWS / 1e3, id3: ROWS };
const TABLE_ROWS = { x: ROWS, small: KEY_COUNTS.id1, medium: KEY_COUNTS.id2, big: ROWS };

function shuffle(values, random) {
  for (let at = values.length - 1; at > 0; at--) {
    const other = random(at + 1);
    [values[at], values[other]] = [values[other], values[at]];
  }
  return values;
}

/** A key column that holds each of its side's keys, in random order. A tenth of each side's are not on the other. */
function keyColumn(table, count, random) {
  const pool = Int32Array.from({ length: count + count / 10 }, (_, index) => index + 1);
  const keys = shuffle(pool, randomIntegers(count)).subarray(table === "x" ? 0 : count / 10);
  return shuffle(
    Int32Array.from({ length: TABLE_ROWS[table] }, (_, row) => keys[row < count ? row : random(count)]),
    random,
  );
}

function tableFile(table, seed) {
  const random = randomIntegers(seed);
  const made = {};
  const keyAt = (name, row) => (made[name] ??= keyColumn(table, KEY_COUNTS[name], random))[row];
  const columns = Object.keys(TABLES[table]);
  const cells = columns.map((name) => {
    if (name in KEY_COUNTS) return (row) => keyAt(name, row);
    // id4, id5 and id6 are id1, id2 and id3 as text.
    const key = { id4: "id1", id5: "id2", id6: "id3" }[name];
    return key ? (row) => `id${keyAt(key, row)}` : () => random(1e8) / 1e6;
  });
  return dataFile(`h2o-${table}-${ROWS}.csv`, columns.join(), TABLE_ROWS[table], (row) =>
    cells.map((cell) => cell(row)).join(),
  );
}

export function run(options) {
  const files = Object.fromEntries(Object.keys(TABLES).map((name, seed) => [name, tableFile(name, 10 + seed)]));
  return runQuestions("H2O join questions", import.meta.url, files, options);
}
