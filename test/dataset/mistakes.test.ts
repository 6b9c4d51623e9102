import { array, coalesce, createSession, fromRows, schema, t } from "flintset";
import { expect, test } from "vitest";

const left = fromRows([{ id: 1 }, { id: 2 }], "id INT NOT NULL");
const right = fromRows([{ id: 1, b: 5 }], "id INT NOT NULL, b INT NOT NULL");
const joined = left.join(right, "id", "left");

const nested = (depth, wrap, start) => Array.from({ length: depth }).reduce((type) => wrap(type), start);
const plainArray = (element) => ({ kind: "array", element, containsNull: false });
const byHand = { fields: [{ name: "a", nullable: true, type: nested(5000, plainArray, { kind: "int" }) }] };

// `flintset run` and plain JavaScript have no compiler to catch these.
test.each([
  ["an operator on a column", () => left.where((c) => c.id > 1), "COLUMN_USED_AS_VALUE"],
  ["a column in a template", () => left.select((c) => ({ a: `${c.id}!` })), "COLUMN_USED_AS_VALUE"],
  ["a filter written for rows", () => left.filter((row) => row.id === 1), "NOT_COLUMN"],
  ["a join written for rows", () => left.join(right, (l, r) => l.id === r.b), "NOT_COLUMN"],
  ["a join with no condition", () => left.join(right), "JOIN_CONDITION_REQUIRED"],
  ["as() for a table alias", () => left.as("l"), "SCHEMA_REQUIRED"],
  ["a misspelled setting", () => createSession({ timezone: "Asia/Tokyo" }), "INVALID_OPTIONS"],
  ["arrays nested too deep", () => nested(101, t.array, t.int), "INVALID_SCHEMA"],
  ["schemas nested too deep", () => nested(2000, (a) => schema({ a }), t.int), "INVALID_SCHEMA"],
  ["a hand-made schema nested too deep", () => fromRows([], byHand), "INVALID_SCHEMA"],
  ["the null side's key", () => joined.select(right.col("id")), "NULLABLE_JOIN_KEY"],
  ["a sum with that key", () => joined.withColumn("n", right.col("id").plus(1)), "NULLABLE_JOIN_KEY"],
  ["an array of that key", () => joined.select(array(right.col("id"))), "NULLABLE_JOIN_KEY"],
  ["groups by that key", () => joined.groupBy(right.col("id")), "NULLABLE_JOIN_KEY"],
  ["a side's key in a full join", () => left.join(right, "id", "full").select(left.col("id")), "NULLABLE_JOIN_KEY"],
])("%s is refused", (_, mistake, code) => {
  expect(mistake).toThrow(expect.objectContaining({ code }));
});

test("the null side's key can still be tested and filled", async () => {
  const key = right.col("id");
  const unmatched = joined.where(key.isNull()).select(coalesce(key, 0).alias("key"), left.col("id"), right.col("b"));
  expect(await unmatched.collect()).toEqual([{ key: 0, id: 2, b: null }]);
});

test("the deepest schema that is allowed works", async () => {
  const rows = [{ a: nested(100, (value) => [value], 1) }];
  expect(await fromRows(rows, schema({ a: nested(100, t.array, t.int) })).collect()).toEqual(rows);
});
