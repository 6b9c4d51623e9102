import { avg, fromRows, schema, sql, sum, sumDistinct, t } from "flintset";
import { expect, test } from "vitest";

const numbers = (type, values) =>
  fromRows(
    values.map((n) => ({ n })),
    schema({ n: type.nullable() }),
  );

test("sums and means skip nulls, and are numbers", async () => {
  const totals = numbers(t.int, [11, null, 2, 2]).agg((c) => ({
    sum: sum(c.n),
    mean: avg(c.n),
    distinct: sumDistinct(c.n),
  }));
  expect(await totals.first()).toEqual({ sum: 15, mean: 5, distinct: 13 });
});

test("the sum of bigints keeps all 64 bits, and their mean is a number", async () => {
  const totals = numbers(t.bigint, [2n ** 62n, 2n ** 62n, -(2n ** 62n), 1n]).agg((c) => ({
    sum: sum(c.n),
    mean: avg(c.n),
  }));
  expect(await totals.first()).toEqual({ sum: 2n ** 62n + 1n, mean: 2 ** 60 });
});

test.each([1n, -1n])("a sum of 18-digit decimals is exact far past 64 bits, with sign %s", async (sign) => {
  const value = sign * (10n ** 18n - 1n);
  const rows = `(SELECT id, CAST(IF(id % 4 = 0, NULL, ${value} - ${sign} * id) AS DECIMAL(18,0)) AS n FROM range(0, 400, 1, 7))`;
  const total = 300n * value - sign * BigInt((399 * 400) / 2 - (4 * 99 * 100) / 2);
  expect(await sql(`SELECT sum(n) AS total, count(n) AS n FROM ${rows}`).first()).toEqual({
    total: `${total}`,
    n: 300,
  });
  const sliding = `SELECT sum(n) OVER (ORDER BY id ROWS 399 PRECEDING) AS total FROM ${rows} ORDER BY id DESC`;
  expect(await sql(sliding).first()).toEqual({ total: `${total}` });
});

test("a sum of longs that was rounded on the way is an error, though it ends in range", async () => {
  const longs = numbers(t.long, [Number.MAX_SAFE_INTEGER, 2, -5]);
  await expect(longs.agg((c) => ({ sum: sum(c.n) })).first()).rejects.toMatchObject({
    code: "LONG_PRECISION_LOSS",
    message: expect.stringContaining("bigint"),
  });
});

test("a bad setting or pattern fails when the plan is built", () => {
  expect(() => sql("SELECT percentile(id, 1 + 1) FROM range(1)")).toThrow("a percentage is 2");
  expect(() => sql("SELECT string(id) RLIKE '(' FROM range(1)")).toThrow("a ( with no )");
});
