import type { Field } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import type { Source } from "../../runtime/source.js";
import { arrow } from "../arrow/source.js";
import { avro } from "../avro/source.js";
import { checkCsvOptions, type CsvOptions } from "../csv/options.js";
import { csv } from "../csv/source.js";
import type { DataFile } from "../files/data-file.js";
import { type FileInput, listFiles } from "../files/list.js";
import { json } from "../json/source.js";
import { parquet } from "../parquet/source.js";
import { checkOptions, oneOf, type TextOptions } from "../text/options.js";
import { TextColumns } from "./column.js";
import { observeCsv } from "./csv.js";
import { formatOf } from "./format.js";
import { JsonShape, observeJson } from "./json.js";
import { TextTests } from "./scalars.js";
import { statedFields } from "./stated.js";

/** How to read a table whose schema is to be found. JSON takes only the options that it shares with CSV. */
export interface InferOptions extends CsvOptions {
  /** By default the first file's extension decides, or else how it starts. */
  readonly format?: "csv" | "json" | "parquet" | "arrow" | "avro";
}

/**
 * Reads the whole of some CSV or JSON, and gives the narrowest schema that holds it with nothing lost, and a source that
 * reads it with that schema. A column is nullable only if a value is missing. Other formats state their own schema.
 */
export async function inferSchema(
  input: FileInput,
  options: InferOptions = {},
): Promise<{ fields: Field[]; source: Source }> {
  const { format: stated, ...given } = options;
  checkOptions({ format: stated } as TextOptions, { format: oneOf("csv", "json", "parquet", "arrow", "avro") });
  checkCsvOptions(given);
  const files = await listFiles(input);
  // What came from a pipe cannot be fetched again.
  if (typeof input === "string" && files[0]?.location.kind === "memory") input = files[0].location.data;
  const first = files.find(({ size }) => size > 0);
  const format = stated ?? (first && (await formatOf(first, given)));
  // Faults are reported when the rows are read, not now as well.
  const quiet = { ...given, onMalformed() {} };
  let found: { fields: Field[]; source: Source };
  if (format === "parquet") {
    // The schema has the columns of all the files.
    const source = parquet(input, { allowMissingColumns: true, ...given });
    found = { fields: await (await import("../parquet/read/infer.js")).inferFields(files), source };
  } else if (format === "arrow" || format === "avro") {
    const source = { arrow, avro }[format](input, { allowMissingColumns: true, ...given });
    const fieldsOf =
      format === "arrow"
        ? (await import("../arrow/ipc-reader.js")).ipcFields
        : (await import("../avro/reader.js")).avroFields;
    found = { fields: await statedFields(files, fieldsOf, source), source };
  } else if (format === "json") {
    const source = json(input, given);
    const shape = new JsonShape();
    for (const file of files) await observeJson(file, shape, quiet);
    found = { fields: shape.fields(), source };
  } else {
    const table = new TextColumns();
    for (const file of files) await observeCsv(file, table, quiet);
    found = {
      fields: table.fields(),
      source: csv(input, table.ragged ? { ...given, allowMissingColumns: true } : given),
    };
  }
  if (found.fields.length === 0) {
    throw new FlintsetError("UNABLE_TO_INFER_SCHEMA", "there are no columns to find a schema from", {
      location: files[0]?.name,
      advice: "Check the path, or give a schema.",
    });
  }
  return { fields: withPartitions(found.fields, files), source: found.source };
}

/** Partition columns come last, and take the place of stored columns of the same name. */
function withPartitions(stored: readonly Field[], files: readonly DataFile[]): Field[] {
  const table = new TextColumns();
  const tests = new TextTests({ timeZone: "UTC" });
  for (const { partition } of files) {
    table.addFile(partition.map(([key]) => key)).forEach((column, index) => {
      const [, value] = partition[index];
      if (value === null) column.hasNull = true;
      else column.values.addText(value, tests);
    });
  }
  if (table.ragged) {
    throw new FlintsetError(
      "CONFLICTING_PARTITION_COLUMN_NAMES",
      "the files are not all in the same kinds of key=value folder",
      {
        advice: "Read each table's folder on its own.",
      },
    );
  }
  const added = table.fields();
  return [
    ...stored.filter(({ name }) => !added.some((field) => field.name.toLowerCase() === name.toLowerCase())),
    ...added,
  ];
}
