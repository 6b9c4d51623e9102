// How Spark and Hive name the files and folders of a table.
import type { DataFile } from "./data-file.js";

export const NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";
export const SUCCESS = "_SUCCESS";

/** Whether a name is a marker, a checksum or unfinished work, such as `_SUCCESS`, `.part-0.crc` or `_temporary`. */
export function isHidden(name: string): boolean {
  return name.startsWith(".") || (name.startsWith("_") && !name.includes("=")) || name.endsWith("._COPYING_");
}

const FORMAT_NAMES = {
  csv: /\.[ctp]sv(\.gz)?$/i,
  json: /\.(json|jsonl|ndjson)(\.gz)?$/i,
  parquet: /\.(parquet|parq|pq)$/i,
  arrow: /\.(arrows?|feather|ipc)$/i,
  avro: /\.avro$/i,
};

export type FileKind = keyof typeof FORMAT_NAMES;

/** What a file's extension says that it holds. */
export function formatOfName(name: string): FileKind | undefined {
  return (Object.keys(FORMAT_NAMES) as FileKind[]).find((format) => FORMAT_NAMES[format].test(name));
}

export function partitionOf(folders: readonly string[]): DataFile["partition"] {
  return folders.flatMap((folder) => {
    const equals = folder.indexOf("=");
    if (equals < 1) return [];
    const value = folder.slice(equals + 1);
    return [[unescapeName(folder.slice(0, equals)), value === NULL_PARTITION ? null : unescapeName(value)] as const];
  });
}

/** Hive escapes single ASCII characters; Arrow and DuckDB escape the bytes of UTF-8 too. */
function unescapeName(name: string): string {
  return name.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}
