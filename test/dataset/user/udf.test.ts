import { col, createSession, fromRows, range, schema, schemaOf, sql, t, udaf, udf } from "flintset";
import { describe, expect, test } from "vitest";

const numbers = fromRows(
  [
    { g: "a", n: 1 },
    { g: "b", n: null },
    { g: "a", n: 3 },
  ],
  schema({ g: t.string, n: t.int.nullable() }),
);
const valuesOf = async (column, table = numbers) => (await table.select(column.alias("v")).collect()).map(({ v }) => v);
const constant = (value, returns) => udf(() => value, { params: [], returns, name: "give" })();

describe("udf", () => {
  test("is a closure, and is not called with a null that it does not admit", async () => {
    const seen = [];
    const half = udf((x) => (seen.push(x), x / 2), { params: ["double"], returns: "double" });
    expect(await valuesOf(half(col("n")))).toEqual([0.5, null, 1.5]);
    expect(seen).toEqual([1, 3]);
    expect(numbers.select(half(col("n")), half(4)).schema.fields.map(({ nullable }) => nullable)).toEqual([
      true,
      false,
    ]);
  });

  test("sees a null that it admits", async () => {
    const label = udf((g, n) => `${g}:${n}`, { params: [t.string, t.int.nullable()], returns: t.string });
    expect(await valuesOf(label(col("g"), col("n")))).toEqual(["a:1", "b:null", "a:3"]);
  });

  test.each([
    ["boolean", t.boolean, false],
    ["byte", t.byte, -128],
    ["int", t.int, 2147483647],
    ["long", t.long, 2 ** 53 - 1],
    ["bigint", t.bigint, -(2n ** 63n)],
    ["float", t.float, 0.5],
    ["double", t.double, NaN],
    ["string", t.string, "😄é"],
    ["binary", t.binary, new Uint8Array([0, 255])],
    ["decimal", t.decimal(30, 2), "-12345678901234567890.50"],
    ["date", t.date, "1960-02-29"],
    ["timestamp", t.timestamp, new Date(-1)],
    ["array", t.array(t.string.nullable()), ["a", null]],
    ["map", t.map(t.int, t.array(t.date)), new Map([[1, ["2020-01-01"]]])],
    ["struct", t.struct({ a: t.int, b: t.struct({ c: t.string }) }), { a: 1, b: { c: "x" } }],
  ])("passes %s both ways", async (_, type, value) => {
    const seen = [];
    const same = udf((x) => (seen.push(x), x), { params: [type.nullable()], returns: type.nullable() });
    const table = fromRows([{ x: value }, { x: null }], schema({ x: type.nullable() }));
    expect(await valuesOf(same(col("x")), table)).toEqual([value, null]);
    expect(seen).toEqual([value, null]);
  });

  test("is not called again for each use of its result, nor on rows that were dropped", async () => {
    const seen = [];
    const twice = udf((x) => (seen.push(x), 2 * x), { params: ["long"], returns: "long" });
    const rows = range(4)
      .where("id > 0")
      .select(twice(col("id")).alias("d"))
      .where("d > 2 AND d < 100")
      .selectExpr("d + d AS e");
    expect(await rows.collect()).toEqual([{ e: 8 }, { e: 12 }]);
    expect(seen).toEqual([1, 2, 3]);
  });

  test("that is not deterministic is called for each place where it is written", async () => {
    let calls = 0;
    const next = udf(() => ++calls, { params: [], returns: "int", deterministic: false });
    expect(await range(2).select(next().alias("a"), next().alias("b")).collect()).toEqual([
      { a: 1, b: 2 },
      { a: 3, b: 4 },
    ]);
  });

  test("that throws is named, with its input and the cause", async () => {
    const cause = new RangeError("too big");
    function check(g, n) {
      if (n > 2) throw cause;
      return n;
    }
    const error = await valuesOf(udf(check, { params: ["string", "int"], returns: "int" })(col("g"), col("n"))).catch(
      (e) => e,
    );
    expect(error).toMatchObject({ code: "FAILED_EXECUTE_UDF", cause });
    expect(error.message).toMatch(/the udf 'check', given "a", 3, threw RangeError: too big at .*udf\.test\.ts:\d+/);
  });

  test.each([
    ["1", t.double, 'is "1", which is not a number'],
    [1.5, t.int, "is 1.5, which is not an Int"],
    [2 ** 31, t.int, "which is not an Int"],
    [1n, t.int.nullable(), "is 1n, which is not an Int"],
    [2 ** 53, t.long, "which is not a Long"],
    [1, t.boolean, "which is not a boolean"],
    [null, t.double, "is null, but it is not nullable"],
    [undefined, t.string, "but it is not nullable"],
    ["c", t.enum("a", "b"), 'which is not one of "a", "b"'],
    [Promise.resolve(1), t.double, "class Promise"],
    [{ a: "x" }, t.struct({ a: t.int }), '.a is "x"'],
  ])("that returns %o for another type is refused", async (value, returns, message) => {
    const error = await valuesOf(constant(value, returns)).catch((e) => e);
    expect(error.code).toBe("INVALID_UDF_RESULT");
    expect(error.message).toContain("the udf 'give' returned the wrong type");
    expect(error.message).toContain(message);
  });

  test("refuses arguments that its parameters do not describe", () => {
    const taking = (type) => udf(() => 1, { params: [type], returns: "int", name: "f" });
    expect(() => numbers.select(taking("int")())).toThrow("the udf 'f' takes 1 argument, not 0");
    expect(() => numbers.select(taking(t.enum("a"))(col("g")))).toThrow('must be "a", and it is string');
    expect(() => numbers.select(taking(t.array(t.int))([col("n")]))).toThrow("must be Int[], and it is (Int | null)[]");
    expect(() => numbers.select(taking("boolean")(col("n")))).toThrow("must be boolean");
  });

  test("is known to the SQL of the session where it is registered", async () => {
    const session = createSession();
    session.udf.register("Cube3", (x) => x ** 3, { params: ["double"], returns: "double" });
    const rows = session.sql("SELECT CUBE3(x) AS c, count(*) AS n FROM VALUES (2), (2) AS t(x) GROUP BY cube3(x)");
    expect(await rows.collect()).toEqual([{ c: 8, n: 2 }]);
    expect(() => sql("SELECT cube3(2)")).toThrow("cube3");
  });

  test("can be passed to sql beside its tables", async () => {
    const negate = udf((x) => -x, { params: ["int"], returns: "int" });
    expect(await sql("SELECT negate(2) AS v", { negate }).collect()).toEqual([{ v: -2 }]);
  });
});

describe("udaf", () => {
  const steps = {
    zero: () => [],
    reduce: (items, n) => (items.push(n), items),
    merge: (left, right) => [...left, ...right],
    finish: (items) => items.join("<"),
  };
  const types = { params: ["long"], state: t.array(t.long), returns: "string", name: "chain" };
  const chain = udaf(steps, types);

  test("keeps a state for each group, and skips nulls", async () => {
    expect(
      await numbers
        .groupBy("g")
        .agg(chain(col("n")).alias("v"))
        .orderBy("g")
        .collect(),
    ).toEqual([
      { g: "a", v: "1<3" },
      { g: "b", v: "" },
    ]);
  });

  test("merges partitions in order, and finishes an empty input", async () => {
    expect(await valuesOf(chain(col("id")), range(0, 6, 1, 3))).toEqual(["0<1<2<3<4<5"]);
    expect(await valuesOf(chain(col("id")), range(0))).toEqual([""]);
  });

  test("works in SQL, with DISTINCT and FILTER, beside another", async () => {
    const other = udaf({ ...steps, reduce: (items, n) => [...items, -n] }, types);
    const text = "SELECT chain(DISTINCT x) a, chain(x) FILTER (WHERE x > 1) b, other(x) c FROM VALUES (2), (2) AS t(x)";
    expect(await sql(text, { chain, other }).collect()).toEqual([{ a: "2", b: "2<2", c: "-2<-2" }]);
  });

  test("names the step that fails", async () => {
    const forgetful = udaf({ ...steps, reduce() {} }, types);
    await expect(valuesOf(forgetful(col("n")))).rejects.toThrow(
      "reduce of the udaf 'chain', given [], 1, returned the wrong",
    );
    expect(() => udaf({ ...steps, merge: undefined }, types)).toThrow("a udaf's merge takes a function");
  });
});

test("without the transform, each call that needs types names the ways to have them", () => {
  for (const call of [() => schemaOf(), () => udf((x) => x), () => numbers.map((row) => row)]) {
    expect(call).toThrow(/flintset run.*flintset\/register.*flintset\/plugin.*flintset build/);
  }
});
