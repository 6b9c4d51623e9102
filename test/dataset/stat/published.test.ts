// The answers in "Spark: The Definitive Guide".
import { existsSync } from "node:fs";
import { avg, corr, countDistinct, initcap, read, translate } from "flintset";
import { describe, expect, test } from "vitest";

const [FLIGHTS, RETAIL] = ["../shared/data/flights/json/2015-summary.json", "../shared/data/retail/2010-12-01.csv"];

function expectNear(actual, expected) {
  expect(Math.abs(Number(actual) - expected)).toBeLessThanOrEqual(1e-12 * Math.abs(expected));
}

describe.skipIf(!existsSync(FLIGHTS))(`flights, skipped without ${FLIGHTS}`, () => {
  test("the mean count and the distinct countries", async () => {
    const totals = (await read.infer(FLIGHTS)).agg((c) => ({
      mean: avg(c.count),
      to: countDistinct(c.DEST_COUNTRY_NAME),
      from: countDistinct(c.ORIGIN_COUNTRY_NAME),
      routes: countDistinct(c.ORIGIN_COUNTRY_NAME, c.DEST_COUNTRY_NAME),
    }));
    expect(await totals.collect()).toEqual([{ mean: 1770.765625, to: 132, from: 125, routes: 256 }]);
  });
});

describe.skipIf(!existsSync(RETAIL))(`retail, skipped without ${RETAIL}`, () => {
  test("the correlation and the median", async () => {
    const sales = await read.infer(RETAIL);
    expectNear(await sales.stat.corr("Quantity", "UnitPrice"), -0.04112314436835551);
    expectNear((await sales.agg((c) => ({ r: corr(c.Quantity, c.UnitPrice) })).first()).r, -0.04112314436835551);
    expect(await sales.stat.approxQuantile("UnitPrice", [0.5], 0)).toEqual([2.51]);
  });

  test.each([
    ["Quantity", "3108", 8.627413127413128, 26.371821677029203, "-24", "600"],
    ["UnitPrice", "3108", 4.151946589446603, 15.638659854603892, "0.0", "607.49"],
    ["CustomerID", "1968", 15661.388719512195, 1854.4496996893627, "12431.0", "18229.0"],
  ])("the description of %s", async (name, count, mean, deviation, least, greatest) => {
    const cells = (await (await read.infer(RETAIL)).describe().collect()).map((row) => row[name]);
    expect([cells[0], cells[3], cells[4]]).toEqual([count, least, greatest]);
    expectNear(cells[1], mean);
    expectNear(cells[2], deviation);
  });

  test("string functions", async () => {
    const sales = await read.infer(RETAIL);
    const rows = await sales
      .select((c) => ({ title: initcap(c.Description), leet: translate(c.Description, "LEET", "1337") }))
      .take(2);
    expect([rows[0].title, rows[1].leet]).toEqual(["White Hanging Heart T-light Holder", "WHI73 M37A1 1AN73RN"]);
    const postage = sales.where((c) =>
      c.StockCode.eq("DOT").and(c.UnitPrice.gt(600).or(c.Description.contains("POSTAGE"))),
    );
    expect((await postage.collect()).map((row) => row.InvoiceNo)).toEqual(["536544", "536592"]);
  });
});
