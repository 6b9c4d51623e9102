import { join } from "node:path";
import { col, schema, t, udaf, udf } from "flintset";
import { describe, expect, test } from "vitest";
import { failure, folder, session } from "../server.js";

const partsOf = (dataset) => dataset.explain().split("\n\n").slice(1);

describe("JavaScript functions", () => {
  test("run here, on what Spark has made of all below them", async () => {
    const seen = [];
    const label = udf((n) => (seen.push(n), `#${n}`), { params: [t.long], returns: t.string, name: "label" });
    const counts = (await session()).range(100).groupBy(col("id").mod(3).alias("k")).count();
    const labelled = counts.select(label(col("count")).alias("label")).orderBy("label");
    expect(await labelled.collect()).toEqual([{ label: "#33" }, { label: "#33" }, { label: "#34" }]);
    expect(seen).toHaveLength(3);
    expect(partsOf(labelled)).toEqual([
      expect.stringMatching(/^== Here, in JavaScript ==\nSort[^]*label\(count\)[^]*Scan rows from Spark \[count\]$/),
      expect.stringMatching(/^== On Spark ==\n[^]*Aggregate[^]*Range/),
    ]);
  });

  test("leave the plain conditions of a filter, and so its join, to Spark", async () => {
    const spark = await session();
    spark.udf.register("is_odd", (n) => n % 2 === 1, { params: [t.long], returns: t.boolean });
    const joined = spark.sql(
      "SELECT a.id FROM range(1000) a, range(4) b WHERE is_odd(a.id) AND a.id = b.id ORDER BY 1",
    );
    expect(await joined.collect()).toEqual([{ id: 1 }, { id: 3 }]);
    expect(partsOf(joined)[1]).toMatch(/^== On Spark ==[^]*Join inner on/);
  });

  test("over rows, and as aggregates", async () => {
    const numbers = (await session()).range(1, 5);
    const types = { params: [t.long], state: t.double, returns: t.double };
    const product = udaf({ zero: () => 1, reduce: (a, b) => a * b, merge: (a, b) => a * b, finish: (a) => a }, types);
    const row = schema({ id: t.long });
    expect(await numbers.agg(product(col("id")).alias("p")).collect()).toEqual([{ p: 24 }]);
    expect(
      await numbers
        .filterRows(({ id }) => id > 2)
        .flatMap((each) => [each, each], row)
        .count(),
    ).toBe(4);
    expect(await numbers.mapPartitions((rows) => [[...rows].at(-1)], row).collect()).toEqual([{ id: 4 }]);
    expect(await numbers.reduce((a, b) => ({ id: a.id + b.id }))).toEqual({ id: 10 });
  });

  test("can feed a write, which is still the cluster's", async () => {
    const spark = await session();
    const path = join(folder, "mapped");
    await spark
      .range(3)
      .map(({ id }) => ({ square: id * id }), schema({ square: t.long }))
      .write.json(path);
    expect(await spark.read.json(path, "square LONG").orderBy("square").collect()).toEqual(
      [0, 1, 4].map((square) => ({ square })),
    );
  });

  test("stream, and so can stop early", async () => {
    let seen = 0;
    const odd = (await session()).range(0, 5e6, 1, 500).filterRows(({ id }) => (seen++, id % 2 === 1));
    expect(await odd.take(2)).toEqual([{ id: 1 }, { id: 3 }]);
    expect(seen).toBeLessThan(200_000);
  });

  test("can feed a function that only Spark has, in a later step", async () => {
    const spark = await session();
    const soundex = spark.declareFunction("soundex", { params: [t.string], returns: t.string });
    const name = udf((id) => ["Robert", "Miller"][id], { params: [t.long], returns: t.string });
    const names = spark.range(2).select(name(col("id")).alias("name"));
    const coded = names.select(soundex(col("name")).alias("code"));
    expect(await coded.collect()).toEqual([{ code: "R163" }, { code: "M460" }]);
    expect(partsOf(coded).map((part) => part.split("\n")[0])).toEqual([
      "== On Spark ==",
      "== Here, in JavaScript ==",
      "== On Spark ==",
    ]);
    expect(
      (
        await failure(
          spark
            .range(2)
            .select(soundex(name(col("id"))))
            .collect(),
        )
      ).code,
    ).toBe("FUNCTION_ONLY_ON_SPARK");
  });
});
