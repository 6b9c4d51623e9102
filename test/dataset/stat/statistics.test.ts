// The expected values are Spark's, but for those that follow from a definition.
import { range, sql } from "flintset";
import { expect, test } from "vitest";

const table = () =>
  sql(`SELECT * FROM VALUES (1, 1.5D, 'a', true, 1.25), (NULL, double('nan'), '2', NULL, NULL), (3, NULL, NULL, false, 2.50),
    (NULL, NULL, NULL, NULL, NULL), (3, 4D, '4.5', true, 1.00) AS t(i, d, s, b, m)`);
const cellsOf = async (dataset) => [
  dataset.columns,
  ...(await dataset.collect()).map((row) => dataset.columns.map((name) => row[name])),
];
const hex = (bytes) => Buffer.from(bytes).toString("hex").toUpperCase();

test("describe covers the number and string columns", async () => {
  expect(await cellsOf(table().describe())).toEqual([
    ["summary", "i", "d", "s", "m"],
    ["count", "3", "3", "3", "3"],
    ["mean", "2.3333333333333335", "NaN", "3.25", "1.583333"],
    ["stddev", "1.1547005383792517", "NaN", "1.7677669529663689", "0.8036375634160795"],
    ["min", "1", "1.5", "2", "1.00"],
    ["max", "3", "NaN", "a", "2.50"],
  ]);
});

test("describe has every column that it is asked for, and all its rows for no input", async () => {
  expect((await table().describe("b").collect()).map((row) => row.b)).toEqual(["3", null, null, "false", "true"]);
  expect((await table().where("i > 9").describe("i").collect()).map((row) => row.i)).toEqual([
    "0",
    null,
    null,
    null,
    null,
  ]);
});

test("summary takes any statistics", async () => {
  expect((await table().summary().collect()).slice(4, 7).map((row) => [row.summary, row.i, row.d, row.s])).toEqual([
    ["25%", "1", "1.5", "2.0"],
    ["50%", "3", "4.0", "2.0"],
    ["75%", "3", "NaN", "4.5"],
  ]);
  expect((await cellsOf(table().summary("count_distinct", "approx_count_distinct", "33.3%", "MAX"))).slice(1)).toEqual([
    ["count_distinct", "2", "3", "3", "3"],
    ["approx_count_distinct", "2", "3", "3", "3"],
    ["33.3%", "1", "1.5", "2.0", "1.00"],
    ["MAX", "3", "NaN", "a", "2.50"],
  ]);
  expect(() => table().summary("101%")).toThrow("no statistic '101%'");
});

test("corr and cov count a null as zero", async () => {
  expect(await table().stat.cov("i", "m")).toBeCloseTo(1.275, 12);
  const none = table().where("i > 9").stat;
  expect([await none.cov("i", "m"), await none.corr("i", "m")]).toEqual([0, NaN]);
  await expect(table().stat.corr("i", "s")).rejects.toThrow("'s' is string, not a number");
});

test("approxQuantile skips nulls and NaN", async () => {
  expect(await table().stat.approxQuantile(["i", "d", "m"], [0, 0.5, 1], 0)).toEqual([
    [1, 3, 3],
    [1.5, 1.5, 4],
    [1, 1.25, 2.5],
  ]);
  expect(await table().where("i > 9").stat.approxQuantile("i", [0.5], 0)).toEqual([]);
});

test("crosstab counts each pair", async () => {
  expect(await cellsOf(await table().stat.crosstab("i", "s"))).toEqual([
    ["i_s", "2", "4.5", "a", "null"],
    ["1", 0, 0, 1, 0],
    ["3", 0, 1, 0, 1],
    ["null", 1, 0, 0, 1],
  ]);
});

test("freqItems lists just the values that reach the support", async () => {
  expect(await table().stat.freqItems(["i", "s"], 0.4).collect()).toEqual([
    { i_freqItems: [null, 3], s_freqItems: [null] },
  ]);
});

test("sampleBy keeps the rows that Spark keeps", async () => {
  const rows = range(0, 40, 1, 1).selectExpr("id", "id % 3 AS k");
  for (const fractions of [
    { 0: 0.5, 1: 0.2 },
    new Map([
      [0, 0.5],
      [1, 0.2],
    ]),
  ]) {
    expect((await rows.stat.sampleBy("k", fractions, 7).collect()).map((row) => row.id)).toEqual([
      0, 6, 13, 15, 25, 27, 30, 36, 39,
    ]);
  }
  expect(() => rows.stat.sampleBy("k", { 0: 2 })).toThrow("the fraction for 0 is 2");
});

test("a Bloom filter has Spark's bytes", async () => {
  // This rate gives ten items 128 bits.
  const filter = await range(3).stat.bloomFilter("id", 10, 0.00208);
  expect(hex(filter.toBytes())).toBe("0000000200000009000000000000000201110852020131062140041110188480");
});

test("a Bloom filter holds every item, and few others", async () => {
  const filter = await range(0, 2000, 1, 3).selectExpr("string(id) AS s").stat.bloomFilter("s", 2000, 0.01);
  const found = (from) => Array.from({ length: 2000 }, (_, at) => String(from + at)).filter(filter.mightContain).length;
  expect(found(0)).toBe(2000);
  expect(found(2000)).toBeLessThan(40);
  expect(filter.expectedFpp()).toBeCloseTo(0.01, 2);
});

test("a count-min sketch counts within its error, and never too few", async () => {
  const items = range(0, 3000, 1, 3).selectExpr("int(least(id, 2000)) AS n");
  const sketch = await items.stat.countMinSketch("n", { depth: 5, width: 499, seed: 1 });
  expect(sketch).toMatchObject({ depth: 5, width: 499, totalCount: 3000 });
  expect(sketch.estimateCount(2000)).toBeGreaterThanOrEqual(1000);
  expect(sketch.estimateCount(2000n)).toBeLessThanOrEqual(1012);
  expect((await table().stat.countMinSketch("s", { eps: 0.01, confidence: 0.99 })).estimateCount("a")).toBe(1);
});
