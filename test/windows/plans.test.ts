import { col, desc, expr, lag, range, rank, rowNumber, sql, sum, t, udaf, udf, Window } from "flintset";
import { describe, expect, test } from "vitest";

const numbers = range(6).selectExpr("id", "id % 2 AS g");
const byId = Window.partitionBy("g").orderBy("id");
const optimised = (table) => table.explain().split("== Optimized plan ==")[1];
const valuesOf = async (column) =>
  (await numbers.select("id", column.alias("v")).orderBy("id").collect()).map(({ v }) => v);

describe("plans", () => {
  const ranked = numbers.withColumn("r", rank().over(byId));

  test("a chain of windows over the same partitions is exchanged once, and sorted once for each order", () => {
    const chain = ranked
      .withColumn("s", sum(col("id")).over(byId))
      .withColumn("l", lag(col("id")).over(byId.orderBy(desc("id"))));
    expect(optimised(chain).match(/exchange/g)).toHaveLength(1);
    expect(optimised(chain)).toContain("windows in 2 sorts");
  });

  test("a filter on the partition key runs first, and any other after", () => {
    expect(optimised(ranked.where("g = 1"))).toMatch(/Window.*Filter/s);
    expect(optimised(ranked.where("id = 1"))).toMatch(/Filter.*Window/s);
  });

  test("a window that nothing reads is dropped", () => {
    expect(optimised(ranked.select("id"))).not.toContain("Window");
  });

  test("rows are dropped early only where no other window needs them", () => {
    expect(optimised(ranked.where("r <= 2"))).toContain("top 2 of each partition");
    expect(optimised(ranked.withColumn("s", sum(col("id")).over(byId)).where("r <= 2"))).not.toContain("top 2");
  });
});

describe("builders", () => {
  test("a user's aggregate sees each frame's rows in order", async () => {
    const steps = {
      zero: () => "",
      reduce: (text, n) => text + n,
      merge: (left, right) => left + right,
      finish: (text) => text,
    };
    const digits = udaf(steps, { params: ["long"], state: t.string, returns: "string" });
    const over = (start, end) => valuesOf(digits(col("id")).over(Window.orderBy("id").rangeBetween(start, end)));
    expect(await over(-2, 1)).toEqual(["01", "012", "0123", "1234", "2345", "345"]);
    expect(await over(Window.unboundedPreceding, -1)).toEqual(["", "0", "01", "012", "0123", "01234"]);
  });

  test("an argument is computed once a row, and only for the rows that meet the FILTER", async () => {
    const seen = [];
    const noted = udf((n) => (seen.push(n), n), { params: ["long"], returns: "long" });
    const total = sum(noted(col("id")))
      .filter(col("g").eq(1))
      .over(Window.orderBy("id").rowsBetween(-1, 1));
    expect(await valuesOf(total)).toEqual([1, 1, 4, 3, 8, 5]);
    expect(seen).toEqual([1, 3, 5]);
  });

  test("a range takes an interval", async () => {
    const window = Window.orderBy(expr("timestamp_seconds(id * 3600)")).rangeBetween(
      expr("INTERVAL -2 HOURS"),
      Window.currentRow,
    );
    expect(await valuesOf(sum(col("id")).over(window))).toEqual([0, 1, 3, 6, 9, 12]);
  });

  test("a sort key can be over a window", async () => {
    const sorted = numbers.orderBy(rowNumber().over(byId).desc(), "g");
    expect(await sorted.collect()).toEqual([4, 5, 2, 3, 0, 1].map((id) => ({ id, g: id % 2 })));
  });

  test("a generator can take a window's value", async () => {
    const rows = await sql("SELECT explode(collect_list(id) OVER (ORDER BY id)) AS v FROM range(2)").collect();
    expect(rows.map(({ v }) => v)).toEqual([0, 0, 1]);
  });

  test.each([
    ["NOT_WINDOWSPEC", () => rank().over("g")],
    ["NOT_COLUMN_OR_STR", () => Window.partitionBy(["g"])],
    ["INVALID_COLUMN_METHOD", () => col("id").over(byId)],
    ["INVALID_COLUMN_METHOD", () => rank().over(byId).over(byId)],
    ["UNSUPPORTED_EXPR_FOR_OPERATOR", () => numbers.where(rank().over(byId).eq(1))],
    ["UNSUPPORTED_EXPR_FOR_OPERATOR", () => numbers.groupBy(rank().over(byId)).count()],
    [
      "DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE",
      () => numbers.select(sum(col("id")).over(byId.rowsBetween(0.5, 1))),
    ],
    [
      "DATATYPE_MISMATCH.SPECIFIED_WINDOW_FRAME_WITHOUT_FOLDABLE",
      () => numbers.select(sum(col("id")).over(byId.rangeBetween(NaN, 1))),
    ],
    [
      "MISSING_WINDOW_SPECIFICATION",
      () => sql("SELECT sum(id) OVER w FROM range(1) WINDOW w AS (ORDER BY sum(id) OVER w)"),
    ],
  ])("a mistake is refused with %s", (code, build) => {
    expect(build).toThrow(expect.objectContaining({ code }));
  });
});
