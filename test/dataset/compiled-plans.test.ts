import { createSession, udf } from "flintset";
import { afterEach, expect, test, vi } from "vitest";
import { compiledOnce } from "../../src/dataset/compiled-plans.js";

afterEach(() => vi.useRealTimers());

const session = createSession({ threads: 1 });
const numbers = (...values) =>
  session.fromRows(
    values.map((n) => ({ n })),
    "n INT",
  );

test("a query that is written again is not compiled again", () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const compile = vi.fn(() => ({ code: "", tables: [] }));
  for (const least of [1, 1, 2, 1]) compiledOnce(numbers(1).where(`n > ${least}`).plan, {}, compile);
  expect(compile).toHaveBeenCalledTimes(2);
});

test("each run reads its own tables", async () => {
  const [a, b] = [numbers(1, 2), numbers(2, 3)];
  const rows = [];
  for (const [l, r] of [
    [a, b],
    [b, a],
    [a, a],
  ])
    rows.push(await session.sql("SELECT n FROM l ANTI JOIN r USING (n)", { l, r }).collect());
  expect(rows).toEqual([[{ n: 1 }], [{ n: 3 }], []]);
});

test("queries that differ in one value, name, setting or function are told apart", async () => {
  const results = [];
  const run = async (dataset) => results.push(...(await dataset.collect()));
  for (const text of ["0.0D AS v", "-0.0D AS v", "-0.0D AS w", "'1' AS v", "1 AS v"])
    await run(numbers(1).selectExpr(text));
  for (const timeZone of ["UTC", "Asia/Tokyo"])
    await run(createSession({ timeZone }).sql("SELECT hour(TIMESTAMP '2020-01-01 00:00:00Z') AS v"));
  for (const factor of [2, 3]) {
    const f = udf((n) => n * factor, { params: ["int"], returns: "int" });
    await run(session.sql("SELECT f(n) AS v FROM t", { t: numbers(1), f }));
  }
  expect(results).toEqual([0, -0, -0, "1", 1, 0, 9, 2, 3].map((value, at) => ({ [at === 2 ? "w" : "v"]: value })));
});

test("a time of day moves on to the next date at midnight", async () => {
  const days = [];
  for (const now of ["2030-05-01T23:59:59Z", "2030-05-02T00:00:01Z"]) {
    vi.useFakeTimers({ now: new Date(now), toFake: ["Date"] });
    days.push(...(await session.sql("SELECT day(CAST('T12:30' AS TIMESTAMP)) AS d").collect()));
  }
  expect(days).toEqual([{ d: 1 }, { d: 2 }]);
});
