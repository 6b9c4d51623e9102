import { deepEqual, rejects } from "node:assert/strict";
import { avg, bround, lit, max, pow, round, tryDivide } from "flintset";
import { sales } from "./sales.js";

deepEqual(await sales.select((c) => ({ x: pow(c.quantity.times(c.price), 2).plus(5) })).first(), { x: 446 });
deepEqual(await sales.select(() => ({ up: round(lit(2.5)), even: bround(lit(2.5)) })).first(), { up: 3, even: 2 });
deepEqual(await sales.agg((c) => ({ mean: avg(c.quantity), most: max(c.price) })).first(), { mean: 1.25, most: 18 });

// Decimals are exact, and come back as strings.
deepEqual(await sales.selectExpr("0.1 + 0.2 AS exact", "CAST(price AS DECIMAL(6, 2)) * 3 AS three").first(), {
  exact: "0.3",
  three: "10.50",
});

// Division by zero and overflow are errors, as in Spark 4. The try_ forms give null.
await rejects(sales.selectExpr("price / (quantity - 6) AS x").collect(), { code: "DIVIDE_BY_ZERO" });
deepEqual(await sales.select((c) => ({ x: tryDivide(c.price, c.quantity.minus(6)) })).first(), { x: null });

deepEqual(await sales.stat.approxQuantile("price", [0.5], 0), [2.5]);
