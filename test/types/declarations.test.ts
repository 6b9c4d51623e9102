import { beforeAll, expect, test } from "vitest";
import { compile } from "./support/project.js";

const SOURCE = `
  import { col, expr, fromTuples, query, read, schema, sql, sum, t, transform, when } from "flintset";
  import type { Column, Dataset, Decimal, Int, Long, Param } from "flintset";

  export interface Sale { id: Int; item: string; cost: Decimal<10, 2>; price?: number }
  declare const sales: Dataset<Sale>;
  declare const stock: Dataset<{ item: string; left: Long }>;
  declare const text: string;

  export const totals = query((input: { sales: Dataset<Sale>; min: Param<Int> }) =>
    input.sales.where((c) => c.id.geq(input.min)).groupBy("item").agg((c) => ({ total: sum(c.cost) })));
  export const rows = await sales
    .where("price IS NOT NULL")
    .withColumn("big", "id > 1")
    .withColumn("cost", (c) => c.cost.times(2))
    .join(stock, "item", "left")
    .collect();
  export const selected = sales.selectExpr("id + 1 AS next", "price");
  export const fromSql = sql("SELECT item, max(id) AS top FROM sales GROUP BY item", { sales });

  export const free = when(col("a").gt(1).and(expr("b < 2")), col("c").cast(t.int)).otherwise(0).alias("d").desc();
  export const lambda = transform(col("a"), (element) => element.plus(1));
  export const bound = sum(sales.col("id").plus(1));
  export const grouped = sales.groupBy("item");
  export const aliased = sales.alias("s").join(stock.alias("k"), "item", "full");
  export const changed = sales.drop("id").withColumnRenamed("item", "name").na.fill(0).na.drop();
  export const united = sales.unionByName(stock, { allowMissingColumns: true });
  export const compared = stock.except(stock);
  export const described = sales.describe();
  export const loose = [sales.drop(text), sales.selectExpr(text), sql(text)] as const;
  export const shape = schema({ a: t.struct({ b: t.int }) });
  export const tables = [read.csv("a.csv", shape), read.csv("a.csv", "a INT"), fromTuples([[1, "a"]])] as const;
  export const withTax = (price: Column<number>) => price.times(1.2);
  export const positive = <R extends { id: number }>(table: Dataset<R>) => table.where("id > 0").orderBy("id");
  export const extended = <R extends { id: number }>(table: Dataset<R>) => table.withColumn("next", (c) => c.id.plus(1));
  export const lessened = <R extends { id: number; a: string }>(table: Dataset<R>) => table.drop("a").withColumn("id", "id > 1");
`;

let compiled;

beforeAll(() => {
  compiled = compile(SOURCE);
});

/** A variable's type, printed as an editor shows it. */
function typeOf(name) {
  const text = compiled.declarations.replaceAll(/import\("flintset"\)\./g, "").replaceAll(/\s+/g, " ");
  return new RegExp(`const ${name}: (.*?); export `).exec(text)[1];
}

test("a project can export what it builds, naming only what the package exports", () => {
  expect(compiled.errors).toEqual([]);
  expect(compiled.declarations).not.toMatch(/\bany\b/);
});

/** The members of an object type, in an order that does not depend on the compiler. */
const membersOf = (name, pattern) => pattern.exec(typeOf(name))[1].split("; ").sort();

test("rows are flat", () => {
  expect(membersOf("totals", /^Query<\{ sales: Dataset<Sale>; min: Param<Int>; \}, \{ (.*); \}>$/)).toEqual([
    "item: string",
    "total: Decimal<20, 2>",
  ]);
  expect(membersOf("selected", /^Dataset<\{ (.*); \}>$/)).toEqual(["next: Int", "price: number | null"]);
  expect(membersOf("fromSql", /^Dataset<\{ (.*); \}>$/)).toEqual(["item: string", "top: Int"]);
  expect(membersOf("rows", /^\{ (.*); \}\[\]$/)).toEqual([
    "big: boolean",
    "cost: Decimal<12, 2>",
    "id: Int",
    "item: string",
    "left: Long | null",
    "price: number",
  ]);
});

test("a generic helper keeps its row", () => {
  expect(typeOf("positive")).toMatch(/=> Dataset<R>$/);
  expect(typeOf("extended")).toMatch(/=> Dataset<R & \{ next: number; \}>$/);
});
