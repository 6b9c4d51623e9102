// Whether what is at a path may be replaced or added to. Paths are of files, from the table's folder, with `/` between names.
import { FlintsetError } from "../../runtime/errors.js";
import { WORK_PREFIX } from "../files/displaced.js";
import { formatOfName, isHidden } from "../files/layout.js";
import type { WriteIntent } from "./destination.js";

/** What Spark, Hadoop, Databricks and file browsers leave in a table's folder. */
const MARKER =
  /^(_SUCCESS|_metadata|_common_metadata|_temporary|_(started|committed)_.*|\..*\.crc|\.spark-staging.*|\.DS_Store)$/;
/** The names that Spark, Arrow, DuckDB and Hive give to part files. */
const PART = /^(part-(r-)?\d|data_\d+\.|\d{6}_\d)/;

export function notATable(path: string, mode: string, reason: string): FlintsetError {
  return new FlintsetError(
    "UNSUPPORTED_OVERWRITE.PATH",
    `will not ${mode === "append" ? "append to" : "overwrite"} '${path}', since ${reason}`,
    {
      advice: "Give the table a folder of its own. If this one should go, remove it yourself first.",
    },
  );
}

/** `isMarked` says that the folder has `_SUCCESS`. */
export function checkExistingFiles(
  path: string,
  files: Iterable<string>,
  isMarked: boolean,
  intent: WriteIntent,
): void {
  for (const file of files) {
    const names = file.split("/");
    const hidden = names.find(isHidden);
    if (hidden !== undefined && (MARKER.test(hidden) || hidden.startsWith(WORK_PREFIX))) continue;
    const name = names.pop()!;
    const isData = PART.test(name) || formatOfName(name) !== undefined;
    // Files that a person named may well be unrelated tables, unless a marker or a partition shows otherwise.
    const isDisposable = intent.mode === "append" || isMarked || names.length > 0 || PART.test(name);
    if (hidden !== undefined || !isData || !isDisposable || !names.every((folder) => folder.indexOf("=") > 0)) {
      throw notATable(path, intent.mode, `it holds '${file}', which is no part file of a table`);
    }
    if (intent.mode === "append") checkAlike(path, names, name, intent);
  }
}

function checkAlike(
  path: string,
  folders: readonly string[],
  name: string,
  { partitionBy, extension }: WriteIntent,
): void {
  const keys = folders.map((folder) => folder.slice(0, folder.indexOf("=")));
  if (keys.join("/") !== partitionBy.join("/")) {
    const listed = (names: readonly string[]): string => names.join(", ") || "nothing";
    throw new FlintsetError(
      "CONFLICTING_PARTITION_COLUMN_NAMES",
      `'${path}' is partitioned by ${listed(keys)}, and the new rows by ${listed(partitionBy)}`,
      {
        advice: "Give the same partitionBy.",
      },
    );
  }
  const [old, added] = [formatOfName(name), formatOfName(extension)];
  if (old !== undefined && old !== added) {
    throw new FlintsetError("INVALID_OPTIONS", `'${path}' holds ${old} files, so ${added} cannot be added to it`, {
      advice: `Use write.${old}.`,
    });
  }
}
