// Each promised member of a Dataset, with an answer worked out by hand. The test compiles this file too.
import * as F from "flintset";

const petSchema = F.schema({ name: F.t.string, kind: F.t.string, age: F.t.int.nullable() });
const rows = [
  { name: "a", kind: "cat", age: 1 },
  { name: "b", kind: "cat", age: 3 },
  { name: "c", kind: "dog", age: null },
];
const pets = F.fromRows(rows, petSchema);
const sounds = F.fromRows(
  [
    { kind: "cat", sound: "mew" },
    { kind: "cow", sound: "moo" },
  ],
  "kind STRING NOT NULL, sound STRING",
);
const one = F.range(1);

/** Each row's values, joined by colons. */
async function cells(ds: { collect(): Promise<object[]> }): Promise<string> {
  return (await ds.collect()).map((row) => Object.values(row).map(String).join(":")).join(" ");
}

async function all<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const found = [];
  for await (const item of items) found.push(item);
  return found;
}

const twice = F.udf((n: number) => 2 * n, { params: ["int"], returns: "int" });
const product = F.udaf(
  { zero: () => 1, reduce: (all, n: number) => all * n, merge: (a, b) => a * b, finish: (all) => all },
  { params: ["int"], state: "double", returns: "double" },
);

// prettier-ignore
export const members: Record<string, [run: () => unknown, answer: unknown]> = {
  tuples: [() => [F.fromTuples([[1, "a"]]).columns, F.fromTuples([[1, "a"]]).toDF("n", "s").columns], [["_1", "_2"], ["n", "s"]]],
  iterables: [() => F.fromRows((async function* () { yield* new Set(rows); })(), petSchema).count(), 3],
  parallelize: [() => F.parallelize([1, 2, 3], 2).getNumPartitions(), 2],
  arrow: [async () => F.fromArrow(await pets.toArrow(), petSchema).collect(), rows],
  schema: [() => [pets.schema.fields.length, pets.dtypes[2], typeof pets.printSchema], [3, ["age", "int"], "function"]],
  as: [() => cells(pets.toDF().as(petSchema).as("age DOUBLE").select("age")), "1 3 null"],
  select: [() => cells(pets.limit(1).select(F.col("name").alias("n"), F.column("age").as("m"), pets.col("kind"), F.lit(7).alias("seven"), F.expr("age + 1"))), "a:1:cat:7:2"],
  stars: [() => pets.selectExpr("*", "struct(age AS `in years`) AS s").select("s.*", "name").columns, ["in years", "name"]],
  withColumns: [() => cells(one.withColumn("a", "id + 1").withColumns({ b: "a * 2" }).withColumnRenamed("b", "c").drop("id")), "1:2"],
  where: [() => cells(pets.where("age > 1").filter((c) => c.kind.eq("cat")).select("name")), "b"],
  distinct: [async () => [await pets.select("kind").distinct().count(), await pets.dropDuplicates("kind").count()], [2, 2]],
  sample: [async () => [await pets.sample(1, 7).count(), await pets.sample(true, 0, 7).count()], [3, 0]],
  randomSplit: [async () => { const [a, b] = pets.randomSplit([1, 1], 7); return [...(await a.collect()), ...(await b.collect())].sort((x, y) => x.name.localeCompare(y.name)); }, rows],
  sets: [() => { const both = pets.unionByName(pets); return Promise.all([both.intersect(both), both.intersectAll(both), both.except(pets), both.exceptAll(pets)].map((ds) => ds.count())); }, [3, 6, 0, 3]],
  offset: [() => cells(pets.offset(1).limit(1)), "b:cat:3"],
  order: [() => Promise.all([pets.sort(F.asc("age")), pets.orderBy(F.desc("age")), pets.sort(F.ascNullsFirst("age")), pets.sort(F.ascNullsLast("age")), pets.sort(F.descNullsFirst("age")), pets.sortWithinPartitions(F.descNullsLast("age"))].map((ds) => cells(ds.select("name")))), ["c a b", "b a c", "c a b", "a b c", "c b a", "b a c"]],
  partitions: [() => Promise.all([pets.repartition(3), pets.repartition("kind"), pets.repartition(4, "kind").coalesce(2)].map((ds) => ds.getNumPartitions())), [3, 200, 2]],
  cache: [async () => (await pets.cache()).unpersist().count(), 3],
  actions: [async () => [await pets.take(1), await pets.first(), await pets.head(2), await pets.isEmpty(), await all(pets.toLocalIterator())], [[rows[0]], rows[0], rows.slice(0, 2), false, rows]],
  toJSON: [() => cells(one.toJSON()), '{"id":0}'],
  explain: [() => [pets.explain().includes("Physical plan"), typeof pets.show], [true, "function"]],
  rowFunctions: [() => pets.map((pet) => pet, petSchema).flatMap((pet) => [pet, pet], petSchema).mapPartitions((some) => some, petSchema).filterRows((pet) => pet.name < "c").transform((ds) => ds.select("name")).reduce((a, b) => ({ name: a.name + b.name })), { name: "aabb" }],
  forEach: [async () => { let seen = ""; await pets.forEach((pet) => (seen += pet.name)); return seen; }, "abc"],
  udf: [() => cells(pets.select((c) => twice(c.age))), "2 6 null"],
  register: [() => { const session = F.createSession(); session.udf.register("twice", twice); return cells(session.sql("SELECT twice(4)" as string)); }, "8"],
  udaf: [() => cells(pets.agg((c) => product(c.age))), "3"],
  drop: [() => Promise.all([pets.na.drop(), pets.dropna("all"), pets.na.drop("all", ["age"]), pets.na.drop(2), pets.dropna("any", ["name"])].map((ds) => ds.count())), [2, 3, 2, 3, 3]],
  fill: [() => Promise.all([pets.na.fill(9), pets.na.fill(9, ["age"]), pets.na.fill({ age: 9 })].map((ds) => cells(ds.offset(2)))), ["c:dog:9", "c:dog:9", "c:dog:9"]],
  replace: [() => cells(pets.na.replace("kind", { cat: "lynx" }).select("kind")), "lynx lynx dog"],
  describe: [async () => [await cells(pets.describe("age").limit(2)), await cells(pets.select("age").summary("max"))], ["count:2 mean:2.0", "max:3"]],
  correlation: [async () => [await F.range(3).stat.corr("id", "id"), await F.range(3).stat.cov("id", "id"), await pets.stat.approxQuantile("age", [1], 0)], [1, 1, [3]]],
  frequencies: [async () => [await cells(await pets.limit(1).stat.crosstab("kind", "name")), await cells(pets.limit(2).stat.freqItems(["kind"])), await pets.stat.sampleBy("kind", { cat: 1 }, 7).count()], ["cat:1", "cat", 2]],
  sketches: [async () => [(await pets.stat.bloomFilter("name", 10, 0.01)).mightContain("a"), (await pets.stat.countMinSketch("kind", { eps: 0.01, confidence: 0.9 })).estimateCount("cat")], [true, 2]],
  groups: [() => Promise.all([cells(pets.groupBy("kind").count().sort("kind")), cells(pets.rollup("kind").count().sort("kind")), cells(pets.cube("kind").agg(F.count()).sort("kind"))]), ["cat:2 dog:1", "null:3 cat:2 dog:1", "null:3 cat:2 dog:1"]],
  pivot: [() => cells(pets.groupBy("kind").pivot("name", ["a", "b"]).agg("max(age)").sort("kind")), "cat:1:3 dog:null:null"],
  unpivot: [() => cells(pets.limit(1).unpivot(["name"], ["age"], "key", "value")), "a:age:1"],
  joins: [() => Promise.all([...(["inner", "left", "right", "full", "semi", "anti"] as const).map((how) => pets.join(sounds, "kind", how).count()), pets.crossJoin(F.range(2)).count()]), [2, 3, 3, 4, 2, 1, 6]],
  views: [() => { const session = F.createSession(); session.range(2).createOrReplaceTempView("two"); return session.table("two").count(); }, 2],
  sql: [() => cells(F.sql("SELECT name, n FROM pets LATERAL VIEW explode(array(1, 2)) t AS n WHERE age > :age", { pets }, { age: 1 })), "b:1 b:2"],
  set: [() => { const session = F.createSession(); session.sql("SET TIME ZONE 'Asia/Tokyo'"); session.sql("SET spark.sql.caseSensitive = true"); return cells(session.sql("SELECT hour(timestamp_seconds(0)) AS a, 1 AS A")); }, "9:1"],
  generators: [() => [one.select(F.posexplode(F.array(1))).columns, one.selectExpr("posexplode(array(1))").columns], [["pos", "col"], ["pos", "col"]]],
};
