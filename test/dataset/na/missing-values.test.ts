// The expected rows are Spark's.
import { sql } from "flintset";
import { expect, test } from "vitest";

const table = () =>
  sql(`SELECT * FROM VALUES
    (1, 1.5D, 'a', true, 1.25, DATE '2020-01-01'), (NULL, double('nan'), '2', NULL, NULL, NULL), (3, NULL, NULL, false, 2.50, NULL),
    (NULL, NULL, NULL, NULL, NULL, NULL), (3, 4D, '4.5', true, 1.00, NULL) AS t(i, d, s, b, m, t)`);
const valuesOf = async (dataset, name) => (await dataset.collect()).map((row) => row[name]);
const notNull = (dataset) => dataset.schema.fields.filter((field) => !field.nullable).map((field) => field.name);

test.each([
  [undefined, ["a"], ["i", "d", "s", "b", "m", "t"]],
  ["any", ["a"], ["i", "d", "s", "b", "m", "t"]],
  ["all", ["a", "2", null, "4.5"], []],
  [["d"], ["a", "4.5"], ["d"]],
  [{ how: "all", subset: ["i", "d"] }, ["a", null, "4.5"], []],
  [{ minNonNulls: 2 }, ["a", null, "4.5"], []],
  [[], ["a", "2", null, null, "4.5"], []],
])("drop(%j) keeps the right rows, and narrows the columns that it clears", async (rule, kept, narrowed) => {
  expect(await valuesOf(table().na.drop(rule), "s")).toEqual(kept);
  expect(notNull(table().dropna(rule))).toEqual(narrowed);
});

test("one value fills the nulls and NaNs of its own sort of column, in each column's type", async () => {
  const filled = table().na.fill(2.7);
  expect((await filled.collect())[1]).toEqual({ i: 2, d: 2.7, s: "2", b: null, m: "2.70", t: null });
  expect(filled.dtypes).toEqual(table().dtypes);
  expect(notNull(filled)).toEqual(["i", "d", "m"]);
  expect(notNull(table().na.fill("", ["i", "s"]))).toEqual(["s"]);
  expect(await valuesOf(table().na.fill(false), "b")).toEqual([true, false, false, false, true]);
});

test("an object fills each column with its own value", async () => {
  const filled = table().na.fill({ s: 5, i: "7", t: "2021-01-01" });
  expect((await filled.collect())[3]).toEqual({ i: 7, d: null, s: "5", b: null, m: null, t: "2021-01-01" });
  expect(notNull(filled)).toEqual(["i", "s", "t"]);
});

test("replace changes the columns of its keys' sort", async () => {
  const replaced = table().na.replace(
    "*",
    new Map([
      [3, 7.9],
      [1.25, null],
      [NaN, 0],
    ]),
  );
  expect(await valuesOf(replaced, "i")).toEqual([1, null, 7, null, 7]);
  expect(await valuesOf(replaced, "d")).toEqual([1.5, 0, null, null, 4]);
  expect(await valuesOf(replaced, "m")).toEqual([null, null, "2.50", null, "1.00"]);
  expect(await valuesOf(table().na.replace("s", { a: "2", 2: "a" }), "s")).toEqual(["2", "a", null, null, "4.5"]);
});

test("only a null replacement makes a column nullable", () => {
  const full = table().na.drop();
  expect(notNull(full.na.replace(["s"], { a: "b" }))).toContain("s");
  expect(notNull(full.na.replace(["s"], { a: null }))).not.toContain("s");
});

test.each([
  [(na) => na.drop("i"), "na.drop is given 'i'"],
  [(na) => na.drop({ thresh: 2 }), "no option 'thresh'"],
  [(na) => na.drop(["x"]), "no column 'x'"],
  [(na) => na.fill(null), "the value to fill with is null"],
  [(na) => na.fill({ x: 1 }), "no column 'x'"],
  [(na) => na.replace("i", { 1: 2 }), "mix a string with a number"],
])("a bad call fails at once (%#)", (call, message) => {
  expect(() => call(table().na)).toThrow(message);
});
