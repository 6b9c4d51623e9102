import { beforeAll, expect, test } from "vitest";
import { compile } from "./support/project.js";

const PRELUDE = `
  import { coalesce, col, expr, lit, rank, sql, sum, transform, upper, when, Window, year, type Dataset, type Int, type Udf } from "flintset";
  declare const sales: Dataset<{ id: Int; item: string; UnitPrice: number; tags: string[]; place: { city: string } }>;
  declare const names: Dataset<{ id: Int; item: string }>;
  declare const codes: Dataset<{ id: string }>;
  declare const cube: Udf<[number], number>;`;

/** Each mistake has a ^ where the error must start. */
const MISTAKES = [
  [`sales.where(^"UnitPrise > 600")`, "no column 'UnitPrise'"],
  [`sales.where(^col("UnitPrise").gt(600))`, "no column 'UnitPrise'"],
  [`sales.where(sales.col(^"UnitPrise").gt(600))`, "no column 'UnitPrise'"],
  [`sales.withColumn("x", ^expr("1 + abs(UnitPrise)"))`, "no column 'UnitPrise'"],
  [`sales.select("id", ^"itme", "tags")`, "no column 'itme'"],
  [`sales.select(^"place.town")`, "no field 'town'"],
  [`sales.select(^"item.*")`, "only a struct can be expanded with *, not string"],
  [`sales.selectExpr("id", ^"uper(item)")`, "no function 'uper'"],
  [`sales.orderBy("id", ^"itme DESC")`, "no column 'itme'"],
  [`sales.groupBy(^"itme")`, "no column 'itme'"],
  [`sales.drop("id", ^"itme")`, "no column 'itme'"],
  [`sales.withColumnRenamed(^"itme", "name")`, "no column 'itme'"],
  [`sales.withColumnRenamed("item", ^"ID")`, "there is already a column 'ID'"],
  [`sales.na.drop(^["itme"])`, "no column 'itme'"],
  [`sales.na.fill(^{ itme: "" })`, "no column 'itme'"],
  [`sales.stat.corr("id", ^"item")`, "'item' is string, not a number"],

  [`sales.where((c) => c.item.gt(^600))`, "'>' cannot take (string, int); cast the string first"],
  [`sales.where((c) => c.id.eq(^"1"))`, "'=' cannot take (int, string); cast the string first"],
  [`sales.where(^col("item").gt(600))`, "'>' cannot take (string, int); cast the string first"],
  [`sales.where(^"item > 600")`, "'>' cannot take (string, int); cast the string first"],
  [`sales.selectExpr(^"item + 1")`, "'+' cannot take (string, int); cast the string first"],
  [`sales.where((c) => c.id.between(1, ^true))`, "'between' cannot take (int, int, boolean)"],
  [`sales.where((c) => c.id.isin(^["a"]))`, "'in' cannot take (int, string); cast the string first"],
  [`sales.where((c) => ^c.id.not())`, "'not' cannot take (int); it takes (boolean)"],
  [`sales.select((c) => ({ x: coalesce(c.id, ^c.tags) }))`, "'coalesce' cannot take (int, array)"],
  [`sales.select((c) => ({ x: year(^c.id) }))`, "'year' cannot take (int); it takes (date)"],
  [`sales.select((c) => ({ x: upper(c.item, ^1) }))`, "'upper' cannot take (string, int); it takes (string)"],
  [`sales.select((c) => ({ x: when(^c.id, 1) }))`, "a condition must be boolean, not int"],
  [
    `sales.select((c) => ({ x: when(lit(true), 1).otherwise(^c.tags) }))`,
    "the branches of 'when' cannot be both int and array",
  ],
  [`sales.select((c) => ({ x: c.id.otherwise(^1) }))`, "this must follow when(...), before any otherwise(...)"],
  [`sales.select((c) => ({ x: c.id.cast(^"intt") }))`, "no type 'intt'"],
  [
    `sales.select((c) => ({ x: transform(c.tags, (tag) => tag.times(^2)) }))`,
    "'*' cannot take (string, int); cast the string first",
  ],
  [`sales.select((c) => ({ x: cube(^c.item) }))`, "'udf' cannot take (string); it takes (double)"],
  [`sales.where(^(c) => c.id)`, "a condition must be boolean, not int"],
  [`sales.where(^"id >")`, "the expression ends early"],
  [`sales.where(^"(id > 1")`, "a ')' is missing"],

  [`sales.where(^(c) => sum(c.id).gt(1))`, "an aggregate belongs in agg()"],
  [`sales.agg(^(c) => ({ x: sum(sum(c.id)) }))`, "'sum' cannot take another aggregate"],
  [`sales.withColumn("x", ^rank())`, "'rank' needs a window"],
  [`sales.withColumn("x", ^rank().over(Window.orderBy("itme")))`, "no column 'itme'"],
  [`sales.selectExpr(^"rank() OVER (PARTITION BY itme ORDER BY id)")`, "no column 'itme'"],
  [`sales.select((c) => ({ x: ^c.id.over() }))`, "only an aggregate or a window function takes a window"],
  [`sales.agg(sum(^"id"))`, "a string is a literal here; for the column, write col('id')"],
  [`sales.groupBy("item").agg(^(c) => ({ x: c.id }))`, "'id' is not a key of the groups, so it needs an aggregate"],

  [`sales.join(^names, "id")`, "both sides have a column 'item'; join on it by name, or drop or rename it on one side"],
  [`sales.crossJoin(^codes)`, "both sides have a column 'id'; join on it by name, or drop or rename it on one side"],
  [`sales.join(names, ^["id", "tags"])`, "no column 'tags' on the right side of the join"],
  [`sales.join(codes, ^"id")`, "'id' is int on the left of the join and string on the right"],
  [`names.union(^sales.select("id"))`, "no column 'item' on the right side"],
  [`codes.union(^sales.select("id"))`, "'id' is string on the left and int on the right"],

  [`sql(^"SELECT id FROM sales ORDER BY UnitPrise", { sales })`, "no column 'UnitPrise'"],
  [`sql(^"SELECT s.itme FROM sales s", { sales })`, "no column 's.itme'"],
  [`sql(^"SELECT id FROM sales, names", { sales, names })`, "'id' is in more than one table; say which, as in t.id"],
  [`sql(^"SELECT id FROM sales WHERE id > :mn", { sales }, { min: 1 })`, "no parameter 'mn'"],
  [
    `sql(^"SELECT id FROM sales WHERE id > :min", { sales }, { min: "1" })`,
    "'>' cannot take (int, string); cast the string first",
  ],
  [`sql(^"SELECT item, sum(id) FROM sales", { sales })`, "'item' is not a key of the groups, so it needs an aggregate"],
];

let errors;

beforeAll(() => {
  const lines = MISTAKES.map(([code]) => `${code.replace("^", "")};`);
  ({ errors } = compile([...lines, PRELUDE].join("\n")));
});

test.each(MISTAKES.map((mistake, at) => [...mistake, at + 1]))("%s", (code, sentence, line) => {
  expect(errors.filter((error) => error.line === line)).toEqual([
    { line, column: code.indexOf("^") + 1, message: expect.stringContaining(`type '"flintset: ${sentence}"'`) },
  ]);
});

test("nothing else is an error", () => {
  expect(errors.filter(({ line }) => !(line <= MISTAKES.length))).toEqual([]);
});
