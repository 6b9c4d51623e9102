import { col, sql, t, udf } from "flintset";
import { expect, test } from "vitest";
import { loadedPlan, savedPlan } from "../../src/spark/saved-plan.js";

const build = () =>
  sql(
    `SELECT *, (SELECT id FROM range(1)) AS one FROM VALUES (double('nan'), -0.0D, 9223372036854775807, X'00ff', 1) AS t(a, b, c, d, e)`,
  )
    .as("a DOUBLE, b DOUBLE, c BIGINT, d BINARY, e INT NOT NULL, one LONG NOT NULL")
    .offset(0);

test("a saved plan gives the rows that it gave, and the same text each time", async () => {
  const dataset = build();
  const text = savedPlan(dataset.plan);
  expect(savedPlan(build().plan)).toBe(text);
  expect(await dataset.engine.result(loadedPlan(text)).collect()).toEqual([
    { a: NaN, b: -0, c: 2n ** 63n - 1n, d: Uint8Array.of(0, 255), e: 1, one: 0 },
  ]);
});

test("a plan with a user's function cannot be saved", () => {
  const same = udf((e) => e, { params: [t.int], returns: t.int });
  expect(savedPlan(build().select(same(col("e"))).plan)).toBeUndefined();
  expect(savedPlan(build().mapPartitions((rows) => rows, build().schema).plan)).toBeUndefined();
});
