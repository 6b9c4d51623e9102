import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { inferSchema } from "../../../src/io/infer/infer.js";
import { parquetFormat } from "../../../src/io/parquet/encoder.js";
import { parquet } from "../../../src/io/parquet/source.js";
import { parseSchema } from "../../../src/schema/ddl.js";
import { failureOf } from "../text/scan.js";
import { anyTyped, datumOf, named } from "./arbitraries.js";
import { datumsOf, splitsOf } from "./digest.js";
import { encode } from "./encode.js";

const count = (length, make) => Array.from({ length }, (_, row) => make(row));

describe("what is written", () => {
  it("reads back, for any type, codec and grouping", async () => {
    const table = fc.array(anyTyped, { minLength: 1, maxLength: 3 }).chain((members) =>
      fc.record({
        fields: fc.constant(named(members)),
        rows: fc.array(fc.tuple(...members.map(datumOf)), { maxLength: 12 }),
        repeats: fc.constantFrom(1, 3, 20),
        options: fc.record({
          compression: fc.constantFrom("snappy", "gzip", "zstd", "none"),
          rowGroupRows: fc.constantFrom(13, 1000),
          batchRows: fc.constantFrom(5, 1000),
        }),
      }),
    );
    await fc.assert(
      fc.asyncProperty(table, async ({ fields, rows, repeats, options }) => {
        const columns = fields.map((_, at) => rows.flatMap((row) => count(repeats, () => row[at])));
        expect(await datumsOf(parquet(await encode(fields, columns, options)), fields)).toEqual(columns);
      }),
      { seed: 1, numRuns: 80 },
    );
  });

  it("reads back across pages and batches", async () => {
    const fields = parseSchema("id INT NOT NULL, late DOUBLE, tag STRING, text STRING, items ARRAY<SMALLINT>");
    const columns = [
      (row) => (row * 7919) % 3001,
      (row) => (row > 35_000 && row % 3 === 0 ? null : row),
      (row) => (row % 11 === 0 ? null : `tag ${row % 300}`),
      (row) => `${row}`.padEnd(30),
      (row) => (row % 13 === 0 ? null : count(row === 20_000 ? 40_000 : row % 3, (at) => at % 100)),
    ].map((make) => count(40_000, make));
    const read = await datumsOf(parquet(await encode(fields, columns, { batchRows: 9999 })), fields);
    expect(JSON.stringify(read) === JSON.stringify(columns)).toBe(true);
  });

  it("keeps field metadata, and the types that Parquet has no name for", async () => {
    const fields = parseSchema(
      "a TIMESTAMP_NTZ NOT NULL, b INTERVAL HOUR TO MINUTE, c MAP<STRING, ARRAY<INTERVAL YEAR>>, d VOID, e STRUCT<f: TINYINT>",
    );
    const noted = (field) => ({ ...field, metadata: { comment: "né", sizes: [1, 2] } });
    fields[4] = noted({ ...fields[4], type: { kind: "struct", fields: fields[4].type.fields.map(noted) } });
    const columns = [[1n], [60_000_000n], [[["k", [12]]]], [null], [[1]]];
    const found = await inferSchema(await encode(fields, columns));
    expect(found.fields).toEqual(fields);
    expect(await datumsOf(found.source, fields)).toEqual(columns);
  });

  it("has a dictionary of repeated strings, which all of a row group's batches share", async () => {
    const fields = parseSchema("tag STRING");
    const file = await encode(fields, [count(20_000, (row) => `a long name ${row % 4}`)], { compression: "none" });
    expect(file.length).toBeLessThan(20_000 / 4 + 1000);
    const [{ reader, spec }] = await splitsOf(parquet(file), fields);
    const offsets = [];
    for await (const batch of reader.read(spec, {})) offsets.push(batch.columns[0].offsets);
    expect(offsets.map(({ length }) => length)).toEqual([5, 5]);
    expect(offsets[1]).toBe(offsets[0]);
  });

  it("is refused when it could not be read back", async () => {
    const format = (fields, options) => () => parquetFormat({ fields, timeZone: "UTC" }, options);
    const empty = [{ name: "s", type: { kind: "struct", fields: [] }, nullable: true }];
    expect(format(empty, {})).toThrow("column 's', which has a struct with no fields");
    expect(format(parseSchema("a INT"), { compression: "lzo" })).toThrow("'compression' must be");
    expect(format(parseSchema("a INT"), { rowGroupRows: 0 })).toThrow("'rowGroupRows' must be");
    expect((await failureOf(encode(parseSchema("a INT NOT NULL"), [[null]]))).code).toBe("NOT_NULL_ASSERT_VIOLATION");
  });
});
