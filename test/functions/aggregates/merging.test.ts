import { expect, test } from "vitest";
import { createEngineSession } from "../../../src/dataset/session.js";

const single = createEngineSession({ threads: 1 });
const threaded = createEngineSession({ threads: 2, parallelBytes: 0 });

const rowsIn = (partitions) =>
  `(SELECT id, id % 3 AS k, if(id % 5 = 0 OR id < 300, NULL, id * id % 101) AS a, id % 17 AS b FROM range(0, 1000, 1, ${partitions}))`;
const run = (session, partitions, select) =>
  session.sql(`SELECT ${select} FROM ${rowsIn(partitions)} GROUP BY k ORDER BY k`).collect();

test("exact aggregates do not depend on how the rows are divided", async () => {
  const select = `count(a), sum(a), avg(a), sum(a * 99999999999999999BD), sum(-a * 1e25BD), min(a), max(a), min(a / 2), max(a || ''),
    first(a), first(a, true) AS present, last(a), min_by(id, a), max_by(array(id), a), bool_or(a > 99), collect_list(a), collect_set(a), mode(a),
    median(a), percentile(a, 0.3, b), percentile_approx(a, 0.3), approx_count_distinct(a), count_min_sketch(a, 0.1, 0.9, 1)`;
  const expected = await run(single, 1, select);
  expect(await run(single, 7, select)).toEqual(expected);
  expect(await run(threaded, 7, select)).toEqual(expected);
});

test("merged moments agree with the two-pass formulas", async () => {
  const select =
    "var_pop(a) AS variance, skewness(a) AS skew, kurtosis(a) AS kurtosis, covar_pop(a, b) AS covariance, corr(a, b) AS r";
  const rows = await single.sql(`SELECT * FROM ${rowsIn(1)} WHERE a IS NOT NULL AND k = 0`).collect();
  const meanOf = (term) => rows.reduce((sum, row) => sum + term(row), 0) / rows.length;
  const [aMean, bMean] = [meanOf((row) => row.a), meanOf((row) => row.b)];
  const moment = (p, q) => meanOf(({ a, b }) => (a - aMean) ** p * (b - bMean) ** q);
  expect((await run(threaded, 7, select))[0]).toEqual({
    variance: expect.closeTo(moment(2, 0), 9),
    skew: expect.closeTo(moment(3, 0) / moment(2, 0) ** 1.5, 9),
    kurtosis: expect.closeTo(moment(4, 0) / moment(2, 0) ** 2 - 3, 9),
    covariance: expect.closeTo(moment(1, 1), 9),
    r: expect.closeTo(moment(1, 1) / Math.sqrt(moment(2, 0) * moment(0, 2)), 9),
  });
});
