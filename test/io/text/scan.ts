import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect } from "vitest";
import { FlintsetError } from "../../../src/runtime/errors.js";
import { columnValues } from "../../../src/runtime/rows/to-rows.js";
import { planScan } from "../../../src/runtime/source.js";
import { parseSchema } from "../../../src/schema/ddl.js";

export const SHARED_DATA = fileURLToPath(new URL("../../../../shared/data", import.meta.url));

export const bytesOf = (text) => new TextEncoder().encode(text);

/** Reads a source as the engine does, with every split but the first guessing its start. */
export async function scan(source, schema, { columns, timeZone = "UTC", caseSensitive = false, stats = {} } = {}) {
  const fields = typeof schema === "string" ? parseSchema(schema) : schema;
  const wanted = columns?.map((name) => fields.find((field) => field.name === name)) ?? fields;
  const splits = await source[planScan]({ schema: fields, columns: wanted, timeZone, caseSensitive });
  Object.assign(stats, { splits: splits.length, rereads: 0 });
  const rows = [];
  let end;
  for (const split of splits) {
    let result = await readSplit(split, {}, wanted);
    if (split.continues && result.cursor.start !== end) {
      stats.rereads++;
      result = await readSplit(split, { start: end }, wanted);
    }
    if (result.error) throw result.error;
    for (const row of result.rows) rows.push(row);
    end = result.cursor.end;
  }
  return rows;
}

async function readSplit({ reader, spec }, cursor, fields) {
  const rows = [];
  try {
    for await (const batch of reader.read(reader.module ? structuredClone(spec) : spec, cursor)) {
      const values = fields.map((field, index) => columnValues(batch.columns[index], field.type));
      for (let row = 0; row < batch.length; row++) rows.push(values.map((column) => column[row]));
    }
    return { rows, cursor };
  } catch (error) {
    return { error, cursor };
  }
}

export async function failureOf(promise) {
  const error = await promise.then(
    (rows) => rows,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(FlintsetError);
  return error;
}

/** Gives a function that writes files, by relative path, into a new folder that is removed after the tests. */
export function scratchFolders() {
  const root = mkdtempSync(join(tmpdir(), "flintset-io-"));
  afterAll(() => rmSync(root, { recursive: true }));
  return (files) => {
    const folder = mkdtempSync(join(root, "t"));
    for (const [name, contents] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), contents);
    }
    return folder;
  };
}
