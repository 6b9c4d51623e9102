import { once } from "node:events";
import { rename, rm, writeFile } from "node:fs/promises";
import { statSync } from "node:fs";
import { extname } from "node:path";
import { createEngineSession } from "../../src/dataset/session.js";
import { FlintsetError } from "../../src/runtime/errors.js";
import { type Format, formatRows } from "./formats.js";

export interface SqlOptions {
  readonly table?: readonly string[];
  readonly format?: Format;
  readonly out?: string;
}

const FORMATS_BY_EXTENSION = new Map<string, Format>([
  [".csv", "csv"],
  [".json", "json"],
  [".jsonl", "json"],
  [".ndjson", "json"],
  [".txt", "table"],
]);

export async function sql(text: string, { table = [], format, out }: SqlOptions): Promise<void> {
  format ??= out === undefined ? "table" : FORMATS_BY_EXTENSION.get(extname(out).toLowerCase());
  if (!format) throw invalid(`the name ${out} does not say what to write`, "Add --format table, json or csv.");

  const session = createEngineSession();
  const names = new Set<string>();
  for (const option of table) {
    const [, name, path] = /^([^=]+)=(.+)$/s.exec(option) ?? [];
    if (!name) throw invalid(`--table ${option} is not of the form name=path`, "Write it as --table sales=sales.csv.");
    if (names.has(name.toLowerCase()))
      throw invalid(`there are two tables called '${name}'`, "Use a glob for several files.");
    names.add(name.toLowerCase());
    (await session.read.infer(path)).createOrReplaceTempView(name);
  }

  const chunks = formatRows(session.sql(text), format);
  if (out !== undefined) return writeWhole(out, chunks);
  for await (const chunk of chunks) {
    if (!process.stdout.write(chunk)) await once(process.stdout, "drain");
  }
}

/** Leaves what was there if the query fails, and lets a query replace its own input. */
async function writeWhole(path: string, chunks: AsyncIterable<string>): Promise<void> {
  const existing = statSync(path, { throwIfNoEntry: false });
  // A pipe or a device must be written to, and not replaced.
  if (existing && !existing.isFile()) return writeFile(path, chunks);
  const partial = `${path}.${process.pid}.partial`;
  try {
    await writeFile(partial, chunks, { mode: existing?.mode });
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}

function invalid(problem: string, advice: string): FlintsetError {
  return new FlintsetError("INVALID_ARGUMENT", problem, { advice });
}
