import { avg, col, countDistinct, desc, fromRows, read, schema, sum, t } from "flintset";
import { describe, expect, test } from "vitest";
import { lacksSharedData, SHARED_DATA } from "../support/shared-data.js";

describe.skipIf(lacksSharedData)("the answers in Spark: The Definitive Guide", () => {
  const flight = schema({ DEST_COUNTRY_NAME: t.string, ORIGIN_COUNTRY_NAME: t.string, count: t.long });
  const flights = read.json(`${SHARED_DATA}flights/json/2015-summary.json`, flight);

  test("rows, and distinct routes", async () => {
    expect(await flights.count()).toBe(256);
    expect(await flights.select("ORIGIN_COUNTRY_NAME", "DEST_COUNTRY_NAME").distinct().count()).toBe(256);
  });

  test("the mean count, and distinct destinations and origins", async () => {
    const totals = flights.agg((c) => ({
      mean: avg(c.count),
      to: countDistinct(c.DEST_COUNTRY_NAME),
      from: countDistinct(c.ORIGIN_COUNTRY_NAME),
    }));
    expect(await totals.first()).toEqual({ mean: 1770.765625, to: 132, from: 125 });
  });

  test("the first two rare routes", async () => {
    const rare = await flights.where((c) => c.count.lt(2)).take(2);
    expect(rare.map((row) => row.ORIGIN_COUNTRY_NAME)).toEqual(["Croatia", "Singapore"]);
  });

  test("the top destinations, from JSON and from CSV", async () => {
    for (const table of [flights, read.csv(`${SHARED_DATA}flights/csv/2015-*.csv`, flight)]) {
      const top = table
        .groupBy("DEST_COUNTRY_NAME")
        .agg((c) => ({ total: sum(c.count) }))
        .orderBy(desc("total"));
      expect((await top.take(3)).map(Object.values)).toEqual([
        ["United States", 411352],
        ["Canada", 8399],
        ["Mexico", 7140],
      ]);
    }
  });

  test("expensive postage", async () => {
    const sales = await read.infer(`${SHARED_DATA}retail/2010-12-01.csv`);
    const isDear = col("UnitPrice").gt(600).or(col("Description").contains("POSTAGE"));
    const rows = await sales.where(col("StockCode").isin("DOT")).where(isDear).collect();
    expect(rows.map((row) => row.InvoiceNo)).toEqual(["536544", "536592"]);
  });
});

describe("small inputs that have broken other libraries", () => {
  test("zeros are one key, and so are NaNs", async () => {
    const table = fromRows(
      [0, -0, NaN, NaN].map((x) => ({ x })),
      schema({ x: t.double }),
    );
    expect(await table.groupBy("x").count().collect()).toEqual([
      { x: 0, count: 2 },
      { x: NaN, count: 2 },
    ]);
    expect(await table.join(table.distinct(), "x").count()).toBe(4);
  });

  test("nulls are left out of a sum and a mean", async () => {
    const table = fromRows(
      [11, null, 2, 2].map((x) => ({ x })),
      schema({ x: t.int.nullable() }),
    );
    expect(await table.agg((c) => ({ sum: sum(c.x), mean: avg(c.x) })).first()).toEqual({ sum: 15, mean: 5 });
  });

  test("a right join keeps the right side's keys", async () => {
    const left = fromRows(
      [..."ABC"].map((key, at) => ({ key, at })),
      schema({ key: t.string, at: t.int }),
    );
    const right = fromRows(
      [..."ABJM"].map((key) => ({ key })),
      schema({ key: t.string }),
    );
    expect((await left.join(right, "key", "right").collect()).map(Object.values)).toEqual([
      ["A", 0],
      ["B", 1],
      ["J", null],
      ["M", null],
    ]);
  });

  test("64-bit ids stay apart, and their mean is a number", async () => {
    const ids = fromRows([{ id: 9007199254740992n }, { id: 9007199254740993n }], schema({ id: t.bigint }));
    expect(await ids.distinct().collect()).toEqual([{ id: 9007199254740992n }, { id: 9007199254740993n }]);
    expect(await ids.agg((c) => ({ mean: avg(c.id) })).first()).toEqual({ mean: 2 ** 53 });
  });
});
