import { count, groupingId, max, sql, sum } from "flintset";
import type { DataFrame, Dataset, Int, Long } from "flintset";
import { expectError, expectType } from "tsd";
import { frame, left, right, rowOf, sales } from "./fixtures.js";

declare const sizes: ("S" | "M")[];
declare const someName: string;
type Open = Record<string, unknown>;

// The keys of a rollup or a cube are nullable, also where an item reads one.
expectType<{ item: string | null; size: "S" | "M" | null; n: Long; level: Long }>(
  rowOf(sales.rollup("item", "size").agg((c) => ({ n: sum(c.quantity), level: groupingId() }))),
);
expectType<{ id: Int | null; next: Int | null; n: Long }>(
  rowOf(sales.cube((c) => [c.id]).agg("id + 1 AS next", "count(*) AS n")),
);
expectType<{ free: boolean | null; again: boolean | null }>(
  rowOf(sales.cube((c) => ({ free: c.price.isNull() })).agg((c) => ({ again: c.price.isNull() }))),
);
expectType<{ item: string | null; count: Long }>(rowOf(sales.cube("item").count()));
expectError(sales.rollup("itme"));

// A pivot is typed when its values are written out.
const byItem = sales.groupBy("item");
expectType<{ item: string; S: Long | null; M: Long | null }>(
  rowOf(byItem.pivot("size", ["S", "M"]).agg((c) => sum(c.quantity))),
);
expectType<{ item: string; S: Long | null }>(rowOf(byItem.pivot("size", ["S"]).agg((c) => ({ n: sum(c.quantity) }))));
expectType<{ item: string; S_n: Long | null; S_top: Int | null }>(
  rowOf(byItem.pivot("size", ["S"]).agg((c) => ({ n: count(), top: max(c.id) }))),
);
expectType<{ item: string; "1": Long | null; null: Long | null }>(rowOf(byItem.pivot((c) => c.id, [1, null]).count()));
expectType<unknown>(rowOf(byItem.pivot("size", sizes).count()).S);
expectType<unknown>(rowOf(byItem.pivot("item", [someName]).count()).any);
expectType<Promise<DataFrame>>(byItem.pivot("size").agg((c) => sum(c.quantity)));
expectType<Promise<DataFrame>>(byItem.pivot("size", { signal: AbortSignal.abort() }).count());
expectType<{ a: unknown; x: Long | null }>(rowOf(frame.groupBy("a").pivot("b", ["x"]).count()));
expectError(byItem.pivot("szie", ["S"]));
expectError(byItem.pivot("size", ["XL"]));
expectError(byItem.pivot("size", ["S"]).agg("quantity"));

expectType<{ item: string; what: string; amount: number | null }>(
  rowOf(sales.unpivot(["item"], ["id", "price"], "what", "amount")),
);
expectType<{ k: string; v: Long }>(rowOf(sales.unpivot([], ["id", "quantity"], "k", "v")));
expectType<{ k: string; v: unknown }>(rowOf(sales.unpivot([], [someName], "k", "v")));
expectError(sales.unpivot(["itme"], ["id"], "k", "v"));
expectError(sales.unpivot(["item"], ["id", "itme"], "k", "v"));
expectError(sales.unpivot(["id"], ["item", "day"], "k", "v"));

// SQL that the compiler does not follow is neither refused nor mistyped.
expectType<Open>(rowOf(sales.selectExpr("* EXCEPT (id)")));
expectType<DataFrame>(sql("SELECT item, count(*) AS n FROM sales GROUP BY ROLLUP (item)", { sales }));
expectType<DataFrame>(sql("SELECT item, id FROM sales GROUP BY id, CUBE (item)", { sales }));
expectType<DataFrame>(sql("SELECT item, grouping(item) AS g FROM sales GROUP BY item WITH ROLLUP", { sales }));
expectType<DataFrame>(sql("SELECT item, id FROM sales GROUP BY item GROUPING SETS ((item), (id))", { sales }));
expectType<DataFrame>(sql("SELECT * FROM (SELECT item FROM sales GROUP BY item WITH CUBE) t", { sales }));
expectType<DataFrame>(sql("SELECT S FROM sales PIVOT (sum(id) FOR size IN ('S'))", { sales }));
expectType<DataFrame>(sql("SELECT S FROM (SELECT id, size FROM sales) PIVOT (sum(id) FOR size IN ('S'))", { sales }));
expectType<DataFrame>(sql("SELECT k, v FROM sales UNPIVOT (v FOR k IN (id, price))", { sales }));
expectType<DataFrame>(sql("SELECT k, v FROM sales s UNPIVOT INCLUDE NULLS (v FOR k IN (id, price)) u", { sales }));
expectType<DataFrame>(sql("SELECT x FROM sales, LATERAL (SELECT id + 1 AS x)", { sales }));
expectType<DataFrame>(sql("SELECT x FROM sales LEFT JOIN LATERAL (SELECT id + 1 AS x) t ON x > 1", { sales }));

// A subquery is a value of no known type, and the query around it is still followed.
type Names = Dataset<{ name: string }>;
const tables = { l: left, r: right };
expectType<Names>(sql("SELECT name FROM l WHERE id IN (SELECT id FROM r WHERE paid)", tables));
expectType<Names>(sql("SELECT name FROM l WHERE (id, true) NOT IN (SELECT id, paid FROM r)", tables));
expectType<Names>(sql("SELECT name FROM l WHERE NOT EXISTS (SELECT * FROM r WHERE r.id = l.id)", tables));
expectType<Dataset<{ n: unknown }>>(sql("SELECT (SELECT count(*) FROM r WHERE r.id = l.id) AS n FROM l", tables));
expectType<Names>(sql("SELECT name FROM l GROUP BY name HAVING count(*) > (SELECT count(*) FROM r)", tables));
expectType<Names>(sql("SELECT name FROM l WHERE id IN ((SELECT 1) UNION (SELECT id FROM r))", tables));
expectType<Names>(sql("SELECT name FROM l WHERE id = (WITH w AS (SELECT 1 AS n) SELECT n FROM w)", tables));
