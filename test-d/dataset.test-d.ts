import { avg, coalesce, col, count, countDistinct, desc, max, struct, sum } from "flintset";
import type { DataFrame, Dataset, Decimal, Int, Long } from "flintset";
import { expectAssignable, expectNotAssignable, expectType } from "tsd";
import { frame, left, right, rowOf, sales } from "./fixtures.js";

declare const someText: string;
declare const someFlag: boolean;

// Columns.
expectType<{ id: Int; ITEM: string; note: string | null }>(rowOf(sales.select("id", "ITEM", col("note"))));
expectType<{ id: Int; next: Int }>(rowOf(sales.select((c) => [c.id, c.id.plus(1).alias("next")])));
expectType<{ id: Int; name: string; next: Int }>(rowOf(left.selectExpr("*", "id + 1 AS next")));
expectType<{ name: string; id: string }>(rowOf(left.withColumn("id", (c) => c.name)));
expectType<{ name: string; ID: Int }>(rowOf(left.withColumn("ID", "id + 1")));
expectType<{ id: Int; name: string; a: boolean; b: Int }>(rowOf(left.withColumns({ a: "id > 1", b: (c) => c.id })));
expectType<{ id: Int; title: string }>(rowOf(left.withColumnRenamed("name", "title")));
expectType<{ id: Int }>(rowOf(left.drop("name")));
expectType<{ id: Int }>(rowOf(left.drop(col("name"))));
expectType<{ "a b": Int }>(rowOf(left.selectExpr("id AS `a b`").selectExpr("a b")));

// A name that is not certain leaves the row open.
expectType<{ [name: string]: unknown; id: Int }>(rowOf(left.selectExpr("id", "id + 1")));
expectType<DataFrame>(left.withColumn(someText, "id"));
expectType<DataFrame>(left.drop(someText));
expectType<boolean>(rowOf(frame.withColumn("x", "y IS NULL")).x);

// Filters narrow only what every row must satisfy.
expectType<number>(rowOf(sales.where((c) => c.id.gt(1).and(c.price.isNotNull()))).price);
expectType<string>(rowOf(sales.where("NOTE IS NOT NULL AND id > 1")).note);
expectType<number>(rowOf(sales.filter(col("price").isNotNull())).price);
expectType<number | null>(rowOf(sales.where("price IS NOT NULL OR id > 1")).price);
expectType<number | null>(rowOf(sales.where("NOT price IS NOT NULL")).price);
expectType<number | null>(rowOf(sales.where((c) => (someFlag ? c.price.isNotNull() : c.id.gt(1)))).price);
expectType<number | null>(rowOf(sales.where(someFlag ? "price IS NOT NULL" : "id > 1")).price);

const nullables = sales.select("price", "note");
expectType<{ price: number; note: string }>(rowOf(nullables.na.drop()));
expectType<{ price: number; note: string | null }>(rowOf(nullables.dropna({ subset: ["price"] })));
expectType<{ price: number | null; note: string | null }>(rowOf(nullables.na.drop("all")));
expectType<{ price: number | null; note: string | null }>(rowOf(nullables.na.drop({ minNonNulls: 1 })));
expectType<{ price: number; note: string | null }>(rowOf(nullables.na.fill(0)));
expectType<{ price: number | null; note: string }>(rowOf(nullables.na.fill({ note: "none" })));
expectType<{ size: string }>(rowOf(sales.select("size").na.replace("size", { S: "small" })));
expectType<{ id: Int | null; name: string }>(rowOf(left.na.replace("*", new Map([[1, null]]))));

// An aggregate of no rows is null, and only a table with no groups can have none.
expectType<{ item: string; total: Long; mean: number | null; count: Long }>(
  rowOf(sales.groupBy("item").agg((c) => ({ total: sum(c.id), mean: avg(c.price), count: countDistinct(c.size) }))),
);
expectType<{ total: Decimal<20, 2> | null; safe: Long; count: Long; pair: { top: Int | null } }>(
  rowOf(
    sales.agg((c) => ({
      total: sum(c.cost),
      safe: coalesce(sum(c.id), 0),
      count: count(c.price),
      pair: struct(max(c.id).alias("top")),
    })),
  ),
);
expectType<{ big: boolean; some: Long | null }>(
  rowOf(sales.groupBy((c) => ({ big: c.id.gt(9) })).agg((c) => ({ some: sum(c.id).filter(c.id.gt(1)) }))),
);
expectType<{ item: string; "sum(id)": Long }>(rowOf(sales.groupBy("item").agg(sum(col("id")))));
expectType<{ item: string; count: Long }>(rowOf(sales.groupBy("item").count().orderBy(desc("count"), "item DESC")));
expectType<{ summary: string; id: string | null }>(rowOf(sales.describe("id")));

// Joins.
expectType<{ id: Int; name: string; paid: boolean }>(rowOf(left.join(right, "id")));
expectType<{ id: Int; name: string; paid: boolean | null }>(rowOf(left.join(right, ["id"], "left_outer")));
expectType<{ id: Int; name: string | null; paid: boolean }>(rowOf(left.join(right, "id", "right")));
expectType<{ id: Int; name: string | null; paid: boolean | null }>(rowOf(left.join(right, "id", "full")));
expectType<{ id: Int; name: string }>(rowOf(left.join(right, (l, r) => l.id.eq(r.id), "anti")));

const payments = right.withColumnRenamed("id", "payer");
expectType<{ id: Int | null; name: string | null; payer: Int | null; paid: boolean | null }>(
  rowOf(left.join(payments, (l, r) => l.id.eq(r.payer), "outer")),
);
expectType<{ name: string; paid: boolean | null }>(
  rowOf(left.alias("l").join(payments.alias("p"), "l.id = p.payer", "left").select("l.name", "p.paid")),
);
expectType<{ next: Int | null }>(
  rowOf(left.join(payments, "id = payer", "left").select(payments.col("payer").plus(1).alias("next"))),
);

// Sets match columns by name.
expectType<{ id: Long; name: string }>(rowOf(left.union(sales.selectExpr("item AS name", "quantity AS id"))));
expectType<{ id: Int; name: string | null; paid: boolean | null }>(
  rowOf(left.unionByName(right, { allowMissingColumns: true })),
);
expectType<{ id: number }>(rowOf(left.select("id").except(sales.selectExpr("price AS id"))));

// A generic helper sees its constraint, and its caller keeps the rest.
function withDouble<R extends { id: number }>(table: Dataset<R>) {
  return table.where("id > 0").withColumn("double", (c) => c.id.times(2));
}
expectType<{ id: Int; name: string; double: number }>(rowOf(left.transform(withDouble)));
expectAssignable<Dataset<{ id: Int }>>(left);
expectAssignable<Dataset<{ id: Int }>>(left.alias("l").limit(1));
expectAssignable<DataFrame>(sales.toDF());
expectType<{ name: string }>(rowOf(left.alias("l").limit(1).distinct().select("l.name")));
expectNotAssignable<Dataset<{ price: number }>>(sales);

// Actions.
expectType<{ id: Int; name: string }[]>(await left.collect());
expectType<{ id: Int; name: string } | undefined>(await left.head());
expectType<{ id: Int; name: string }[]>(await left.head(2));
expectType<{ value: number }>(rowOf(left.map((row) => row.name.length)));
expectType<{ letter: string }>(rowOf(left.flatMap((row) => [...row.name].map((letter) => ({ letter })))));
