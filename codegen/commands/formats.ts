import type { DatasetNode } from "../../src/dataset/dataset.js";
import type { FileKind } from "../../src/io/files/layout.js";
import type { Emit } from "../../src/io/write/encoder.js";
import { loadFormat } from "../../src/io/write/formats.js";
import type { ActionOptions } from "../../src/query/result.js";
import { encodeText } from "../../src/runtime/columns/bytes.js";
import { isNested } from "../../src/runtime/data-type.js";
import { renderTable } from "../../src/runtime/rows/show.js";

export type Format = "table" | FileKind;

/** Gives a Dataset's rows to `emit` as the bytes of one file. Only CSV and JSON heed `gzip`. */
export async function encodeRows(
  dataset: DatasetNode,
  format: Format,
  gzip: boolean,
  emit: Emit,
  action: ActionOptions,
): Promise<void> {
  const { timeZone } = dataset.engine.settings;
  if (format === "table") {
    const table = renderTable(dataset.schema.fields, await dataset.result().allBatches(action), {
      rows: Infinity,
      truncate: false,
      timeZone,
    });
    return emit(encodeText(`${table}\n`));
  }
  const written = format === "csv" ? flattened(dataset) : dataset;
  const compression = gzip ? "gzip" : undefined;
  const options =
    format === "json" ? { compression, ignoreNullFields: false } : format === "csv" ? { compression } : {};
  const encoder = (await loadFormat(format))({ fields: written.schema.fields, timeZone }, options).encoder(emit);
  for await (const batch of written.result().batches(action)) if (batch.length > 0) await encoder.write(batch);
  await encoder.end();
}

/** Nested values become JSON text. Columns go by position, since their names need not differ. */
function flattened(dataset: DatasetNode): DatasetNode {
  const { fields } = dataset.schema;
  if (!fields.some(({ type }) => isNested(type))) return dataset;
  return dataset
    .toDF(...fields.map((_, at) => `c${at}`))
    .selectExpr(...fields.map(({ type }, at) => (isNested(type) ? `to_json(c${at})` : `c${at}`)))
    .toDF(...dataset.columns);
}
