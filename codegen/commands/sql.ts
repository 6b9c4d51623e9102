import type { DatasetNode } from "../../src/dataset/dataset.js";
import { createEngineSession } from "../../src/dataset/session.js";
import { formatOfName } from "../../src/io/files/layout.js";
import { openDestination } from "../../src/io/write/open-destination.js";
import type { ActionOptions } from "../../src/query/result.js";
import { FlintsetError } from "../../src/runtime/errors.js";
import { encodeRows, type Format } from "./formats.js";
import { ProgressBar } from "./progress-bar.js";

export interface SqlOptions {
  readonly table?: readonly string[];
  readonly format?: Format;
  readonly out?: string;
}

export async function sql(text: string, { table = [], format, out }: SqlOptions): Promise<void> {
  format ??= out === undefined || /\.txt$/i.test(out) ? "table" : formatOfName(out);
  if (!format)
    throw invalid(
      `the name ${out} does not say what to write`,
      "Add --format table, json, csv, parquet, arrow or avro.",
    );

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

  const dataset = session.sql(text);
  const bar = new ProgressBar();
  const action = { onProgress: bar.update };
  try {
    if (out !== undefined) await save(dataset, format, out, action);
    else await encodeRows(dataset, format, false, (bytes) => (bar.erase(), print(bytes)), action);
  } finally {
    bar.erase();
  }
}

async function save(dataset: DatasetNode, format: Format, out: string, action: ActionOptions): Promise<void> {
  // This leaves what was there if the query fails, and lets a query replace its own input.
  const destination = (await openDestination(out, {
    mode: "overwrite",
    singleFile: true,
    partitionBy: [],
    extension: "",
  }))!;
  try {
    const sink = await destination.create("");
    await encodeRows(dataset, format, /\.gz$/i.test(out), (bytes) => sink.write(bytes), action);
    await sink.close();
    await destination.commit();
  } catch (error) {
    await destination.abort();
    throw error;
  }
}

/** A failure reaches the stream's own listener. */
function print(bytes: Uint8Array): Promise<void> {
  return new Promise((done) => process.stdout.write(bytes, () => done()));
}

function invalid(problem: string, advice: string): FlintsetError {
  return new FlintsetError("INVALID_ARGUMENT", problem, { advice });
}
