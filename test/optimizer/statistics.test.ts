import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { withStatistics } from "../../src/dataset/table-statistics.js";
import { estimateRows } from "../../src/optimizer/estimates/cardinality.js";
import { optimize } from "../../src/optimizer/optimize.js";
import { planScan } from "../../src/runtime/source.js";
import { parseSchema } from "../../src/schema/ddl.js";
import { session, SHOP, UNSIZED } from "./plans.js";

describe("estimates", () => {
  const estimate = (from) =>
    estimateRows(optimize(session.sql(`SELECT 1 FROM ${from}`, { ...SHOP, ...UNSIZED }).plan, "UTC"));

  test.each([
    ["sales WHERE shop = 3", 10_000],
    ["sales WHERE shop IN (1, 2) AND amount = 1", 20],
    ["sales WHERE item > 2000 AND item <= 3000", 100_000],
    ["sales JOIN items ON item = id WHERE colour = 1", 20_000],
    ["sales JOIN stock ON item = held", 4_000_000],
    // The two columns are one key, with as many values as stock has rows.
    ["sales JOIN stock ON item = held AND shop = place", 1_000_000],
    ["sales SEMI JOIN (SELECT * FROM shops WHERE city = 1) ON shop = code", 100_000],
    // One sale of each item's hundred is its least, but nothing says so. It must not look like one in a million.
    [
      "sales s JOIN (SELECT item, min(amount) AS least FROM sales GROUP BY item) m ON s.item = m.item AND amount = least",
      100_000,
    ],
    ["sales GROUP BY shop", 100],
    ["range(500) CROSS JOIN (VALUES 1, 2, 3)", 1500],
  ])("%s has about %i rows", (from, rows) => {
    expect(estimate(from) / rows).toBeCloseTo(1, 2);
  });

  test("there is none over a table of unknown size", () => {
    expect(estimate("sales JOIN t ON a = item")).toBeUndefined();
  });
});

test("a cached table knows its rows, and each column's range and number of values", async () => {
  const text =
    "SELECT id % 7 * 10 - 20 AS n, nullif(id, 0) / 2 AS d, concat('s', id % 3) AS s, CAST(NULL AS INT) AS z FROM range(100)";
  const { statistics } = (await session.sql(text).cache()).plan.table;
  expect(statistics.rows).toBe(100);
  expect(["n", "d", "s", "z"].map(statistics.column)).toEqual([
    { min: -20, max: 40, distinct: 7 },
    { min: 0.5, max: 49.5 },
    { distinct: 3 },
    undefined,
  ]);
  expect(statistics.column("n")).toBe(statistics.column("n"));
});

describe("an action", () => {
  const ones = session.fromRows([{ n: 1 }, { n: 1 }], "n INT");
  const sizeOf = async (dataset) =>
    (await withStatistics(dataset.crossJoin(session.range(1)).plan, session.engine.settings)).left.table.statistics
      ?.rows;

  test("asks a source for statistics only under a join, and explain never does", async () => {
    let asked = 0;
    const source = { [planScan]: async () => [], statistics: async () => (asked++, { rows: 0 }) };
    const empty = session.fromSource("empty", parseSchema("n INT"), source);
    await empty.count();
    empty.join(ones, "n").explain();
    expect(asked).toBe(0);
    expect(await empty.join(ones, "n", "right").join(empty, "n", "anti").collect()).toEqual([{ n: 1 }, { n: 1 }]);
    expect(asked).toBe(1);
  });

  test("sizes an array by its length, and a text file by its bytes", async () => {
    const folder = mkdtempSync(join(tmpdir(), "flintset-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, "n.csv"), `n\n${"1234567\n".repeat(500)}`);
    expect(await sizeOf(ones)).toBe(2);
    expect(await sizeOf(session.read.csv(join(folder, "n.csv"), "n INT"))).toBe(500);
  });

  test("reads an iterator only once, and leaves its size unknown", async () => {
    const once = session.fromRows([{ n: 1 }, { n: 2 }].values(), "n INT");
    expect(await sizeOf(once)).toBeUndefined();
    expect(await once.join(ones, "n").count()).toBe(2);
  });
});
