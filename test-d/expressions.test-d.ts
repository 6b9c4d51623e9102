import { coalesce, col, expr, lit, round, t, upper, when } from "flintset";
import type { Column, Decimal, Float, Int, LocalDate, Long } from "flintset";
import { expectAssignable, expectNotAssignable, expectType } from "tsd";
import { frame, rowOf, sales } from "./fixtures.js";

declare const someNumber: number;
declare const someText: string;
declare const someIds: number[];

// The four spellings agree.
expectType<number | null>(rowOf(sales.withColumn("x", (c) => c.price.times(c.id))).x);
expectType<number | null>(rowOf(sales.withColumn("x", sales.col("price").times(sales.col("id")))).x);
expectType<number | null>(rowOf(sales.withColumn("x", col("price").times(col("id")))).x);
expectType<number | null>(rowOf(sales.withColumn("x", "price * id")).x);
expectType<number | null>(rowOf(sales.withColumn("x", expr("PRICE").times(sales.col("id")))).x);

// Numbers widen as in Spark.
expectType<{ int: Int; long: Long; big: bigint; double: number; quotient: number; float: Float }>(
  rowOf(
    sales.select((c) => ({
      int: c.id.plus(1),
      long: c.id.plus(3_000_000_000),
      big: c.quantity.plus(c.serial),
      double: c.id.plus(0.5),
      quotient: c.id.divide(2),
      float: c.id.cast("float"),
    })),
  ),
);

// A number that is not written out could be whole or not.
expectType<{ a: number; b: unknown; c: boolean }>(
  rowOf(sales.select((c) => ({ a: c.id.plus(someNumber), b: c.cost.plus(someNumber), c: c.cost.gt(someNumber) }))),
);

expectType<{ a: number; b: unknown; c: number | null }>(
  rowOf(
    sales.select((c) => ({
      a: c.id.plus(someNumber).times(2),
      b: c.id.plus(someNumber).times(c.cost),
      c: c.price.plus(someNumber).times(c.cost),
    })),
  ),
);

// Decimals have Spark's precision.
expectType<{
  sum: Decimal<11, 2>;
  twice: Decimal<12, 2>;
  byInt: Decimal<21, 2>;
  ratio: Decimal<23, 13>;
  rounded: Decimal<10, 1>;
}>(
  rowOf(
    sales.select((c) => ({
      sum: c.cost.plus(c.cost),
      twice: c.cost.times(2),
      byInt: c.cost.times(c.id),
      ratio: c.cost.divide(c.cost),
      rounded: round(c.cost, 1),
    })),
  ),
);

// A string may meet a date or a decimal.
expectType<{ a: boolean; b: boolean; c: boolean; next: LocalDate }>(
  rowOf(
    sales.select((c) => ({
      a: c.day.gt("2024-01-01"),
      b: c.cost.between("1.50", "2"),
      c: c.id.isin(someIds),
      next: c.day.plus(1),
    })),
  ),
);

// Nulls follow each function's rule.
expectType<{ a: string | null; b: number; c: boolean; d: string | null; e: number; f: Int | null; g: "S" | "M" }>(
  rowOf(
    sales.select((c) => ({
      a: upper(c.note),
      b: coalesce(c.price, 0),
      c: c.price.eqNullSafe(null),
      d: when(c.id.gt(1), "big"),
      e: when(c.id.gt(1), 1).when(c.price.gt(1), 2.5).otherwise(0),
      f: c.item.tryCast(t.int),
      g: coalesce(c.size, c.size),
    })),
  ),
);

// A free column is checked anew for each Dataset.
const doubled = coalesce(col("id"), lit(0)).times(2).alias("doubled");
expectType<{ doubled: Int }>(rowOf(sales.select(doubled)));
expectType<{ doubled: bigint }>(rowOf(sales.select(col("serial").alias("id")).select(doubled)));

// A function can take and give columns.
const withTax = (price: Column<number | null>): Column<number | null> => price.times(1.2);
expectType<{ gross: number | null }>(rowOf(sales.select((c) => ({ gross: withTax(c.price) }))));
expectAssignable<Column>(col("a"));
expectNotAssignable<Column<number>>(sales.col("price"));

// What cannot be worked out is unknown.
expectType<unknown>(rowOf(sales.withColumn("x", someText)).x);
expectType<unknown>(rowOf(sales.withColumn("x", col(someText).plus(1))).x);
expectType<{ a: unknown; b: boolean | null; c: boolean }>(
  rowOf(frame.selectExpr("x + 1 AS a", "x > 1 AS b", "x IS NULL AS c")),
);
