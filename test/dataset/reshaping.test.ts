import { count, fromRows, grouping, groupingId, max, rand, range, sum } from "flintset";
import { describe, expect, test } from "vitest";

const sales = fromRows(
  [
    { city: "Oslo", size: "S", n: 1, price: 0.5 },
    { city: "Oslo", size: "M", n: 2, price: null },
    { city: "Oslo", size: "M", n: 4, price: 1 },
    { city: "Köln", size: null, n: 8, price: 1 },
  ],
  "city string not null, size string, n int not null, price double",
);
const values = async (dataset) => (await dataset.collect()).map(Object.values);
const withCode = (code) => expect.objectContaining({ code });

describe("rollup and cube", () => {
  test("a rollup tells its totals from a group of nulls", async () => {
    const totals = sales
      .rollup("city", "size")
      .agg((c) => ({ n: sum(c.n), level: groupingId(), all: grouping(c.city) }));
    expect(await values(totals.orderBy("level", "n"))).toEqual([
      ["Oslo", "S", 1, 0, 0],
      ["Oslo", "M", 6, 0, 0],
      ["Köln", null, 8, 0, 0],
      ["Oslo", null, 7, 1, 0],
      ["Köln", null, 8, 1, 0],
      [null, null, 15, 3, 1],
    ]);
    expect(totals.schema.fields.map((field) => field.nullable)).toEqual([true, true, false, false, false]);
  });

  test("a cube has every choice of its keys, computed ones too", async () => {
    const cube = range(12).cube((c) => ({ two: c.id.mod(2), three: c.id.mod(3) }));
    const counts = await values(cube.count().selectExpr("count AS size").groupBy("size").count().orderBy("size"));
    expect(counts).toEqual([
      [2, 6],
      [4, 3],
      [6, 2],
      [12, 1],
    ]);
  });

  test("a random key is drawn once for a row, and not once for each set", async () => {
    const rows = await range(200)
      .rollup(() => ({ k: rand(1).lt(0.5) }), "id")
      .agg({ g: "grouping(id)", n: "count(*)" })
      .collect();
    const total = (g) => rows.filter((row) => row.g === g && row.k).reduce((sum, row) => sum + row.n, 0);
    expect(total(0)).toBe(total(1));
  });

  test("too many sets are refused", () => {
    const wide = range(1).selectExpr(...Array.from({ length: 40 }, (_, at) => `id AS c${at}`));
    expect(() => wide.cube(...wide.columns)).toThrow(withCode("GROUPING_SIZE_LIMIT_EXCEEDED"));
  });
});

describe("pivot", () => {
  const byCity = sales.groupBy("city");

  test("listed values name the columns", async () => {
    expect(
      await byCity
        .pivot("size", ["M", "L", null])
        .agg((c) => sum(c.n))
        .orderBy("city")
        .collect(),
    ).toEqual([
      { city: "Köln", M: null, L: null, null: 8 },
      { city: "Oslo", M: 6, L: null, null: null },
    ]);
    expect(byCity.pivot((c) => c.price, [1, 1e-4]).count().columns).toEqual(["city", "1", "0.0001"]);
  });

  test("several aggregates add their names", async () => {
    const table = byCity.pivot("size", ["M"]).agg((c) => ({ rows: count(), most: max(c.n) }));
    expect(await table.where("city = 'Oslo'").collect()).toEqual([{ city: "Oslo", M_rows: 2, M_most: 4 }]);
  });

  test("with no list, a query finds the values and sorts them", async () => {
    const table = await byCity.pivot("size").count();
    expect(table.columns).toEqual(["city", "null", "M", "S"]);
    expect(await values(table.orderBy("city"))).toEqual([
      ["Köln", 1, null, null],
      ["Oslo", null, 2, 1],
    ]);
    expect((await sales.limit(0).groupBy("city").pivot("size").agg("sum(n)")).columns).toEqual(["city"]);
  });

  test("values that are found keep their microseconds", async () => {
    const times = range(2).selectExpr("timestamp_micros(id + 1) AS at");
    expect(await (await times.groupBy().pivot("at").count()).collect()).toEqual([
      { "1970-01-01 00:00:00.000001": 1, "1970-01-01 00:00:00.000002": 1 },
    ]);
  });

  test("refuses too many values, an aborted search, and a rollup", async () => {
    await expect(range(5000).groupBy().pivot("id").count()).rejects.toEqual(withCode("TOO_MANY_PIVOT_VALUES"));
    await expect(byCity.pivot("size", { signal: AbortSignal.abort() }).count()).rejects.toThrow(/abort/i);
    expect(() => sales.rollup("city").pivot("size", ["S"])).toThrow("pivot follows rollup or cube");
  });
});

describe("unpivot", () => {
  test("gives a row for each column, nulls included, in their common type", async () => {
    const long = sales.limit(2).unpivot(["size"], ["n", "price"], "what", "amount");
    expect(long.dtypes).toEqual([
      ["size", "string"],
      ["what", "string"],
      ["amount", "double"],
    ]);
    expect(await values(long)).toEqual([
      ["S", "n", 1],
      ["S", "price", 0.5],
      ["M", "n", 2],
      ["M", "price", null],
    ]);
  });

  test("refuses columns with no type in common, and none at all", () => {
    expect(() => sales.unpivot([], ["n", "city"], "k", "v")).toThrow(withCode("UNPIVOT_VALUE_DATA_TYPE_MISMATCH"));
    expect(() => sales.unpivot(["city"], [], "k", "v")).toThrow(withCode("UNPIVOT_REQUIRES_VALUE_COLUMNS"));
  });
});

test("selectExpr takes a star with EXCEPT", async () => {
  expect(await sales.selectExpr("* EXCEPT (size, PRICE)", "1 AS one").first()).toEqual({ city: "Oslo", n: 1, one: 1 });
});
