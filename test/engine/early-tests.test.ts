import { describe, expect, test } from "vitest";
import { inAnyOrder, MODES } from "./modes.js";

// Enough rows for several batches, so that tests change their order and take their short cuts, and an odd number.
const ROWS = 70_001;
const WORDS = ["ash", "beech", "cedar", "", "élan"];
const EXTREMES = [-(2 ** 31), 2 ** 31 - 1];

const facts = Array.from({ length: ROWS }, (_, id) => ({
  id,
  n: id % 97 === 0 ? EXTREMES[id % 2] : ((id * 7919) % 2001) - 1000,
  // These share their low 32 bits with small keys, so only the table can tell them apart.
  k: id % 13 === 0 ? 2 ** 32 + (id % 500) : (id * 31) % 40_000,
  word: WORDS[((id * id) % 7) % 5],
  maybe: id > 40_000 && id % 3 === 0 ? null : id % 50,
}));
const keys = Array.from({ length: 300 }, (_, index) => ({
  j: index === 1 ? 2 ** 32 + 39 : 3 * index,
  m: 7 * index - 1000,
}));

const has = (column) => new Set(keys.map((row) => row[column]));
const [js, ms] = [has("j"), has("m")];
const CONDITIONS = {
  "n >= -20 AND n < 30": (row) => row.n >= -20 && row.n < 30,
  "n > 990": (row) => row.n > 990,
  "-995 >= n": (row) => row.n <= -995,
  "n = 2147483647": (row) => row.n === 2 ** 31 - 1,
  "n > 2147483647": () => false,
  "n > 5 AND n < 3": () => false,
  "maybe < 4": (row) => row.maybe !== null && row.maybe < 4,
  "word = 'élan' AND id > 5": (row) => row.word === "élan" && row.id > 5,
  "id >= 0 AND maybe IS NOT NULL AND word LIKE '%e%' AND maybe <> 0 AND n < -900": (row) =>
    row.word.includes("e") && Boolean(row.maybe) && row.n < -900,
  "k IN (SELECT j FROM keys)": (row) => js.has(row.k),
  "n IN (SELECT m FROM keys) AND word <> ''": (row) => ms.has(row.n) && row.word !== "",
  "maybe IN (SELECT CAST(j AS INT) FROM keys WHERE j < 9)": (row) => [0, 6].includes(row.maybe),
  "EXISTS (SELECT * FROM keys WHERE j = k AND m < n)": (row) => keys.some(({ j, m }) => j === row.k && m < row.n),
  "k NOT IN (SELECT j FROM keys) AND n = 0": (row) => !js.has(row.k) && row.n === 0,
};

describe.each(["plain", "threads"])("%s", async (mode) => {
  const session = MODES[mode]();
  const ddl = "id INT NOT NULL, n INT NOT NULL, k LONG NOT NULL, word STRING NOT NULL, maybe INT";
  const tables = {
    facts: await session.fromRows(facts, ddl).cache(),
    keys: await session.fromRows(keys, "j LONG NOT NULL, m INT NOT NULL").cache(),
  };

  test.each(Object.entries(CONDITIONS))("%s keeps the rows that Array.filter does", async (condition, keeps) => {
    const rows = await session.sql(`SELECT id FROM facts WHERE ${condition}`, tables).collect();
    expect(rows.map(({ id }) => id).sort((a, b) => a - b)).toEqual(facts.filter(keeps).map(({ id }) => id));
  });

  test("distinct values are counted for each of many groups", async () => {
    const groups = new Map();
    for (const { n, word, maybe } of facts) groups.set(n, [...(groups.get(n) ?? []), [word, maybe]]);
    const distinct = (rows, at) => new Set(rows.map((row) => row[at]).filter((value) => value !== null)).size;
    for (const counted of [["word"], ["word", "maybe"]]) {
      const query = session.sql(
        `SELECT n, ${counted.map((name) => `count(DISTINCT ${name})`)} FROM facts GROUP BY n`,
        tables,
      );
      expect(query.explain().match(/\] exchange/g)).toHaveLength(1);
      expect(inAnyOrder((await query.collect()).map(Object.values))).toEqual(
        inAnyOrder([...groups].map(([n, rows]) => [n, ...counted.map((_, at) => distinct(rows, at))])),
      );
    }
  });
});
