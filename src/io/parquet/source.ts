import type { Source } from "../../runtime/source.js";
import type { FileInput } from "../files/list.js";
import { fileReader, fileSource } from "../files/source.js";
import { checkAgainst } from "../options.js";
import { A_BOOLEAN } from "../text/options.js";
import type { ParquetSpec } from "./read/scan.js";

/** How to read Parquet. */
export interface ParquetOptions {
  /** Reads null for a nullable column or field that a file lacks, as when it was added after that file was written. */
  readonly allowMissingColumns?: boolean;
}

/** @internal */
export const reader = /* @__PURE__ */ fileReader<ParquetSpec>(import.meta.url, async function* (spec) {
  yield* (await import("./read/scan.js")).readGroups(spec);
});

/**
 * Parquet files, from a path, a folder, a glob or bytes. Columns are matched by name. Only those that a query uses are
 * read, and only from the row groups that its filters could match.
 *
 * @example
 * await topDestinations({ flights: parquet("flights/") }).collect();
 */
export function parquet(input: FileInput, options: ParquetOptions = {}): Source {
  checkAgainst(options, { allowMissingColumns: A_BOOLEAN });
  return fileSource(input, {
    options: { ...options, format: "parquet" },
    reader,
    plan: async (file, request) => (await import("./read/plan.js")).planFile(file, request, options),
    statistics: async (files, request) => (await import("./read/statistics.js")).tableStatistics(files, request),
  });
}
