import * as flintset from "flintset";
import { col, count, explode, lit, rand, schema, sparkPartitionId, sum, t } from "flintset";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { countMatches, entriesOf, hostileText, matchCounted } from "../../../support/hostile-text.js";
import { builtIns } from "../../../../src/expressions/registry.js";
import { EXCEPTIONS } from "../../../../src/spark/translate/expressions.js";
import { failure, session } from "../server.js";

const SALES = "id INT NOT NULL, region STRING, n INT, price DOUBLE NOT NULL, tags ARRAY<STRING>";
const sales = [
  { id: 1, region: "north", n: 3, price: 1.5, tags: ["a", "b"] },
  { id: 2, region: "south", n: null, price: 2, tags: [] },
  { id: 3, region: "north", n: 3, price: 4.25, tags: null },
  { id: 4, region: null, n: 7, price: 8, tags: ["a"] },
  { id: 5, region: "south", n: 1, price: 2, tags: ["c", null] },
];

/** Each gives its rows in a defined order. */
const QUERIES = {
  "a join to itself": (ds) => ds.join(ds.select("id", col("n").alias("m")), "id", "full").orderBy("id"),
  "distinct rows": (ds) => ds.select("region", "n").distinct().orderBy("region", "n"),
  dropDuplicates: (ds) => ds.dropDuplicates("region").select("region").orderBy("region"),
  exceptAll: (ds) => ds.select("n").exceptAll(ds.where("id = 1").select("n")).orderBy("n"),
  intersectAll: (ds) => ds.select("n").intersectAll(ds.where("id < 4").select("n")).orderBy("n"),
  "a column that is there twice": (ds) =>
    ds.select("n", "n").toDF("a", "b").union(ds.select("id", "n").toDF("a", "b")).orderBy("a", "b"),
  "offset and limit": (ds) => ds.orderBy("id").offset(1).limit(2),
  "no rows": (ds) => ds.limit(0),
  "no columns": (ds) => ds.drop(...ds.columns),
  explode: (ds) => ds.select("id", explode(col("tags")).alias("tag")).orderBy("id", "tag"),
  "missing values": (ds) =>
    ds.na
      .fill({ n: 0 })
      .na.drop({ subset: ["region"] })
      .orderBy("id"),
  describe: (ds) => ds.describe("id", "region"),
  summary: (ds) => ds.select("id").summary("count", "50%"),
  toJSON: (ds) => ds.orderBy("id").toJSON(),
  "a sort within a partition": (ds) => ds.coalesce(1).sortWithinPartitions("price", "id"),
  "a hash partitioning": (ds) => ds.repartition(4, "id").select("id", sparkPartitionId().alias("part")).orderBy("id"),
  "a random number in an aggregate": (ds) => ds.agg(count(rand(1)).alias("n")),
  "constant keys": (ds) =>
    ds
      .groupBy(lit(2).alias("k"))
      .agg(sum(col("n")).alias("n"))
      .orderBy(lit(5)),
};

describe("Datasets", () => {
  test.each(Object.keys(QUERIES))("%s: as in a local session", async (name) => {
    const remote = QUERIES[name]((await session()).fromRows(sales, SALES));
    expect(remote.explain()).not.toContain("== Here");
    expect(await remote.collect()).toEqual(await QUERIES[name](flintset.fromRows(sales, SALES)).collect());
  });

  test("Spark has every function that is sent by its name", async () => {
    const known = (await (await (await session()).execute("SHOW FUNCTIONS")).collect()).map((row) => row.function);
    const names = new Set([...builtIns().values()].map(({ names }) => names[0]));
    const unknown = [...names].filter((name) => !known.includes(name) && !EXCEPTIONS.has(name) && !/^<\w/.test(name));
    // Connect has these, though SQL reaches them through its grammar.
    expect(unknown.sort()).toEqual(["timestampadd", "timestampdiff"]);
  });

  test("every type makes the round trip", async () => {
    const ddl = `b BOOLEAN, y TINYINT, h SMALLINT, i INT, l LONG, g BIGINT, f FLOAT, d DOUBLE, m DECIMAL(38,2), s STRING, x BINARY, day DATE,
      at TIMESTAMP, wall TIMESTAMP_NTZ, ym INTERVAL YEAR TO MONTH, dt INTERVAL DAY TO SECOND, o STRUCT<a: ARRAY<INT>, m: MAP<STRING, LONG>>`;
    const row = {
      ...{
        b: true,
        y: -128,
        h: 32767,
        i: -1,
        l: 2 ** 53 - 1,
        g: -(2n ** 63n),
        f: 0.5,
        d: -0,
        m: `${"9".repeat(36)}.01`,
      },
      ...{
        s: "😄\0é",
        x: Uint8Array.of(0, 255),
        day: "0001-01-01",
        at: new Date(-1),
        wall: "2020-02-29T01:02:03.000004",
      },
      ...{ ym: "P1Y2M", dt: "PT1.5S", o: { a: [1, null], m: new Map([["k", 5]]) } },
    };
    const rows = [row, Object.fromEntries(Object.keys(row).map((name) => [name, null]))];
    const remote = (await session()).fromRows(rows, ddl).coalesce(1);
    expect(remote.explain()).toContain("== On Spark");
    expect(await remote.collect()).toEqual(rows);
  });

  test("names and literals stay data", async () => {
    const [name, value] = ["a.`b` *;--", "'); DROP TABLE t; -- ${spark.app.name} \\"];
    const rows = [{ [name]: value, A: 1, a: 2, ["__proto__"]: 3 }];
    const fields = schema({ [name]: t.string, A: t.int, a: t.int, ["__proto__"]: t.int });
    const spark = await session();
    const [row] = await spark
      .fromRows(rows, fields)
      .where((c) => c[name].eq(value))
      .collect();
    expect(Object.entries(row)).toEqual(Object.entries(rows[0]));
    expect(await (await spark.execute("SELECT :v AS v", { v: value })).collect()).toEqual([{ v: value }]);
  });

  test("any hostile name or literal stays data", async () => {
    const spark = await session();
    await fc.assert(
      fc.asyncProperty(hostileText, hostileText, async (name, value) => {
        const remote = countMatches(spark, name, value);
        expect(remote.explain()).not.toContain("== Here");
        expect((await remote.collect()).map(entriesOf)).toEqual([matchCounted(name, value)]);
      }),
      { seed: 11, numRuns: 25 },
    );
  });

  test("a long chain of steps", async () => {
    let dataset = (await session()).range(1);
    for (let step = 0; step < 200; step++) dataset = dataset.withColumn(`c${step}`, lit(step));
    expect(Object.values(await dataset.first())).toEqual([0, ...Array(200).keys()]);
  });

  test("actions", async () => {
    const numbers = (await session()).range(10, 0, -3, 2);
    expect(await numbers.collect()).toEqual([10, 7, 4, 1].map((id) => ({ id })));
    expect([await numbers.count(), await numbers.isEmpty(), await numbers.getNumPartitions()]).toEqual([4, false, 2]);
    expect([...(await numbers.toArrow()).getChild("id")]).toEqual([10n, 7n, 4n, 1n]);
    expect(await numbers.stat.approxQuantile("id", [0, 1], 0)).toEqual([1, 10]);
    expect((await numbers.stat.countMinSketch("id", { depth: 4, width: 100 })).estimateCount(7)).toBe(1);
    expect((await failure(numbers.explainAnalyze())).code).toBe("UNSUPPORTED_FEATURE.ON_SPARK");
    expect((await numbers.stat.bloomFilter("id", 10, 0.01)).mightContain(7)).toBe(true);
  });

  test("sampling", async () => {
    const numbers = (await session()).range(0, 10_000, 1, 2);
    const parts = await Promise.all(numbers.randomSplit([1, 3], 7).map((part) => part.collect()));
    expect(
      parts
        .flat()
        .map(({ id }) => id)
        .sort((a, b) => a - b),
    ).toEqual([...Array(10_000).keys()]);
    expect(Math.abs(parts[0].length - 2500)).toBeLessThan(200);
    expect(Math.abs((await numbers.sample(2, { withReplacement: true, seed: 1 }).count()) - 20_000)).toBeLessThan(700);
  });

  test("cache keeps the rows on the cluster until unpersist", async () => {
    const drawn = await (
      await (await session()).execute("SELECT reflect('java.util.UUID', 'randomUUID') AS id FROM range(2)")
    ).cache();
    const rows = await drawn.collect();
    expect(drawn.explain()).not.toContain("== Here");
    expect(await drawn.where("id IS NOT NULL").collect()).toEqual(rows);
    drawn.unpersist();
    await expect.poll(() => drawn.collect(), { timeout: 30_000 }).not.toEqual(rows);
  });

  test("a local session can join a Dataset from Spark", async () => {
    const remote = await (await (await session()).execute("SELECT 2 AS id, 'two' AS word")).cache();
    expect(await flintset.fromRows(sales, SALES).join(remote, "id").select("word").collect()).toEqual([
      { word: "two" },
    ]);
  });

  test("each action has the time zone that the session had when it began", async () => {
    const spark = await session({ timeZone: "America/New_York" });
    const hour = () => spark.sql("SELECT hour(timestamp_seconds(id)) AS h FROM range(1)").first();
    const before = hour();
    spark.sql("SET TIME ZONE '+02:00'");
    expect(await Promise.all([before, hour()])).toEqual([{ h: 19 }, { h: 2 }]);
  });
});

describe("errors", () => {
  test("keep Spark's code, and name the user's line", async () => {
    const spark = await session();
    await spark.execute("SET spark.sql.ansi.enabled = false");
    const error = await failure(spark.range(1).selectExpr("1 div id").collect());
    expect(error).toBeInstanceOf(flintset.FlintsetError);
    expect(error).toMatchObject({ code: "DIVIDE_BY_ZERO", location: expect.stringMatching(/datasets\.ts:\d+$/) });
    expect((await failure(spark.execute("SELEC 1"))).code).toBe("PARSE_SYNTAX_ERROR");
    expect((await failure(spark.read.table("nowhere"))).code).toBe("TABLE_OR_VIEW_NOT_FOUND");
  });

  test.each([
    ["SELECT CAST(NULL AS INT) AS a", "a INT NOT NULL", "NOT_NULL_ASSERT_VIOLATION"],
    [
      "SELECT array(named_struct('x', CAST(NULL AS INT))) AS a",
      "a ARRAY<STRUCT<x: INT NOT NULL>>",
      "NOT_NULL_ASSERT_VIOLATION",
    ],
    ["SELECT 'c' AS a", schema({ a: t.enum("a", "b") }), "VALUE_NOT_IN_UNION"],
    ["SELECT 9007199254740993 AS a", "a LONG", "LONG_PRECISION_LOSS"],
  ])("%s breaks its declaration, though no row comes back", async (statement, declared, code) => {
    const spark = await session();
    await spark.execute(`CREATE TEMPORARY VIEW v AS ${statement}`);
    for (const dataset of [spark.table("v", declared), (await spark.read.table("v")).as(declared)])
      expect((await failure(dataset.selectExpr("max(hash(a))").collect())).code).toBe(code);
  });

  test("say how to reach what only the cluster knows", async () => {
    const spark = await session();
    expect(() => spark.table("shop.sales")).toThrow("await read.table(name)");
    expect(() => spark.sql("SELECT soundex('a')")).toThrow("declareFunction");
    expect(() => spark.sql("CREATE TEMPORARY FUNCTION f AS 'a.B'")).toThrow("execute()");
  });

  test("a limit is not cut to 32 bits", async () => {
    const many = (await session()).range(3).limit(2 ** 32);
    expect((await failure(many.collect())).code).toBe("SUM_OF_LIMIT_AND_OFFSET_EXCEEDS_MAX_INT");
  });

  test("a table must have its declared columns", async () => {
    const spark = await session();
    await spark.execute("CREATE TEMPORARY VIEW v AS SELECT 'x' AS a, parse_json('1') AS v");
    expect(await spark.table("v", "A STRING").collect()).toEqual([{ A: "x" }]);
    expect((await failure(spark.table("v", "a INT").collect())).code).toBe("CANNOT_UP_CAST_DATATYPE");
    expect((await failure(spark.table("v", "b INT").collect())).code).toMatch(/^UNRESOLVED_COLUMN/);
    expect((await failure(spark.read.table("v"))).code).toBe("UNSUPPORTED_DATATYPE");
  });

  test("a Long that passes 2^53 on the way is an error", async () => {
    const numbers = (await session()).range(2 ** 52, 2 ** 52 + 2);
    for (const text of ["(id + id) % 10", "sum(id) % 10"])
      expect((await failure(numbers.selectExpr(text).collect())).code).toBe("LONG_PRECISION_LOSS");
  });
});
