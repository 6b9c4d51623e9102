import { deepEqual } from "node:assert/strict";
import { col, desc, sql, sum } from "flintset";
import { sales } from "./sales.js";

// Columns: by name, by callback, or in SQL. The compiler checks all three, and infers each result's row.
deepEqual(await sales.select("invoice", col("quantity").alias("n")).first(), { invoice: "A1", n: 6 });
deepEqual(await sales.select((c) => ({ total: c.quantity.times(c.price) })).first(), { total: 21 });
deepEqual(await sales.selectExpr("quantity * price AS total").first(), { total: 21 });
deepEqual(sales.withColumnRenamed("item", "name").drop("soldAt", "price").columns, ["invoice", "name", "quantity"]);

// Rows
deepEqual(await sales.where("quantity > 1").count(), 2);
deepEqual(await sales.select("invoice").distinct().count(), 3);
deepEqual(await sales.union(sales).count(), 8);
deepEqual(await sales.orderBy(desc("price")).select("item").take(1), [{ item: "POSTAGE" }]);

// Groups, and the same in SQL
const totals = sales
  .groupBy("invoice")
  .agg((c) => ({ total: sum(c.quantity.times(c.price)) }))
  .orderBy("invoice");
const expected = [
  { invoice: "A1", total: 23.5 },
  { invoice: "B2", total: 18 },
  { invoice: "C3", total: -10 },
];
deepEqual(await totals.collect(), expected);
deepEqual(
  await sql("SELECT invoice, sum(quantity * price) AS total FROM sales GROUP BY invoice ORDER BY 1", {
    sales,
  }).collect(),
  expected,
);

// Joins and partitions
deepEqual(await sales.join(totals, "invoice").select("item", "total").first(), {
  item: "WHITE METAL LANTERN",
  total: 23.5,
});
deepEqual(await sales.repartition(5, "invoice").coalesce(2).getNumPartitions(), 2);
