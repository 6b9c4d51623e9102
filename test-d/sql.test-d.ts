import { sql } from "flintset";
import type { DataFrame, Decimal, Int, LocalDate, Long } from "flintset";
import { expectType } from "tsd";
import { left, orders, right, rowOf, sales } from "./fixtures.js";

declare const someText: string;

expectType<{ item: string; n: Long; mean: Decimal<14, 6> }>(
  rowOf(
    sql(
      `SELECT item, sum(quantity) AS n, avg(cost) mean -- a comment, with FROM in it
       FROM sales
       WHERE quantity > :min AND item <> 'it''s (not) FROM here'
       GROUP BY item
       HAVING n > 1
       ORDER BY n DESC NULLS LAST, 1
       LIMIT 5;`,
      { sales },
      { min: 1 },
    ),
  ),
);
expectType<{ n: Long | null; more: Long | null }>(
  rowOf(sql("SELECT sum(id) AS n, n + 1 AS more FROM sales", { sales })),
);
expectType<{ price: number; due: LocalDate }>(
  rowOf(sql("SELECT s.price, day + INTERVAL 1 DAY AS due FROM sales s WHERE s.price IS NOT NULL", { sales })),
);

// Joins.
expectType<{ id: Int; paid: boolean | null }>(
  rowOf(sql("SELECT l.id, r.paid FROM a AS l LEFT OUTER JOIN b r ON l.id = r.id", { a: left, b: right })),
);
expectType<{ id: Int; name: string | null; paid: boolean | null }>(
  rowOf(sql("SELECT * FROM a FULL JOIN b USING (id)", { a: left, b: right })),
);
expectType<{ score: Int | null }>(
  rowOf(sql("SELECT score FROM orders LATERAL VIEW OUTER explode(scores) s AS score", { orders })),
);

// Queries within queries.
expectType<{ n: Long | null }>(
  rowOf(
    sql(
      "WITH v(n) AS (SELECT * FROM VALUES (1), (NULL)) SELECT id AS n FROM (SELECT * FROM range(3)) UNION SELECT 1 UNION SELECT NULL",
    ),
  ),
);

// What is not followed is not claimed, and is not refused.
expectType<{ id: Int; rank: Int; top: unknown }>(
  rowOf(sql("SELECT id, rank() OVER (ORDER BY id) AS rank, (SELECT max(x) FROM other) top FROM sales", { sales })),
);
expectType<{ x: unknown }>(rowOf(sql("SELECT x FROM someView")));
expectType<DataFrame>(sql("SELECT item, count(*) FROM sales GROUP BY ROLLUP(item)", { sales }));
expectType<DataFrame>(sql("CREATE TEMP VIEW v AS SELECT 1"));
expectType<DataFrame>(sql(someText));
expectType<DataFrame>(sql(`SELECT ${someText} FROM sales`, { sales }));
