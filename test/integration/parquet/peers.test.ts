import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { connect, quote } from "../../../bench/engines/duckdb.js";
import { pythonCommand } from "../../../scripts/python.js";
import { parquet } from "../../../src/io/parquet/source.js";
import { parseSchema } from "../../../src/schema/ddl.js";
import { datumOf, named, SCALAR_TYPES } from "../../io/parquet/arbitraries.js";
import { datumsOf, digestOfColumns } from "../../io/parquet/digest.js";
import { encode } from "../../io/parquet/encode.js";
import { scratchFolders } from "../../io/text/scan.js";

const ROWS = 300;
const CODECS = ["snappy", "gzip", "zstd", "none"];
const metadata = { comment: "né", sizes: [1, 2] };
const fields = [
  ...parseSchema("id INT NOT NULL, tag STRING NOT NULL, nothing VOID").map((field) => ({ ...field, metadata })),
  ...named(SCALAR_TYPES.map((type) => ({ type, nullable: true }))),
  ...parseSchema(`lists ARRAY<ARRAY<DECIMAL(20,2)>>, maps MAP<STRING, ARRAY<TIMESTAMP_NTZ>>,
    deep STRUCT<a: INT NOT NULL, b: ARRAY<STRUCT<c: MAP<INT, BOOLEAN>, d: DATE>>>`),
];
/** Each engine can skip row groups for this, so it tests the statistics. It holds for rows 120 to 149. */
const FILTER = `id >= 120 AND tag < '${"t".repeat(70)}3'`;

const columns = fields.map((field, seed) => {
  if (field.name === "id") return Array.from({ length: ROWS }, (_, row) => row);
  if (field.name === "tag") return Array.from({ length: ROWS }, (_, row) => "t".repeat(70) + Math.floor(row / 50));
  if (field.name === "nothing") return Array(ROWS).fill(null);
  // The first row group is plain, and the second repeats its values, so that it has dictionaries.
  const values = fc.sample(datumOf(field), { seed, numRuns: ROWS / 2 });
  return [...values, ...values.map((_, row) => values[row % 20])];
});

const folderOf = scratchFolders();
let folder, found;

beforeAll(async () => {
  const files = {};
  for (const compression of CODECS)
    files[`${compression}.parquet`] = await encode(fields, columns, { compression, rowGroupRows: ROWS / 2 });
  folder = folderOf(files);
  const script = fileURLToPath(new URL("peers.py", import.meta.url));
  found = JSON.parse(execFileSync(pythonCommand(), [script, folder, FILTER], { encoding: "utf8" }));
}, 600_000);

describe.each(CODECS)("a file of every type, with compression %s", (codec) => {
  it("reads the same in pyarrow", () => {
    expect(found[codec].pyarrow).toBe(digestOfColumns(fields, columns));
  });

  it("has its types and metadata in Spark", () => {
    const { schema, count } = found[codec];
    expect(schema.fields[0]).toMatchObject({ name: "id", type: "integer", metadata });
    expect(schema.fields.map(({ type }) => type)).toEqual(
      expect.arrayContaining([
        "void",
        "byte",
        "timestamp",
        "timestamp_ntz",
        "decimal(38,10)",
        "interval year to month",
      ]),
    );
    expect(count).toBe(30);
  });

  it.each(["present", "legacy"])("comes back from Spark in its %s layout", async (layout) => {
    expect(await datumsOf(parquet(`${folder}/${codec}.parquet.${layout}`), fields)).toEqual(columns);
  });

  it.each(["v1", "v2"])("comes back from DuckDB in its %s encodings", async (version) => {
    const duckdb = await connect(1);
    const [ours, theirs] = [`${folder}/${codec}.parquet`, `${folder}/${codec}.${version}`];
    await duckdb.run(`COPY (FROM ${quote(ours)}) TO ${quote(theirs)} (FORMAT parquet, PARQUET_VERSION ${version})`);
    // DuckDB does not read Spark's schema, so to it an interval is the integer that is stored.
    const stored = { year_month_interval: "int", day_time_interval: "bigint", null: "int" };
    const plain = fields.map((field) => ({
      ...field,
      type: stored[field.type.kind] ? { kind: stored[field.type.kind] } : field.type,
    }));
    expect(await datumsOf(parquet(theirs), plain)).toEqual(columns);
    const counted = await duckdb.runAndReadAll(`SELECT count(*) FROM ${quote(ours)} WHERE ${FILTER}`);
    expect(counted.getRowsJS()).toEqual([[30n]]);
  });
});

it("reads DuckDB's intervals, UUIDs and enums", async () => {
  const path = `${folder}/duckdb`;
  const id = "00112233-4455-6677-8899-aabbccddeeff";
  const select = `SELECT INTERVAL '2 days 3 seconds' AS a, INTERVAL 14 MONTH AS b, '${id}'::UUID AS c, 'y'::ENUM('x', 'y') AS d`;
  await (await connect(1)).run(`COPY (${select}) TO ${quote(path)} (FORMAT parquet)`);
  const declared = parseSchema("a INTERVAL DAY TO SECOND, b INTERVAL YEAR TO MONTH, c STRING, d STRING");
  expect(await datumsOf(parquet(path), declared)).toEqual([[172_803_000_000n], [14], [id], ["y"]]);
  await expect(datumsOf(parquet(path), parseSchema("b INTERVAL DAY TO SECOND"))).rejects.toThrow("14 months");
});
