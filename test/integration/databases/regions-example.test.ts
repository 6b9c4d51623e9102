import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { askSpark } from "../../../scripts/golden/spark.js";
import { SHARED_DATA } from "../../support/shared-data.js";
import { useDatabase } from "./common.js";
import { startPostgres } from "./servers.js";

const db = useDatabase(startPostgres);
const RETAIL = join(SHARED_DATA, "retail");

test("Spark reads the example's Parquet as the rows of its own join", async () => {
  const folder = mkdtempSync(join(tmpdir(), "flintset-regions-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const out = join(folder, "sales");
  await db.run(readFileSync("examples/regions/markets.sql", "utf8"));
  execFileSync("node", ["dist/codegen/cli.js", "build", "examples/regions"]);
  execFileSync(
    "node",
    ["--disallow-code-generation-from-strings", "examples/regions/main.js", `${RETAIL}/*.csv`, out],
    {
      env: { ...process.env, DATABASE_URL: db.url },
    },
  );
  expect(readdirSync(out).filter((name) => name.startsWith("region="))).toHaveLength(5);

  const markets = (await db.run("SELECT * FROM markets")).map(
    ([name, region, rate]) => `('${name}', '${region}', ${rate})`,
  );
  const [outcomes] = await askSpark([
    [
      `CREATE TEMP VIEW sales (InvoiceNo STRING, StockCode STRING, Description STRING, Quantity INT, InvoiceDate TIMESTAMP,
         UnitPrice DECIMAL(10, 2), CustomerID DOUBLE, Country STRING) USING csv OPTIONS (path '${RETAIL}', header true, escape '"', mode 'FAILFAST')`,
      `CREATE TEMP VIEW expected AS SELECT InvoiceNo, StockCode, Description, Quantity, InvoiceDate, UnitPrice,
         CAST(CustomerID AS INT) AS CustomerID, Country, UnitPrice * Quantity * CAST(rate AS DECIMAL(4, 3)) AS commission, region
       FROM sales LEFT JOIN (VALUES ${markets}) AS markets(name, region, rate) ON Country = name`,
      `CREATE TEMP VIEW written USING parquet OPTIONS (path '${out}')`,
      `SELECT sum(ours) AS written, count_if(ours <> theirs) AS unequal FROM (
         SELECT sum(side) AS ours, sum(1 - side) AS theirs
         FROM (SELECT struct(*) AS line, 1 AS side FROM written UNION ALL SELECT struct(*), 0 FROM expected) GROUP BY line)`,
      "SELECT typeof(struct(*)) FROM written LIMIT 1",
      "SELECT typeof(struct(*)) FROM expected LIMIT 1",
    ],
  ]);
  const [counts, writtenType, expectedType] = outcomes.slice(-3).map(({ rows }) => rows?.[0]);
  const lines = readdirSync(RETAIL).map(
    (name) => readFileSync(join(RETAIL, name), "utf8").trimEnd().split("\n").length - 1,
  );
  expect(counts?.map(Number), JSON.stringify(outcomes)).toEqual([lines.reduce((sum, count) => sum + count), 0]);
  expect(writtenType).toEqual(expectedType);
});
