import { createSession } from "flintset";
import { expect, test } from "vitest";

const session = createSession({ threads: 1 });
const ROWS = 200_000;
const t = await session
  .sql(`SELECT id, IF(id < 150000, NULL, timestamp_seconds(id)) AS at FROM range(${ROWS})`)
  .cache();
const few = await session.fromRows([{ k: 5 }, { k: 9 }], "k LONG NOT NULL").cache();

test.each([
  ["id = 0", 1],
  [`id >= ${ROWS - 1}`, 1],
  [`id > ${ROWS - 1}`, 0],
  ["id IN (7, 199000)", 2],
  ["id BETWEEN 20000 AND 60000", 40_001],
  ["at IS NOT NULL", 50_000],
  ["at <= timestamp_seconds(150000)", 1],
  ["id IN (SELECT k FROM few)", 2],
])("a cached table skips most of its rows for %s", async (condition, count) => {
  const query = session.sql(`SELECT count(*) AS n FROM t WHERE ${condition}`, { t, few });
  expect(await query.collect()).toEqual([{ n: count }]);
  const [, read] = /([\d,]+) rows in/.exec(
    (await query.explainAnalyze()).split("\n").find((line) => line.includes("partial aggregate")),
  );
  expect(Number(read.replaceAll(",", ""))).toBeLessThan(ROWS / 2);
});

test("and none that has a null, for IS NULL", async () => {
  expect(await t.where("at IS NULL").count()).toBe(150_000);
});
