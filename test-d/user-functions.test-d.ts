import { col, sql, udaf, udf, type Int } from "flintset";
import { expectType } from "tsd";
import { rowOf, sales } from "./fixtures.js";

const cube = udf((x: number) => x ** 3);
const label = udf((text: string | null, width: Int) => ({
  text: (text ?? "").padEnd(width),
  odd: width % 2 ? true : undefined,
}));
const product = udaf({
  zero: () => 1,
  reduce: (state, x: number | null) => state * (x ?? 1),
  merge: (left, right) => left * right,
  finish: (state) => state,
});

declare module "flintset" {
  interface RegisteredFunctions {
    cubeOf: typeof cube;
  }
}

// A null for a parameter that admits none gives null.
expectType<{ a: number; b: number | null; c: { text: string; odd: boolean | null } }>(
  rowOf(sales.select((c) => ({ a: cube(c.id), b: cube(c.price), c: label(c.note, 8) }))),
);
expectType<{ a: number | null }>(rowOf(sales.select(cube(col("price")).alias("a"))));
expectType<{ all: number }>(rowOf(sales.agg((c) => ({ all: product(c.price) }))));
expectType<typeof cube>(udf.register("cubeOf", cube));

// SQL knows those that are registered, and those that are passed.
expectType<{ a: number }>(rowOf(sales.selectExpr("CUBEOF(id) AS a")));
expectType<{ a: number | null }>(rowOf(sql("SELECT cube(price) AS a FROM sales", { sales, cube })));
