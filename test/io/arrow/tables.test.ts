import { execFileSync } from "node:child_process";
import { makeData, Table, tableFromArrays, tableFromIPC, tableToIPC, Vector, vectorFromArray } from "apache-arrow";
import * as types from "apache-arrow";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { arrow } from "../../../src/io/arrow/source.js";
import { arrowTableSource, isArrowTable } from "../../../src/io/arrow/table.js";
import { toArrowTable } from "../../../src/io/arrow/to-arrow.js";
import { fieldsOfArrow } from "../../../src/io/arrow/types.js";
import { rowsSource } from "../../../src/io/rows/source.js";
import { vectorOf } from "../../../src/runtime/columns/datum.js";
import { parseSchema } from "../../../src/schema/ddl.js";
import { tables } from "../../runtime/rows/arbitraries.js";
import { rowsOfSplit, scan, splitsOf } from "../rows/scan.js";

async function batchesOf(source, fields) {
  return (await splitsOf(source, fields)).flatMap(({ reader, spec }) => [...reader.read(spec, {})]);
}

/** Reads each split as a worker would receive it. */
async function scanClones(source, fields) {
  const splits = await splitsOf(source, fields);
  const parts = splits.map(({ reader, spec }) => rowsOfSplit({ reader, spec: structuredClone(spec) }, fields));
  return (await Promise.all(parts)).flat();
}

describe("Arrow tables", () => {
  it("keep the rows of any nested schema, whole, sliced, cloned and through IPC", () =>
    fc.assert(
      fc.asyncProperty(tables, fc.nat(9), async ({ fields, rows }, cut) => {
        const table = await toArrowTable(fields, await batchesOf(rowsSource(rows, 2), fields));
        expect(await scan(arrowTableSource(table), fields)).toEqual(rows);
        expect(await scan(arrow(tableToIPC(table, cut % 2 ? "file" : "stream")), fields)).toEqual(rows);
        if (cut < rows.length)
          expect(await scanClones(arrowTableSource(table.slice(cut)), fields)).toEqual(rows.slice(cut));
      }),
      { seed: 3, numRuns: 120 },
    ));

  it("are written so that apache-arrow reads the same values", async () => {
    const fields = parseSchema(
      "n LONG NOT NULL COMMENT 'count', d DECIMAL(5,2), tags ARRAY<STRING>, ok BOOLEAN, at TIMESTAMP",
    );
    const rows = [{ n: -(2 ** 40), d: "-1.50", tags: ["é", null], ok: true, at: new Date(-1) }, { n: 1 }];
    const table = tableFromIPC(tableToIPC(await toArrowTable(fields, await batchesOf(rowsSource(rows), fields))));
    const { n, d, tags, ok, at } = table.get(0);
    expect([n, String(d), [...tags], ok, at]).toEqual([-(2n ** 40n), "-150", ["é", null], true, -1]);
    expect(table.get(1).toArray()).toEqual([1n, null, null, null, null]);
    expect(fieldsOfArrow(table)).toMatchObject([{ ...fields[0], type: { kind: "bigint" } }, ...fields.slice(1)]);
  });

  it("are written from dictionaries, and from lists that do not start at zero", async () => {
    const fields = parseSchema("word STRING, list ARRAY<BOOLEAN>");
    const words = { ...vectorOf(fields[0].type, ["a", "b"]), codes: Int32Array.of(1, 1) };
    const lists = vectorOf(fields[1].type, [[true], [null, false], [true]]);
    const columns = [words, { ...lists, length: 2, offsets: lists.offsets.subarray(1) }];
    expect(await scan(arrow(tableToIPC(await toArrowTable(fields, [{ length: 2, columns }]))), fields)).toEqual([
      { word: "b", list: [null, false] },
      { word: "b", list: [true] },
    ]);
  });

  it("are read in place, with dictionaries kept", async () => {
    const table = tableFromArrays({ x: Float64Array.of(1, 2, 3), word: ["a", "b", "a"] });
    const [{ columns }] = await batchesOf(arrowTableSource(table), fieldsOfArrow(table));
    expect(columns[0].values.buffer).toBe(table.getChild("x").data[0].values.buffer);
    expect([...columns[1].codes]).toEqual([0, 1, 0]);
  });

  it("send a worker only its own rows, and any error in them", async () => {
    const table = tableFromArrays({ n: Float64Array.from({ length: 300_000 }, (_, n) => (n === 299_999 ? 0.5 : n)) });
    const splits = await splitsOf(arrowTableSource(table), parseSchema("n DOUBLE"));
    const { batches } = structuredClone(splits[1].spec).copied;
    expect(batches.map(({ columns }) => columns[0].values.buffer.byteLength / 8)).toEqual(
      batches.map(({ length }) => length),
    );
    const fields = parseSchema("n INT");
    const { reader, spec } = (await splitsOf(arrowTableSource(table), fields))[1];
    expect(() => [...reader.read(structuredClone(spec), {})]).toThrow("at index 299999 of the Arrow table");
  });

  it("may hold anything under a null", async () => {
    const type = new types.Struct([new types.Field("x", new types.Float64())]);
    const child = vectorFromArray([0.5, null, 2], new types.Float64()).data[0];
    const data = makeData({ type, length: 3, nullBitmap: Uint8Array.of(0b100), children: [child] });
    const rows = await scan(
      arrowTableSource(new Table({ s: new Vector([data]) })),
      parseSchema("s STRUCT<x: INT NOT NULL>"),
    );
    expect(rows).toEqual([{ s: null }, { s: null }, { s: { x: 2 } }]);
  });

  it("are told from other values", () =>
    expect([new Table(), [], null, { batches: [] }].map(isArrowTable)).toEqual([true, false, false, false]));

  it("need no code generation", () => {
    const dist = new URL("../../../dist/src/io/arrow/", import.meta.url);
    const script = `
      import { arrow } from "${dist}source.js";
      import { toArrowTable } from "${dist}to-arrow.js";
      const columns = [{ name: "word", type: { kind: "string" }, nullable: true }];
      const source = arrow("${new URL("fixtures/dictionaries.arrows", import.meta.url)}");
      const [{ reader, spec }] = await source[Symbol.for("flintset.planScan")]({ schema: columns, columns });
      for await (const batch of reader.read(spec, {})) console.log((await toArrowTable(columns, [batch])).get(1).word);`;
    const flags = ["--disallow-code-generation-from-strings", "--input-type=module", "-e", script];
    expect(String(execFileSync(process.execPath, flags))).toBe("a\n");
  });
});

it("refuses strings that are not UTF-8, unless a null hides them or they are declared binary", async () => {
  // The bytes of é are whole, but they are cut between two rows.
  const parts = {
    type: new types.Utf8(),
    length: 3,
    valueOffsets: Int32Array.of(0, 1, 2, 3),
    data: Uint8Array.of(0x61, 0xc3, 0xa9),
  };
  const sourceOf = (more) => arrowTableSource(new Table({ s: new Vector([makeData({ ...parts, ...more })]) }));
  await expect(scan(sourceOf({}), parseSchema("s STRING"))).rejects.toMatchObject({
    code: "MALFORMED_CHARACTER_CODING",
    location: "index 1 of the Arrow table",
  });
  expect(await scan(sourceOf({}), parseSchema("s BINARY"))).toHaveLength(3);
  expect(await scan(sourceOf({ nullCount: 2, nullBitmap: Uint8Array.of(1) }), parseSchema("s STRING"))).toHaveLength(3);
});
