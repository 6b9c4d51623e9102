// v1/ is what the first release's build made of queries/. Never build it again: if this fails, mend the runtime.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { csv, json } from "flintset/runtime";
import { afterAll, expect, test } from "vitest";
import { filtered, grouped, joined, windowed } from "./v1/shop.query.gen.js";

const HEADER = "id,customer,day,price,units\n";
const LINES = "1,ann,2024-01-05,1.10,5\n2,bob,2024-02-01,7.00,\n3,ann,2024-03-09,2.25,2\n4,dan,2024-03-09,0.05,9\n";
const bytes = (text) => new TextEncoder().encode(text);
const orders = csv(bytes(HEADER + LINES));
const valuesOf = async (result) => (await result.collect()).map(Object.values);

const folder = mkdtempSync(join(tmpdir(), "flintset-released-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("a scan, a parameter, a filter and functions", async () => {
  expect(await filtered({ orders, least: 3 }).collect()).toEqual([
    { id: 1, name: "ANN", month: "Jan", vowel: "a" },
    { id: 4, name: "DAN", month: "Mar", vowel: "a" },
  ]);
});

test.each([
  ["in memory", {}],
  ["under a memory limit", { memoryLimit: "2MB" }],
])("groups, a lifted UDF and a sort, on workers, %s", async (_, options) => {
  const path = join(folder, "orders.csv");
  writeFileSync(path, HEADER + LINES.repeat(100_000));
  expect(await valuesOf(grouped({ orders: csv(path) }, { threads: 2, ...options }))).toEqual([
    ["bob", 100_000, 1, "700000.00", null, null],
    ["ann", 200_000, 2, "335000.00", 3.5, 300_000],
    ["dan", 100_000, 1, "5000.00", 9, 300_000],
  ]);
});

test("a full join to exploded JSON", async () => {
  const customers = json(bytes('{"customer":"bob","tags":["new","vip"]}\n{"customer":"eve","tags":["gone"]}\n'));
  expect(await valuesOf(joined({ orders, customers }))).toEqual([
    [null, "gone"],
    [1, null],
    [2, "new"],
    [2, "vip"],
    [3, null],
    [4, null],
  ]);
});

test("windows, and the top rows", async () => {
  expect(await valuesOf(windowed({ orders }))).toEqual([
    [4, 1, null, 9],
    [3, 2, 1, 7],
    [2, 1, null, null],
  ]);
});
