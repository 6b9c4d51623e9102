import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { read, sql } from "flintset";
import { beforeAll, expect, it } from "vitest";
import { pythonCommand } from "../../../scripts/python.js";
import { scratchFolders } from "../../io/text/scan.js";

const QUERY = String.raw`SELECT id, b, cast(id AS BIGINT) + 9007199254740992 AS l, d, m, s, bytes, DATE'1960-02-11' AS day,
    timestamp_micros(id * 1001 - 1500) AS t, TIMESTAMP_NTZ'2024-02-29 01:02:03.004' AS local, make_ym_interval(id, 2) AS ym,
    if(id = 2, NULL, named_struct('list', array(s, NULL), 'map', map('k', m), 'long', repeat('ab', 500))) AS nested, k
  FROM VALUES
    (1, true, 0.1D, -12345678901234567890.12BD, 'a,"b"\nc\\', X'FF00', 'a/b:c=d%'),
    (2, NULL, double('NaN'), 1.28BD, NULL, NULL, NULL),
    (3, false, -1e300, NULL, ' é😄 ', X'', 'é [#?] x') AS v(id, b, d, m, s, bytes, k)`;
const WRITES = {
  csv: [{}, { compression: "gzip" }],
  json: [{}, { compression: "gzip" }],
  parquet: [{}],
  avro: ["none", "deflate", "snappy", "zstd"].map((compression) => ({ compression })),
  arrow: [{}, { compression: "lz4" }, { compression: "zstd", stream: true }],
};
const NAMES = Object.entries(WRITES).flatMap(([format, choices]) => choices.map((_, at) => `${format}-${at}`));
const folder = scratchFolders()({});
let found;

beforeAll(async () => {
  for (const name of NAMES) {
    const [format, at] = name.split("-");
    const table = format === "csv" ? sql(QUERY).drop("nested", "bytes") : sql(QUERY);
    await table.write[format](`${folder}/${name}`, {
      ...WRITES[format][at],
      partitionBy: format === "arrow" ? [] : "k",
    });
  }
  const script = fileURLToPath(new URL("peers.py", import.meta.url));
  found = JSON.parse(execFileSync(pythonCommand(), [script, folder, QUERY], { encoding: "utf8" }));
});

it.each(NAMES)("%s has the rows that Spark gets from the same query", (name) => {
  expect(found[name].expected).toHaveLength(3);
  expect(found[name].read).toEqual(found[name].expected);
});

it.each(NAMES.filter((name) => name.startsWith("avro")))("fastavro reads %s", (name) => {
  expect(found[name].fastavro).toEqual([
    [1, "-12345678901234567890.12", "1969-12-31T23:59:59.999501+00:00"],
    [2, "1.28", "1970-01-01T00:00:00.000502+00:00"],
    [3, "None", "1970-01-01T00:00:00.001503+00:00"],
  ]);
});

it.each(["snappy", "zstandard"])("we read Spark's Avro, with %s, and name folders as it does", async (codec) => {
  const path = `${folder}/spark-${codec}`;
  expect(await (await read.infer(path)).orderBy("id").collect()).toEqual(await sql(QUERY).collect());
  const partitions = (table) =>
    readdirSync(table)
      .filter((name) => name.startsWith("k="))
      .sort();
  expect(partitions(`${folder}/avro-0`)).toEqual(partitions(path));
});
