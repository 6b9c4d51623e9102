import { avg, coalesce, col, count, createSession, desc, explode, lit, schema, sum, t, upper, when } from "flintset";
import { expect, test } from "vitest";

const session = createSession();
const sales = session.fromRows(
  [],
  schema({ id: t.int, item: t.string, n: t.int.nullable(), price: t.double, tags: t.array(t.string) }),
);
const items = session.fromRows([], schema({ item: t.string, weight: t.double }));

/** The optimised plan, with its columns numbered in the order that they appear. */
function optimizedPlan(dataset) {
  const [, text] = /== Optimized plan ==\n([^]*?)\n\n==/.exec(dataset.explain());
  const ids = [...new Set(text.match(/#\d+/g))];
  return text.replace(/#\d+/g, (id) => `#${ids.indexOf(id)}`);
}

test.each([
  [
    "SELECT id, item FROM sales WHERE n > 1 AND price < 2.5D",
    () =>
      sales
        .where((c) => c.n.gt(1))
        .where((c) => c.price.lt(2.5))
        .select("id", "item"),
  ],
  ["SELECT *, n * price AS total FROM sales", () => sales.withColumn("total", col("n").times(col("price")))],
  ["SELECT * EXCEPT (tags) FROM sales", () => sales.drop("tags")],
  [
    "SELECT CASE WHEN n IS NULL THEN 'none' ELSE upper(item) END AS label, coalesce(n, 0) AS n FROM sales WHERE id NOT IN (1, 2) OR id BETWEEN 5 AND :most",
    () =>
      sales
        .where((c) => c.id.isin(1, 2).not().or(c.id.between(5, 9)))
        .select((c) => ({ label: when(c.n.isNull(), "none").otherwise(upper(c.item)), n: coalesce(c.n, lit(0)) })),
  ],
  [
    "SELECT item, sum(n) AS total FROM sales GROUP BY item ORDER BY total DESC LIMIT 5",
    () =>
      sales
        .groupBy("item")
        .agg((c) => ({ total: sum(c.n) }))
        .orderBy(desc("total"))
        .limit(5),
  ],
  [
    "SELECT item, count(n) AS sold FROM sales GROUP BY 1 HAVING sold > 2",
    () =>
      sales
        .groupBy("item")
        .agg((c) => ({ sold: count(c.n) }))
        .where("sold > 2"),
  ],
  ["SELECT avg(price) AS mean FROM sales", () => sales.agg((c) => ({ mean: avg(c.price) }))],
  ["SELECT DISTINCT item, n FROM sales", () => sales.select("item", "n").distinct()],
  ["SELECT id FROM sales ORDER BY price DESC", () => sales.orderBy(desc("price")).select("id")],
  [
    "SELECT id, weight FROM sales LEFT JOIN items USING (item)",
    () => sales.join(items, "item", "left").select("id", "weight"),
  ],
  [
    "SELECT id FROM sales, items WHERE price = weight AND n > 0",
    () =>
      sales
        .drop("item")
        .join(items, (l, r) => l.price.eq(r.weight))
        .where("n > 0")
        .select("id"),
  ],
  ["SELECT item FROM sales UNION ALL SELECT item FROM items", () => sales.select("item").union(items.select("item"))],
  ["SELECT item FROM sales EXCEPT SELECT item FROM items", () => sales.select("item").except(items.select("item"))],
  [
    "SELECT id, tag FROM sales LATERAL VIEW explode(tags) e AS tag",
    () => sales.select("id", explode(col("tags")).alias("tag")),
  ],
  [
    "WITH cheap AS (SELECT * FROM sales WHERE price < 1) SELECT id FROM cheap LIMIT 3 OFFSET 1",
    () => sales.where("price < 1").select("id").offset(1).limit(3),
  ],
])("%s", (text, build) => {
  expect(optimizedPlan(session.sql(text, { sales, items }, { most: 9 }))).toBe(optimizedPlan(build()));
});
