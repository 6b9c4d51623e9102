import {
  aggregate,
  array,
  col,
  elementAt,
  explode,
  explodeOuter,
  filter,
  fromJson,
  posexplode,
  schema,
  struct,
  t,
  transform,
  zipWith,
} from "flintset";
import type { Int } from "flintset";
import { expectType } from "tsd";
import { orders, rowOf } from "./fixtures.js";

// Access.
expectType<{ city: string | null; item: string[] }>(rowOf(orders.select("address.city", "lines.item")));
expectType<{ city: string | null; zip: Int | null }>(rowOf(orders.select("address.*")));
expectType<{ a: string; b: Int | null; c: Int }>(
  rowOf(
    orders.select((c) => ({
      a: c.lines.getItem(0).getField("item"),
      b: c.stock.getItem("pen"),
      c: elementAt(c.scores, 1),
    })),
  ),
);
expectType<{ a: Int; b: Int | null }>(rowOf(orders.selectExpr("lines[0].count AS a", "stock['pen'] AS b")));

// Building.
expectType<{ s: { json: string; n: Int; col3: boolean }; a: number[] }>(
  rowOf(orders.select((c) => ({ s: struct(c.json, c.scores.getItem(0).alias("n"), true), a: array(1, 2.5) }))),
);
expectType<{ m: Map<string, Int | null>; s: { k: Int } }>(
  rowOf(orders.selectExpr("map('a', 1, 'b', NULL) m", "named_struct('k', 1) s")),
);

// Generators.
expectType<{ key: string; value: Int }>(rowOf(orders.select(explode(col("stock")))));
expectType<{ at: Int; score: Int }>(rowOf(orders.select((c) => posexplode(c.scores).alias("at", "score"))));
expectType<Int | null>(rowOf(orders.withColumn("score", (c) => explodeOuter(c.scores))).score);
expectType<{ item: string; count: Int }>(rowOf(orders.selectExpr("inline(lines)")));

// Lambdas.
expectType<{ halves: number[]; big: Int[]; total: Int | null; sums: (Int | null)[] }>(
  rowOf(
    orders.select((c) => ({
      halves: transform(c.scores, (score) => score.divide(2)),
      big: filter(c.scores, (score, index) => score.gt(index)),
      total: aggregate(c.scores, 0, (total, score) => total.plus(score)),
      sums: zipWith(c.scores, c.scores, (a, b) => a.plus(b)),
    })),
  ),
);
expectType<{ items: string[] }>(
  rowOf(orders.select(transform(col("lines"), (line) => line.getField("item")).alias("items"))),
);
expectType<{ a: Int[][] }>(
  rowOf(orders.selectExpr("transform(lines, l -> transform(scores, (s, i) -> s * l.count + i)) AS a")),
);

// Whatever JSON is read as may be missing.
expectType<{ a: Int | null; b: (string | null)[] | null }>(
  rowOf(orders.selectExpr("from_json(json, 'a INT NOT NULL, b ARRAY<STRING>') AS parsed").select("parsed.*")),
);
expectType<{ parsed: { size: string | null } | null }>(
  rowOf(orders.select((c) => ({ parsed: fromJson(c.json, schema({ size: t.enum("S", "M") })) }))),
);
