import { describe, expect, it } from "vitest";
import * as f from "flintset";

const { fromRows, schema, t } = f;

const orders = fromRows(
  [
    {
      id: 1,
      items: [
        { sku: "a", price: 1.5 },
        { sku: "é", price: 2 },
      ],
      tags: new Map([["gift", 1]]),
      json: '{"n": 7}',
    },
    { id: 2, items: [], tags: new Map(), json: "{" },
  ],
  schema({
    id: t.int,
    items: t.array(t.struct({ sku: t.string, price: t.double })),
    tags: t.map(t.string, t.int),
    json: t.string,
  }),
);

const nullableColumns = (ds) => ds.schema.fields.filter((field) => field.nullable).map((field) => field.name);

describe("builders of nested functions", () => {
  it("take callbacks, and widen an accumulator to what its function gives", async () => {
    const totals = orders.select((c) => ({
      skus: f.transform(c.items, (item, index) => f.concat(item.getField("sku"), index.cast("string"))),
      total: f.aggregate(c.items.getField("price"), 0, (sum, price) => sum.plus(price)),
    }));
    expect(await totals.collect()).toEqual([
      { skus: ["a0", "é1"], total: 3.5 },
      { skus: [], total: 0 },
    ]);
  });

  it("take arrays, Maps and objects as literals", async () => {
    const row = await orders
      .select((c) => ({
        s: f.struct(c.id, f.lit({ m: new Map([["k", [1, null]]]) }).alias("inner")),
        m: f.createMap("id", c.id),
      }))
      .first();
    expect(row).toEqual({ s: { id: 1, inner: { m: new Map([["k", [1, null]]]) } }, m: new Map([["id", 1]]) });
  });

  it("take a Schema, and options as an object", async () => {
    const parsed = (...options) =>
      orders.select((c) => ({ parsed: f.fromJson(c.json, schema({ n: t.long }), ...options) }));
    expect(await parsed().collect()).toEqual([{ parsed: { n: 7 } }, { parsed: { n: null } }]);
    await expect(parsed({ mode: "FAILFAST" }).collect()).rejects.toThrow('the text "{" is not JSON');
    expect(() => parsed({ mood: "FAILFAST" })).toThrow("there is no JSON option 'mood'");
  });

  it("are nullable only where a null can come", () => {
    const results = orders.selectExpr(
      "items[0].sku AS element",
      "tags['gift'] AS value",
      "get(items, 0) AS tolerant",
      "array_contains(items.sku, 'a') AS contains",
      "array_contains(array(1, NULL), id) AS containsAmongNulls",
      "exists(items, item -> item.price > 1) AS exists",
      "exists(items, item -> tags[item.sku] > 1) AS existsByNullable",
      "flatten(array(items)) AS flat",
    );
    expect(nullableColumns(results)).toEqual(["value", "tolerant", "containsAmongNulls", "existsByNullable"]);
    expect(nullableColumns(orders.selectExpr("posexplode(tags)"))).toEqual([]);
    expect(nullableColumns(orders.selectExpr("posexplode_outer(tags)"))).toEqual(["pos", "key", "value"]);
  });
});
