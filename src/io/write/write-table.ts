import type { Batch } from "../../runtime/columns/vector.js";
import { type DataType, type Field, typeName } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import type { Progress } from "../../runtime/execution/progress.js";
import { indexOfName } from "../names.js";
import { checkAgainst, type OptionRule } from "../options.js";
import { A_BOOLEAN, A_POSITIVE_COUNT, oneOf } from "../text/options.js";
import type { OutputTable } from "./encoder.js";
import { FolderWriter, throwIfAborted } from "./folder-writer.js";
import { type FormatName, loadFormat } from "./formats.js";
import { openDestination } from "./open-destination.js";
import type { WriteOptions } from "./options.js";
import { PartFiles } from "./part-files.js";
import { escapeKey, Partitioner } from "./partitioner.js";

/** A query whose rows are to be written. */
export interface WrittenQuery extends OutputTable {
  readonly caseSensitive: boolean;
  /** Whether the query chose its partitions, so that each should have its own files. */
  readonly keepsPartitions: boolean;
  run(signal: AbortSignal | undefined, onProgress?: WriteOptions["onProgress"]): AsyncIterable<Progress<Batch>>;
  /** Set where another engine writes some formats itself. It gives undefined for the others. */
  save?(format: string, path: unknown, options: WriteOptions): Promise<void> | undefined;
}

const RULES: Record<keyof WriteOptions, OptionRule> = {
  mode: oneOf("error", "overwrite", "append", "ignore"),
  partitionBy: [
    (value) => [value].flat().every((name) => typeof name === "string"),
    "a column's name or a list of them",
  ],
  singleFile: A_BOOLEAN,
  maxRecordsPerFile: A_POSITIVE_COUNT,
  signal: [(value) => value instanceof AbortSignal, "an AbortSignal"],
  onProgress: [(value) => typeof value === "function", "a function"],
};
const UNFIT_FOR_FOLDERS: readonly DataType["kind"][] = ["array", "map", "struct", "binary", "null"];

export async function writeTable(
  query: WrittenQuery,
  name: FormatName,
  location: unknown,
  options: WriteOptions,
): Promise<void> {
  const {
    mode = "error",
    partitionBy = [],
    singleFile = false,
    maxRecordsPerFile,
    signal,
    onProgress,
    ...encoding
  } = options;
  checkAgainst({ mode, partitionBy, singleFile, maxRecordsPerFile, signal, onProgress }, RULES);
  const path = pathOf(location);
  checkNames(query);
  const keys = partitionColumns(query, [partitionBy].flat());
  if (singleFile && (mode === "append" || keys.length > 0 || maxRecordsPerFile !== undefined)) {
    throw new FlintsetError(
      "INVALID_OPTIONS",
      "a single file cannot be appended to, partitioned or limited in its rows",
      {
        advice: "Leave out singleFile, to write a folder.",
      },
    );
  }
  const stored = query.fields.filter((_, column) => !keys.includes(column));
  const implied = singleFile && /\.gz$/i.test(path) && (name === "csv" || name === "json") && { compression: "gzip" };
  const given = Object.fromEntries(Object.entries(encoding).filter(([, value]) => value !== undefined));
  const format = (await loadFormat(name))({ fields: stored, timeZone: query.timeZone }, { ...implied, ...given });

  throwIfAborted(signal);
  const folderKeys = keys.map((column) => escapeKey(query.fields[column].name));
  const destination = await openDestination(path, {
    mode,
    singleFile,
    partitionBy: folderKeys,
    extension: format.extension,
  });
  if (destination === undefined) return;
  const files = new PartFiles(destination, format, stored, singleFile ? undefined : { maxRecordsPerFile });
  const writer = new FolderWriter(files, keys.length > 0 ? new Partitioner(query, keys) : undefined, signal);
  try {
    for await (const { partition, pieces } of query.run(signal, onProgress)) {
      if (query.keepsPartitions && !singleFile) await writer.startPart(partition);
      for (const { batch } of pieces) await writer.write(batch);
    }
    await writer.end();
    throwIfAborted(signal);
    await destination.commit();
  } catch (error) {
    await destination.abort();
    throw error;
  } finally {
    writer.release();
  }
}

function pathOf(location: unknown): string {
  const path = location instanceof URL ? location.href : location;
  if (typeof path === "string" && path !== "") return path;
  throw new FlintsetError(
    "INVALID_PATH",
    `${path === "" ? "an empty string" : String(path)} is not a place to write to`,
    {
      advice: "Give a path or a URL.",
    },
  );
}

function checkNames({ fields, caseSensitive }: WrittenQuery): void {
  if (fields.length === 0) {
    throw new FlintsetError("EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE", "there are no columns to write", {
      advice: "Select at least one.",
    });
  }
  const names = new Set<string>();
  for (const { name } of fields) {
    if (names.size < names.add(caseSensitive ? name : name.toLowerCase()).size) continue;
    throw new FlintsetError("COLUMN_ALREADY_EXISTS", `there are two columns called '${name}' to write`, {
      advice: "Rename or drop one.",
    });
  }
}

function partitionColumns({ fields, caseSensitive }: WrittenQuery, names: readonly string[]): number[] {
  const all = fields.map(({ name }) => name);
  const keys = names.map((name) => indexOfName(all, name, caseSensitive, { holder: "the table to write", path: name }));
  keys.forEach((column, at) => checkKey(fields[column], keys.indexOf(column) < at));
  if (keys.length < fields.length) return keys;
  throw new FlintsetError("ALL_PARTITION_COLUMNS_NOT_ALLOWED", "every column is a partition column", {
    advice: "Leave one for the files to hold.",
  });
}

function checkKey({ name, type }: Field, isRepeated: boolean): void {
  if (isRepeated)
    throw new FlintsetError("COLUMN_ALREADY_EXISTS", `partitionBy names '${name}' twice`, { advice: "Name it once." });
  if (name === "" || UNFIT_FOR_FOLDERS.includes(type.kind)) {
    throw new FlintsetError(
      "INVALID_PARTITION_COLUMN_DATA_TYPE",
      `column '${name}' of type ${typeName(type)} cannot name a folder`,
      {
        advice: "Partition by a named column of strings, numbers, booleans, dates or timestamps.",
      },
    );
  }
}
