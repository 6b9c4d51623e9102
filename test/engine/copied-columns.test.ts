import { describe, expect, test } from "vitest";
import { MODES } from "./modes.js";

const COUNT = 40_000;
const IDS = Array.from({ length: COUNT }, (_, id) => id);
const COLUMNS = [
  "id",
  "CAST(id % 100 AS TINYINT) AS small",
  "id % 3 = 0 AS flag",
  "IF(id % 7 = 0, NULL, CAST(-id AS DECIMAL(12,0))) AS narrow",
  "CAST(-id AS DECIMAL(30,0)) AS wide",
  "IF(id % 5 = 0, NULL, concat(repeat('é', CAST(id % 20 AS INT)), CAST(id AS STRING))) AS text",
  "IF(id % 11 = 0, NULL, concat('k', CAST(id % 13 AS STRING))) AS kind",
  "array(id) AS list",
];
const rowOf = (id) => ({
  id,
  small: id % 100,
  flag: id % 3 === 0,
  narrow: id % 7 === 0 ? null : String(-id),
  wide: String(-id),
  text: id % 5 === 0 ? null : "é".repeat(id % 20) + id,
  kind: id % 11 === 0 ? null : `k${id % 13}`,
  list: [id],
});

function expectRows(actual, expected) {
  const at = expected.findIndex((row, index) => JSON.stringify(row) !== JSON.stringify(actual[index]));
  expect(actual[at]).toEqual(expected[at]);
  expect(actual).toHaveLength(expected.length);
}

describe.each(["plain", "threads"])("columns that are passed on, %s", (mode) => {
  const session = MODES[mode]();
  const cached = (partitions) =>
    session
      .range(0, COUNT, 1, partitions)
      .selectExpr(...COLUMNS)
      .cache();

  test.each([
    ["true", () => true],
    ["id >= 1003 AND id < 39001", (id) => id >= 1003 && id < 39_001],
    ["id % 2 = 1", (id) => id % 2 === 1],
    ["id % 997 = 1", (id) => id % 997 === 1],
  ])("keep their values where %s", async (condition, holds) => {
    const expected = IDS.filter(holds).map(rowOf);
    const kept = (await cached(2)).where(condition);
    expectRows(await kept.collect(), expected);
    expectRows(await (await kept.cache()).collect(), expected);
    expectRows(await (await (await cached(9)).coalesce(1).where(condition).cache()).collect(), expected);
  });

  test.each([30, 30_000, 0])("come from a join table of %i rows, or are null", async (size) => {
    const right = (await cached(1)).where(`id < ${size}`).drop("list");
    const left = session.range(COUNT).selectExpr(`id * 7919 % ${size + 10} AS key`);
    const missing = Object.fromEntries(right.columns.map((name) => [name, null]));
    const expected = IDS.map((id) => (id * 7919) % (size + 10))
      .sort((a, b) => a - b)
      .map((key) => ({ key, ...(key < size ? { ...rowOf(key), list: undefined } : missing) }));
    const joined = await session.sql("SELECT * FROM l LEFT JOIN r ON key = id", { l: left, r: right }).cache();
    expectRows(
      (await joined.collect()).sort((a, b) => a.key - b.key),
      expected,
    );
  });
});

test("a long string that a join repeats is handed on in batches of a bounded size", async () => {
  const session = MODES.plain();
  const r = await session
    .range(9000)
    .selectExpr("id", "repeat('x', IF(id = 0, 50000, 1)) || CAST(id AS STRING) AS text")
    .cache();
  const table = await session
    .sql("SELECT text FROM l LEFT JOIN r ON l.id * 0 = r.id", { l: session.range(4000), r })
    .toArrow();
  expect(table.numRows).toBe(4000);
  expect(Math.max(...table.batches.map((batch) => batch.numRows)) * 50_000).toBeLessThan(8 << 20);
});

test.each(["threads", "threads and spilling"])(
  "a large dictionary keeps its strings through sorts and groups, %s",
  async (mode) => {
    const session = MODES[mode]();
    if (session.engine.settings.memoryLimit) session.engine.settings.memoryLimit = 2 << 20;
    const word = (id) => `word ${(id * 7) % 9000}`;
    const table = await session.range(0, COUNT, 1, 4).selectExpr("id", "'word ' || id * 7 % 9000 AS word").cache();
    const sorted = await table.where("id % 3 = 0").orderBy("id DESC").cache();
    const expected = IDS.filter((id) => id % 3 === 0).reverse();
    expectRows(
      await sorted.collect(),
      expected.map((id) => ({ id, word: word(id) })),
    );
    // One side's strings are a dictionary and the other's are not, and equal ones must meet.
    const plain = session.range(9000).selectExpr("id", "'word ' || id * 7 % 9000 AS word");
    const counts = await table
      .union(plain)
      .repartition(3)
      .selectExpr("id", "row_number() OVER (PARTITION BY word ORDER BY id DESC) AS n")
      .where("n = 1")
      .count();
    expect(counts).toBe(9000);
  },
);
