import {
  col,
  createSession,
  expr,
  fromRows,
  fromTuples,
  lit,
  parallelize,
  range,
  schema,
  sum,
  t,
  when,
} from "flintset";
import { describe, expect, test, vi } from "vitest";

const person = schema({ name: t.string, age: t.int.nullable(), home: t.struct({ city: t.string, zip: t.string }) });
const ROWS = [
  { name: "a", age: 30, home: { city: "x", zip: "01" } },
  { name: "b", age: null, home: { city: "y", zip: "02" } },
  { name: "c", age: 5, home: { city: "x", zip: "03" } },
];
const people = fromRows(ROWS, person);
const values = async (dataset) => (await dataset.collect()).map(Object.values);
const numbers = (...items) =>
  fromRows(
    items.map((n) => ({ n })),
    "n int",
  );

describe("columns", () => {
  test("the four spellings give one plan", () => {
    const plans = [(c) => c.age.gt(18), people.col("age").gt(18), col("age").gt(18), "age > 18", expr("age > 18")].map(
      (condition) => people.where(condition).explain(),
    );
    expect(new Set(plans).size).toBe(1);
    expect(plans[0]).toContain("Filter (age > 18)");
  });

  test("select takes names, fields, stars, aliases and callbacks", async () => {
    expect(await people.select("name", "home.city", col("age").alias("years")).first()).toEqual({
      name: "a",
      city: "x",
      years: 30,
    });
    expect(people.select("home.*").columns).toEqual(["city", "zip"]);
    expect(await people.select((c) => ({ ...c, home: c.home.getField("zip") })).first()).toEqual({
      name: "a",
      age: 30,
      home: "01",
    });
  });

  test("withColumn replaces in place and adds at the end", async () => {
    const changed = people
      .drop("home")
      .withColumn("name", (c) => when(c.age.lt(18), "minor").otherwise(c.name))
      .withColumns({ one: lit(1), next: "age + 1" });
    expect(await values(changed)).toEqual([
      ["a", 30, 1, 31],
      ["b", null, 1, null],
      ["minor", 5, 1, 6],
    ]);
    expect(changed.withColumnRenamed("age", "years").dtypes).toEqual([
      ["name", "string"],
      ["years", "int"],
      ["one", "int"],
      ["next", "int"],
    ]);
  });

  test("a filter and an outer join change nullability", () => {
    const nullables = (dataset) => dataset.schema.fields.map((field) => field.nullable);
    expect(nullables(people.where((c) => c.age.isNotNull()))).toEqual([false, false, false]);
    expect(nullables(range(1).join(people, "id = age", "left"))).toEqual([false, true, true, true]);
    expect(nullables(range(1).agg("sum(id)", "count(*)"))).toEqual([true, false]);
    expect(nullables(range(1).groupBy("id").agg("sum(id)"))).toEqual([false, false]);
  });

  test("metadata survives a rename", () => {
    const tagged = fromRows([], schema({ a: t.int.metadata({ unit: "m" }) }));
    expect(tagged.withColumnRenamed("a", "b").schema.fields[0].metadata).toEqual({ unit: "m" });
  });

  test("tuples and items get Spark's names", async () => {
    expect(await fromTuples([["a", 1]]).first()).toEqual({ _1: "a", _2: 1 });
    expect(
      await fromTuples([["a", 1]])
        .toDF("key", "n")
        .toJSON()
        .first(),
    ).toEqual({ value: '{"key":"a","n":1.0}' });
    expect(await parallelize(["p", "q"], 2).collect()).toEqual([{ value: "p" }, { value: "q" }]);
  });
});

describe("a bad plan fails when it is built", () => {
  test.each([
    [() => people.select("nmae"), /no column 'nmae' at .*builders\.test\.ts:\d+\. Did you mean 'name'\?/],
    [() => people.where((c) => c.aeg.gt(1)), /no column 'aeg'/],
    [() => people.where("age"), /not boolean/],
    [() => people.drop("height"), /no column 'height'/],
    [() => people.groupBy("height"), /no column 'height'/],
    [() => people.withColumnRenamed("age", "name"), /a column 'name' already/],
    [() => people.where((c) => sum(c.age).gt(1)), /aggregate/],
    [() => people.groupBy("name").agg("age"), /'age' is neither grouped nor aggregated/],
    [() => people.union(people.drop("age")), /no column 'age' on the right side/],
    [() => people.join(people, people.col("name").eq(people.col("name"))), /on both sides of the join/],
    [() => people.join(people, "name", "sideways"), /no join type 'sideways'/],
    [() => people.select(range(1).col("id")), /belongs to another Dataset/],
    [() => people.where((c) => c.age.eq(undefined)), /undefined cannot be a literal/],
    [() => people.limit(-1), /the limit is -1/],
    [() => people.sample(2), /fraction/],
    [() => people.as(schema({ name: t.int })), /'name' is string, and is declared as int/],
    [() => createSession({ timeZone: "Mars/Olympus" }), /Mars\/Olympus/],
  ])("%s", (build, message) => expect(build).toThrow(message));
});

describe("rows", () => {
  test("union matches by name", async () => {
    const [left, right] = [
      fromRows([{ a: 1, b: "x" }], "a int, b string"),
      fromRows([{ b: "y", a: 2.5 }], "b string, a double"),
    ];
    expect(await values(left.union(right))).toEqual([
      [1, "x"],
      [2.5, "y"],
    ]);
    expect(await values(left.unionByName(right.toDF("c", "a"), { allowMissingColumns: true }))).toEqual([
      [1, "x", null],
      [2.5, null, "y"],
    ]);
  });

  test.each([
    ["intersect", [null, 1]],
    ["intersectAll", [null, 1, 1]],
    ["except", [2]],
    ["exceptAll", [1, 2]],
  ])("%s", async (operation, expected) => {
    const [left, right] = [numbers(1, 1, 1, 2, null), numbers(1, 1, null, 3)];
    expect((await values(left[operation](right).orderBy("n"))).flat()).toEqual(expected);
  });

  test("dropDuplicates keeps each key's first row", async () => {
    expect(await values(people.select("home.city", "name").dropDuplicates("city"))).toEqual([
      ["x", "a"],
      ["y", "b"],
    ]);
  });

  test("limit and offset cut across partitions", async () => {
    expect((await values(range(0, 100, 1, 9).offset(10).limit(50).offset(47))).flat()).toEqual([57, 58, 59]);
  });

  test("a limit evaluates no row after its last", async () => {
    expect((await values(numbers(1, 2, 0).selectExpr("2 div n").limit(2))).flat()).toEqual([2, 1]);
  });

  test("a seeded sample has the rows that Spark gives", async () => {
    // spark.range(0, 30, 1, 2).sample(0.3, 7) in Spark 4.1.
    expect((await values(range(0, 30, 1, 2).sample(0.3, 7))).flat()).toEqual([0, 6, 8, 11, 13, 17, 22, 25]);
  });

  test("sampling with replacement repeats rows at the given rate", async () => {
    const sample = range(20_000).sample(true, 1.5, 3);
    const [rows, distinct] = [await sample.count(), await sample.distinct().count()];
    expect(Math.abs(rows - 30_000)).toBeLessThan(4 * Math.sqrt(30_000));
    expect(distinct / 20_000).toBeCloseTo(1 - Math.exp(-1.5), 1);
  });

  test("randomSplit puts each row in one part", async () => {
    const parts = await Promise.all(range(0, 3000, 1, 4).randomSplit([1, 0, 2]).map(values));
    expect(parts.flat(2).sort((a, b) => a - b)).toEqual([...Array(3000).keys()]);
    expect(parts.map((part) => Math.round(part.length / 1000))).toEqual([1, 0, 2]);
  });

  test("a union or a coalesce leaves the samples below it as they were", async () => {
    const [first, second] = range(0, 40, 1, 4).randomSplit([1, 1], 7);
    const apart = [...(await values(first)), ...(await values(second))];
    expect(await values(first.union(second))).toEqual(apart);
    expect(await values(first.coalesce(1))).toEqual(await values(first));
  });

  test("as() enforces nulls and unions on read", async () => {
    expect(await people.as(schema({ age: t.long.nullable() })).first()).toEqual({ age: 30 });
    await expect(people.as(schema({ age: t.int })).collect()).rejects.toThrow("'age' is null");
    await expect(people.as(schema({ home: t.struct({ city: t.enum("x"), zip: t.string }) })).collect()).rejects.toThrow(
      `'home.city' is "y"`,
    );
  });
});

describe("partitions", () => {
  const placed = (dataset) => values(dataset.selectExpr("spark_partition_id()", "id"));

  test("hashing puts rows where Spark does", async () => {
    // SELECT pmod(hash(id), 3) FROM range(6) in Spark 4.1.
    expect(
      (await placed(range(6).repartition(3, "id"))).sort((a, b) => a[1] - b[1]).map(([partition]) => partition),
    ).toEqual([1, 2, 2, 0, 2, 2]);
  });

  test("round robin evens them out, and coalesce joins neighbours", async () => {
    const sizes = (dataset) =>
      values(dataset.groupBy({ p: "spark_partition_id()" }).count().orderBy("p").select("count"));
    expect((await sizes(range(9).repartition(3))).flat()).toEqual([3, 3, 3]);
    const coalesced = range(0, 8, 1, 4).coalesce(2);
    expect(await placed(coalesced)).toEqual([0, 1, 2, 3, 4, 5, 6, 7].map((id) => [id >> 2, id]));
    expect(coalesced.explain()).not.toContain("exchange");
    expect([
      await coalesced.getNumPartitions(),
      await coalesced.coalesce(9).getNumPartitions(),
      await coalesced.union(range(0, 1, 1, 3)).getNumPartitions(),
    ]).toEqual([2, 2, 5]);
  });

  test("sortWithinPartitions moves no row to another", async () => {
    expect((await values(range(0, 6, 1, 2).sortWithinPartitions("id DESC"))).flat()).toEqual([2, 1, 0, 5, 4, 3]);
  });

  test("iteration reads no further than it must", async () => {
    let pulled = 0;
    const endless = {
      *[Symbol.iterator]() {
        for (;;) yield { n: pulled++ };
      },
    };
    for await (const row of fromRows(endless, "n int")) if (row.n === 100) break;
    expect(pulled).toBeLessThan(1000);
  });
});

describe("actions", () => {
  test("cache reads once, until unpersist", async () => {
    const iterate = vi.fn(() => ROWS.values());
    const cached = await fromRows({ [Symbol.iterator]: iterate }, person).cache();
    expect([await cached.collect(), await cached.where("age > 9").count(), iterate.mock.calls.length]).toEqual([
      ROWS,
      1,
      1,
    ]);
    await cached.unpersist().count();
    expect(iterate).toHaveBeenCalledTimes(2);
  });

  test("an empty Dataset has no first row", async () => {
    const none = people.where("age > 99");
    expect([
      await none.first(),
      await none.head(2),
      await none.isEmpty(),
      await people.isEmpty(),
      await none.count(),
    ]).toEqual([undefined, [], true, false, 0]);
  });

  test("two columns of one name are never merged into one key", async () => {
    await expect(people.select("name", "name").collect()).rejects.toMatchObject({ code: "COLUMN_ALREADY_EXISTS" });
  });

  test("explain shows three plans, and the code on request", () => {
    const headings = (text) => text.match(/^== .* ==$/gm);
    expect(headings(people.explain())).toEqual(["== Logical plan ==", "== Optimized plan ==", "== Physical plan =="]);
    expect(people.explain({ code: true })).toContain("function consume(batch, partition)");
  });
});

describe("large input", () => {
  test("2,000 columns", async () => {
    const names = Array.from({ length: 2000 }, (_, at) => `c${at}`);
    const row = Object.fromEntries(names.map((name, at) => [name, at]));
    const wide = fromRows([row, row], names.map((name) => `${name} int`).join());
    expect(await wide.withColumn("c0", "c1999 - 1999").distinct().orderBy("c5").collect()).toEqual([row]);
  });

  test("300 projections, each with a filter", async () => {
    const chain = Array.from({ length: 300 }).reduce(
      (sofar) => sofar.withColumn("id", "id + 1").where("id > 0"),
      range(2),
    );
    expect(await values(chain)).toEqual([[300], [301]]);
  });

  test("an expression too deep to plan is refused by name", () => {
    const deep = Array.from({ length: 20_000 }).reduce((sofar) => sofar.plus(1), col("id"));
    expect(() => range(1).select(deep)).toThrow("nested too deeply");
  });

  test("10,000 items in isin", async () => {
    const evens = Array.from({ length: 10_000 }, (_, at) => 2 * at);
    expect(
      await range(30_000)
        .where((c) => c.id.isin(evens))
        .count(),
    ).toBe(10_000);
    expect(
      await range(30_000)
        .where((c) => c.id.cast("string").isin(evens.map(String)))
        .count(),
    ).toBe(10_000);
  });
});
