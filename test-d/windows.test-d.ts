import {
  avg,
  col,
  collectList,
  count,
  cumeDist,
  desc,
  expr,
  lag,
  lead,
  max,
  nthValue,
  rank,
  rowNumber,
  sql,
  sum,
  Window,
} from "flintset";
import type { Decimal, Int, LocalDate, Long, WindowSpec } from "flintset";
import { expectType } from "tsd";
import { rowOf, sales } from "./fixtures.js";

declare const someNumber: number;
declare const someWindow: WindowSpec;

const byDay = Window.partitionBy("item").orderBy(desc("day"), "id");

expectType<{ n: Int; share: number; before: Int | null; next: Int; nextPrice: number | null; second: string | null }>(
  rowOf(
    sales.select((c) => ({
      n: rowNumber().over(byDay),
      share: cumeDist().over(Window.orderBy(c.price.desc())),
      before: lag(c.id).over(byDay),
      next: lead(c.id, 1, 0).over(byDay),
      nextPrice: lead(c.price, 1, 0).over(byDay),
      second: nthValue(c.item, 2).over(byDay),
    })),
  ),
);

// An aggregate is nullable where its frame can be empty.
expectType<{ all: Long; sofar: Long; around: Decimal<14, 6>; week: LocalDate; items: string[]; n: Long }>(
  rowOf(
    sales.select((c) => ({
      all: sum(c.id).over(),
      sofar: sum(c.id).over(byDay.rowsBetween(Window.unboundedPreceding, Window.currentRow)),
      around: avg(c.cost).over(byDay.rowsBetween(-1, Window.unboundedFollowing)),
      week: max(c.day).over(Window.orderBy("day").rangeBetween(-6, 0)),
      items: collectList(c.item).over(byDay.rowsBetween(1, 2)),
      n: count(c.id).over(byDay.rowsBetween(1, 2)),
    })),
  ),
);
expectType<Record<"earlier" | "later" | "some" | "given" | "timed" | "filtered", Long | null>>(
  rowOf(
    sales.select((c) => ({
      earlier: sum(c.id).over(byDay.rowsBetween(-2, -1)),
      later: sum(c.id).over(byDay.rowsBetween(1, 2)),
      some: sum(c.id).over(byDay.rowsBetween(someNumber, 0)),
      given: sum(c.id).over(someWindow),
      timed: sum(c.id).over(Window.orderBy("day").rangeBetween(expr("INTERVAL 1 DAY"), expr("INTERVAL 2 DAYS"))),
      filtered: sum(c.id).filter(c.id.gt(1)).over(byDay),
    })),
  ),
);
expectType<Long>(rowOf(sales.withColumn("total", sum(col("quantity")).over(byDay).plus(1))).total);

// Over groups.
expectType<{ item: string; total: Long; place: Int }>(
  rowOf(
    sales.groupBy("item").agg((c) => ({ total: sum(sum(c.id)).over(), place: rank().over(Window.orderBy(sum(c.id))) })),
  ),
);
expectType<{ total: Long | null }>(rowOf(sales.agg((c) => ({ total: sum(sum(c.id)).over() }))));

expectType<{ place: Int; sofar: Long; week: Long; earlier: Long | null; named: Long | null; before: string | null }>(
  rowOf(
    sql(
      `SELECT rank() OVER w AS place,
              sum(id) OVER (PARTITION BY item, size ORDER BY day DESC NULLS FIRST, id) AS sofar,
              sum(id) OVER (ORDER BY day RANGE BETWEEN INTERVAL 6 DAYS PRECEDING AND CURRENT ROW) AS week,
              sum(id) OVER (ORDER BY day ROWS BETWEEN 2 PRECEDING AND 1 PRECEDING) AS earlier,
              sum(id) OVER w AS named,
              lag(note) IGNORE NULLS OVER w AS before
       FROM sales WINDOW w AS (PARTITION BY item ORDER BY day) ORDER BY place`,
      { sales },
    ),
  ),
);
expectType<{ item: string; total: Long }>(
  rowOf(sql("SELECT item, sum(sum(id)) OVER () AS total FROM sales GROUP BY item", { sales })),
);
