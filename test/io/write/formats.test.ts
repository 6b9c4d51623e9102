import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { tableFromIPC } from "apache-arrow";
import fc from "fast-check";
import { fromRows, range, read, sql } from "flintset";
import { describe, expect, it } from "vitest";
import { decompressLz4 } from "../../../src/io/codecs/lz4.js";
import { compressLz4 } from "../../../src/io/codecs/lz4-compress.js";
import { ByteBuffer } from "../../../src/runtime/columns/bytes.js";
import { formatDouble } from "../../../src/runtime/values/numbers.js";
import { scalarWriter } from "../../../src/runtime/values/scalar-writer.js";
import { schemaFromFields } from "../../../src/schema/schema.js";
import { tables } from "../../runtime/rows/arbitraries.js";
import { failureOf } from "../text/scan.js";
import { scratchPaths } from "./folders.js";

const newPath = scratchPaths();

async function textOf(dataset, format, options = {}) {
  const path = newPath();
  await dataset.write[format](path, { singleFile: true, ...options });
  return readFileSync(path, "utf8");
}

const strings = (...values) =>
  fromRows(
    values.map((s, n) => ({ n, s })),
    "n INT, s STRING",
  );

describe("a round trip", () => {
  const isFlat = ({ fields }) => fields.every(({ type }) => !["array", "map", "struct"].includes(type.kind));
  const suitsAvro = ({ fields }) => !/"b c"|"`"|"key":\{"kind":"(int|date)/.test(JSON.stringify(fields));

  it.each([
    ["csv", [{}, { compression: "gzip", delimiter: "\t" }, { header: false }], isFlat],
    ["json", [{}, { compression: "gzip", ignoreNullFields: false }], () => true],
    ["arrow", [{}, { compression: "lz4", stream: true }, { compression: "zstd" }], () => true],
    ["avro", [{}, { compression: "none" }, { compression: "deflate" }, { compression: "zstd" }], suitsAvro],
    ["parquet", [{}], () => true],
  ])("through %s keeps rows of any schema", (format, choices, suits) =>
    fc.assert(
      fc.asyncProperty(tables.filter(suits), fc.constantFrom(...choices), async ({ fields, rows }, options) => {
        const [path, schema] = [newPath(), schemaFromFields(fields)];
        await fromRows(rows, schema).write[format](path, { ...options, singleFile: true });
        const again = read[format](path, schema, { header: options.header });
        expect(await again.collect()).toEqual(await fromRows(rows, schema).collect());
      }),
      { seed: 6, numRuns: 20 },
    ),
  );

  it.each(["csv", "json", "arrow", "avro"])(
    "through %s keeps many batches, dictionaries, microseconds and intervals",
    async (format) => {
      const rows = await range(40_000)
        .selectExpr(
          "id",
          "if(id % 7 = 0, NULL, 'k' || id % 3) AS k",
          "timestamp_micros(id * 7 - 9) AS t",
          "make_ym_interval(0, cast(id AS INT)) AS ym",
          "make_dt_interval(1, 2, 3, 4.000005) AS dt",
        )
        .cache();
      const path = newPath();
      await rows.where("id % 5 > 0").write[format](path);
      const again = read[format](path, rows.schema);
      expect([await again.count(), await again.intersectAll(rows).count()]).toEqual([32_000, 32_000]);
    },
  );

  it("through CSV keeps awkward text, alone in a row or not", async () => {
    const values = [
      null,
      "",
      " ",
      " a ",
      '"',
      "\\",
      'a\\"b',
      "a,b",
      "a;b",
      "a\r\nb",
      "\r",
      "NULL",
      "\ufeffa",
      "sep=;",
      "#",
      "é😄",
      null,
    ];
    for (const table of [strings(...values), strings(...values).select("s")]) {
      for (const options of [{}, { header: false }, { escape: "\\" }, { delimiter: ";" }, { nullValue: "NULL" }]) {
        const path = newPath();
        await table.write.csv(path, options);
        const { nullValue, ...shared } = options;
        const again = read.csv(path, table.schema, { ...shared, nullValues: nullValue && [nullValue] });
        expect(await again.collect(), JSON.stringify(options)).toEqual(await table.collect());
      }
    }
  });
});

describe("text", () => {
  const row = sql(`SELECT -7 AS i, 1e7 AS d, 0.5F AS f, -0.05BD AS m, true AS b, DATE'2024-02-29' AS day,
    TIMESTAMP'2024-01-02 03:04:05' AS t, TIMESTAMP_NTZ'2024-01-02 03:04:05.000006' AS l, X'FF00' AS bytes, NULL AS z`);

  it("has Spark's spellings, but keeps microseconds and writes binary as Base64", async () => {
    expect(await textOf(row, "csv")).toBe(
      "i,d,f,m,b,day,t,l,bytes,z\n-7,1.0E7,0.5,-0.05,true,2024-02-29,2024-01-02T03:04:05.000Z,2024-01-02T03:04:05.000006,/wA=,\n",
    );
    expect(
      await textOf(row.select("d", "day", "t", "z"), "json", { dateFormat: "d/M/yyyy", timestampFormat: "HH:mm" }),
    ).toBe('{"d":1.0E7,"day":"29/2/2024","t":"03:04"}\n');
  });

  it("spells short doubles as it does any other", () => {
    const write = scalarWriter({ kind: "double" }, { timeZone: "UTC" });
    const short = fc
      .tuple(fc.maxSafeInteger(), fc.nat(15), fc.nat(9))
      .map(([n, digits, scale]) => (n % 10 ** digits) / 10 ** scale);
    fc.assert(
      fc.property(short, (value) => {
        const out = new ByteBuffer();
        write(out, { values: [value] }, 0);
        return out.toString() === formatDouble(value);
      }),
      { seed: 6, numRuns: 3000 },
    );
  });

  it("has no formula for Excel", async () => {
    const table = strings("=1+1", "+1", "-1", "@a", "\t=a", " =a", "＝a", "a=1", "a;b").selectExpr("-n AS `=n`", "s");
    expect(await textOf(table, "csv", { excel: true })).toBe(
      `\ufeff"'=n",s\r\n0,"'=1+1"\r\n-1,"'+1"\r\n-2,"'-1"\r\n-3,"'@a"\r\n-4,"'\t=a"\r\n-5,"' =a"\r\n-6,"'＝a"\r\n-7,a=1\r\n-8,"a;b"\r\n`,
    );
  });

  it("is compressed when a single file's name asks", async () => {
    const path = newPath("a.csv.gz");
    await range(2).write.csv(path, { singleFile: true });
    expect(gunzipSync(readFileSync(path)).toString()).toBe("id\n0\n1\n");
  });
});

it.each([false, true])("apache-arrow reads our IPC (stream: %s)", async (stream) => {
  const path = newPath();
  await sql("SELECT id, array('a', NULL) AS list, NULL AS z FROM range(3)").write.arrow(path, {
    singleFile: true,
    stream,
  });
  const rows = tableFromIPC(readFileSync(path)).toArray();
  expect(rows.map(({ id, list, z }) => [id, [...list], z])).toEqual([0n, 1n, 2n].map((id) => [id, ["a", null], null]));
});

it("LZ4 gives back what it was given, and shrinks what repeats", () => {
  const runs = fc.array(fc.tuple(fc.uint8Array({ maxLength: 300 }), fc.nat(40)), { maxLength: 6 });
  fc.assert(
    fc.property(runs, (parts) => {
      const source = Buffer.concat(parts.flatMap(([bytes, times]) => Array(times).fill(bytes)));
      const target = Buffer.alloc(source.length);
      decompressLz4(compressLz4(source), target);
      return target.equals(source);
    }),
    { seed: 6, numRuns: 200 },
  );
  expect(compressLz4(new Uint8Array(5 << 20)).length).toBeLessThan(30_000);
});

it.each([
  ["csv", "SELECT array(1) AS a", {}, "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE"],
  ["avro", "SELECT map(1, 2) AS a", {}, "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE"],
  ["avro", "SELECT 1 AS `a b`", {}, "INVALID_COLUMN_NAME_AS_PATH"],
  ["json", "SELECT 1 AS a, 2 AS A", {}, "COLUMN_ALREADY_EXISTS"],
  ["csv", "SELECT 1", { compression: "zstd" }, "INVALID_OPTIONS"],
  ["csv", "SELECT 1", { sep: ";" }, "INVALID_OPTIONS"],
  ["csv", "SELECT 1", { mode: "replace" }, "INVALID_OPTIONS"],
  ["csv", "SELECT 1", { mode: "append", singleFile: true }, "INVALID_OPTIONS"],
  ["csv", "SELECT 1 AS a", { partitionBy: "a" }, "ALL_PARTITION_COLUMNS_NOT_ALLOWED"],
  ["csv", "SELECT 1 AS a", { partitionBy: "b" }, "COLUMN_NOT_FOUND"],
  ["json", "SELECT 1, array(1) AS a", { partitionBy: "a" }, "INVALID_PARTITION_COLUMN_DATA_TYPE"],
])("%s refuses %s with %j", async (format, query, options, code) => {
  expect((await failureOf(sql(query).write[format](newPath(), options))).code).toBe(code);
});
