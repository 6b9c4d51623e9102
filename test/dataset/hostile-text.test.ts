import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { createSession, fromRows, read, schema, sql, t } from "flintset";
import { afterAll, expect, test } from "vitest";
import { countMatches, entriesOf, hostileText, matchCounted, PIECES } from "../support/hostile-text.js";

const folder = mkdtempSync(join(tmpdir(), "flintset-hostile-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** Tries each piece alone, and then random ones together. */
function holdsForAny(check) {
  const examples = PIECES.map((piece) => [piece, piece]);
  return fc.assert(fc.asyncProperty(hostileText, hostileText, check), { seed: 11, examples, numRuns: 50 });
}

const rowsOf = async (dataset) => (await dataset.collect()).map(entriesOf);
const tableOf = (name, value) => fromRows([{ n: 1, [name]: value }], schema({ n: t.int, [name]: t.string }));

test("names and literals stay data in builders", () =>
  holdsForAny(async (name, value) => {
    expect(await rowsOf(countMatches(createSession(), name, value))).toEqual([matchCounted(name, value)]);
  }));

test("and in SQL", () =>
  holdsForAny(async (name, value) => {
    const [id, text] = [`\`${name.replaceAll("`", "``")}\``, `'${value.replace(/['\\]/g, "\\$&")}'`];
    const statement = `SELECT ${id}.${id}, count(*) AS count, struct(${id}.${id}) AS nested
      FROM ${id} WHERE ${id} = ${text} AND ${id} = :value GROUP BY ${id}`;
    const rows = await rowsOf(sql(statement, { [name]: tableOf(name, value) }, { value }));
    expect(rows).toEqual([matchCounted(name, value)]);
  }));

test.each(["csv", "json", "parquet", "arrow"])("and in %s files", (format) =>
  holdsForAny(async (name, value) => {
    const [table, path] = [tableOf(name, value), join(folder, format)];
    await table.write[format](path, { mode: "overwrite" });
    expect(await rowsOf(read[format](path, table.schema))).toEqual(await rowsOf(table));
  }),
);

test("and in Avro files, whose format allows only plain names", () =>
  holdsForAny(async (name, value) => {
    const path = join(folder, "avro");
    const isPlain = /^[\p{L}_][\p{L}\d_]*$/u.test(name);
    if (!isPlain)
      await expect(tableOf(name, value).write.avro(path, { mode: "overwrite" })).rejects.toThrow("Avro cannot hold");
    const table = tableOf(isPlain ? name : "plain", value);
    await table.write.avro(path, { mode: "overwrite" });
    expect(await rowsOf(read.avro(path, table.schema))).toEqual(await rowsOf(table));
  }));

test("and in the folders of a partitioned table", () =>
  holdsForAny(async (name, value) => {
    const [table, path] = [tableOf(name, value), join(folder, "partitioned")];
    await table.write.json(path, { mode: "overwrite", partitionBy: [name] });
    expect(await rowsOf(read.json(path, table.schema))).toEqual(await rowsOf(table));
  }));
