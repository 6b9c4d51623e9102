import { describe, expect, test } from "vitest";
import { MODES } from "../engine/modes.js";

const COUNT = 5000;
const KEYS = {
  "a number or null": ["nullif(id % 7, 3)", (id) => id % 7],
  "a string and a boolean": ["concat('k', CAST(id % 5 AS STRING)), id % 2 = 0", (id) => id % 10],
  "zeros and NaN": [
    "element_at(array(0D, -0D, double('NaN'), 1D), CAST(id % 4 + 1 AS INT))",
    (id) => Math.max(1, id % 4),
  ],
  "an array": ["array(id % 3)", (id) => id % 3],
  nothing: ["", () => 0],
};

describe.each(["plain", "threads and spilling"])("aggregates over whole partitions, %s", (mode) => {
  const session = MODES[mode]();
  const query = (keys, rest = "") =>
    session.sql(
      `SELECT id, sum(id) OVER w AS total, first(id) OVER w AS first, median(id) OVER w AS middle,
         count(*) FILTER (WHERE id < 100) OVER w AS early FROM t ${rest} WINDOW w AS (${keys && `PARTITION BY ${keys}`})`,
      { t: session.range(0, COUNT, 1, 3) },
    );

  test.each(Object.keys(KEYS))("by %s", async (name) => {
    const [keys, keyOf] = KEYS[name];
    const members = [];
    for (let id = 0; id < COUNT; id++) (members[keyOf(id)] ??= []).push(id);
    const answers = members.map((ids) => ({
      total: ids.reduce((sum, id) => sum + id),
      first: ids[0],
      middle: (ids[(ids.length - 1) >> 1] + ids[ids.length >> 1]) / 2,
      early: ids.filter((id) => id < 100).length,
    }));
    expect(query(keys).explain()).not.toContain("-> window");
    const rows = (await query(keys).collect()).sort((a, b) => a.id - b.id);
    expect(rows).toEqual(Array.from({ length: COUNT }, (_, id) => ({ id, ...answers[keyOf(id)] })));
  });
});

test("an input with no rows has no partition to aggregate", async () => {
  const session = MODES.plain();
  const none = session.range(1e6).where("sqrt(id) < -1");
  const query = none.selectExpr("median(id) OVER () AS middle");
  expect(query.explain()).not.toContain("-> window");
  expect(await query.collect()).toEqual([]);
});

test("a random key is drawn once for each row", async () => {
  const rows = await MODES.plain().range(COUNT).selectExpr("count(*) OVER (PARTITION BY rand() < 0.2) AS n").collect();
  for (const size of new Set(rows.map(({ n }) => n))) expect(rows.filter(({ n }) => n === size)).toHaveLength(size);
  expect(rows).toHaveLength(COUNT);
});
