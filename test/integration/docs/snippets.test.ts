// The snippets that need a database, S3 or Spark are run by the suites that start those.
import { once } from "node:events";
import { createServer } from "node:http";
import { read, sql } from "flintset";
import { expect, onTestFinished, test } from "vitest";
import { root } from "../../../test/codegen/project.js";
import { docsProject, runSnippets, snippetsIn } from "./snippets.js";

const project = docsProject();
const RETAIL = `${root}/../shared/data/retail/2010-12-01.csv`;
const SALES = "Country STRING NOT NULL, Quantity INT NOT NULL, UnitPrice DOUBLE NOT NULL";

test("every TypeScript snippet compiles", () => {
  expect(snippetsIn("ts").length).toBeGreaterThan(20);
  expect(project.flintset("build")).toMatchObject({ status: 0 });
  const { stdout, status } = project.node(`${root}/node_modules/typescript7/bin/tsc`, "--pretty", "false");
  expect([stdout, status]).toEqual(["", 0]);
});

test("those that need no service run", async () => {
  const server = createServer((_, response) => response.end('[{ "id": 2, "country": "Peru" }]'));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const setUp = `
    import { cpSync } from "node:fs";
    globalThis.base = "http://127.0.0.1:${server.address().port}";
    cpSync(${JSON.stringify(RETAIL)}, "sales.csv");
    cpSync(${JSON.stringify(`${root}/../shared/data/flights/json/2015-summary.json`)}, "2015-summary.json");
    cpSync("sales.csv", "csv/2024-01.csv");
    await sales.write.parquet("parquet");
    await sales.write.json("events");
    await sales.write.json("late.jsonl.gz", { singleFile: true, compression: "gzip" });`;
  // Two pages use one folder's name for different formats.
  const addresses = { '"sales/"': '"parquet/"', '"sales/': '"csv/' };
  expect(await runSnippets(project, "nothing", { addresses, setUp })).toMatch(/United Kingdom.*Ada/s);
  expect(project.read("top.csv")).toContain("Peru,7");
});

test.each(snippetsIn("sql"))("$name runs", async ({ code }) => {
  expect(await sql(code, { sales: read.csv(RETAIL, SALES) }).count()).toBeGreaterThan(0);
});

test("the README's loop is what its query generates, and the Vite settings load", () => {
  const [loop, settings, ...others] = snippetsIn("js");
  const lines = (text) => text.replace(/^ +|(?<=[a-z])\d+/gm, "");
  const query = read.csv(RETAIL, SALES).where("Quantity > 100").selectExpr("sum(Quantity * UnitPrice)");
  expect(lines(query.explain({ code: true }))).toContain(lines(loop.code));
  project.write({ "vite.config.js": settings.code });
  const { stdout } = project.node(
    "-e",
    'import("./vite.config.js").then((m) => console.log(m.default.plugins[0].name))',
  );
  expect([stdout, others]).toEqual(["flintset\n", []]);
});
