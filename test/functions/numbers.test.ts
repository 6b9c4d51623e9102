import { existsSync } from "node:fs";
import { createSession, monotonicallyIncreasingId, rand, schema, sparkPartitionId, t } from "flintset";
import { expect, test } from "vitest";

const RETAIL = "../shared/data/retail/2010-12-01.csv";
const session = createSession();

test("ids are the partition's index times 2^33, plus the row's place in it", async () => {
  const rows = await session
    .parallelize([{ n: 1 }, { n: 2 }, { n: 3 }, { n: 4 }], 2)
    .select(() => ({ id: monotonicallyIncreasingId(), partition: sparkPartitionId(), random: rand(42) }))
    .collect();
  // The random numbers are Spark's for this seed in partitions 0 and 1.
  expect(rows).toEqual([
    { id: 0, partition: 0, random: 0.619189370225301 },
    { id: 1, partition: 0, random: 0.5096018842446481 },
    { id: 2 ** 33, partition: 1, random: 0.8017532427858894 },
    { id: 2 ** 33 + 1, partition: 1, random: 0.6565552949992319 },
  ]);
});

test("calls of rand without a seed are independent, in one loop and across loops", async () => {
  const first = session.range(100).select((c) => ({ id: c.id, a: rand(), b: rand() }));
  const rows = await first.orderBy("id").withColumn("c", rand()).collect();
  expect(new Set(rows.flatMap(({ a, b, c }) => [a, b, c])).size).toBe(300);
});

test("a Long is exact up to 2^53, and past it the error suggests bigint, which is", async () => {
  const ids = session.fromRows([{ id: 2 ** 53 - 2 }], schema({ id: t.long }));
  expect(await ids.select((c) => ({ next: c.id.plus(1) })).collect()).toEqual([{ next: 2 ** 53 - 1 }]);
  await expect(ids.select((c) => ({ next: c.id.plus(3) })).collect()).rejects.toThrow(
    /9007199254740990 \+ 3 is past ±2\^53.*numbers\.test\.ts.*cast\("bigint"\)/,
  );
  expect(await ids.select((c) => ({ next: c.id.cast("bigint").plus(3) })).collect()).toEqual([
    { next: 2n ** 53n + 1n },
  ]);
});

test.each([
  ["n * n", "ARITHMETIC_OVERFLOW", /65536 \* 65536 overflows int .*try_add/],
  ["1 div (n - n)", "DIVIDE_BY_ZERO", /division by zero .*div.*try_divide/],
  ["CAST(n AS SMALLINT)", "CAST_OVERFLOW", /65536 does not fit smallint .*try_cast/],
  ["CAST(n AS DECIMAL(5, 1))", "NUMERIC_VALUE_OUT_OF_RANGE", /65536\.0 does not fit decimal\(5,1\)/],
  ["CAST(s AS INT)", "CAST_INVALID_INPUT", /the string "1 é" cannot be cast to int .*try_cast/],
])("%s says what failed", async (text, code, message) => {
  const rows = session.fromRows([{ n: 65536, s: "1 é" }], schema({ n: t.int, s: t.string }));
  await expect(rows.selectExpr(text).collect()).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test("the book's power of a retail line's value", async ({ skip }) => {
  skip(!existsSync(RETAIL), `${RETAIL} is absent`);
  const retail = await session.read.infer(RETAIL);
  const rows = await retail.selectExpr("POWER(Quantity * UnitPrice, 2.0) + 5 AS value").take(2);
  expect(rows).toEqual([{ value: 239.08999999999997 }, { value: 418.7156 }]);
});
