import { callColumn, ColumnNode } from "../../src/column/column.js";
import type { DatasetNode } from "../../src/dataset/dataset.js";
import { readDatum } from "../../src/runtime/columns/datum.js";
import { renderTable } from "../../src/runtime/rows/show.js";
import { columnValues } from "../../src/runtime/rows/to-rows.js";
import { displayDatum } from "../../src/runtime/values/display.js";
import { STRING } from "../../src/schema/data-types.js";

export type Format = "table" | "json" | "csv";

/** A Dataset as text, in pieces. */
export function formatRows(dataset: DatasetNode, format: Format): AsyncIterable<string> {
  return { table, json, csv }[format](dataset);
}

async function* table(dataset: DatasetNode): AsyncGenerator<string> {
  const options = { rows: Infinity, truncate: false, timeZone: dataset.engine.settings.timeZone };
  yield `${renderTable(dataset.schema.fields, await dataset.result().allBatches(), options)}\n`;
}

async function* json(dataset: DatasetNode): AsyncGenerator<string> {
  const row = callColumn("struct", [new ColumnNode({ kind: "star", parts: [] })]);
  const lines = dataset.select(callColumn("to_json", [row, new Map([["ignoreNullFields", "false"]])]));
  for await (const { length, columns } of lines.result().batches()) {
    if (length > 0) yield `${columnValues(columns[0], STRING).join("\n")}\n`;
  }
}

/** Null is an empty field, and the empty string is a quoted one. */
function csvField(text: string): string {
  return text === "" || /[",\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

async function* csv(dataset: DatasetNode): AsyncGenerator<string> {
  const { fields } = dataset.schema;
  const { timeZone } = dataset.engine.settings;
  let text = `${fields.map(({ name }) => csvField(name)).join(",")}\n`;
  for await (const { length, columns } of dataset.result().batches()) {
    for (let row = 0; row < length; row++) {
      const cells = fields.map(({ type }, index) => {
        const datum = readDatum(columns[index], row, type);
        return datum === null ? "" : csvField(displayDatum(datum, type, timeZone, "null"));
      });
      text += `${cells.join(",")}\n`;
    }
    yield text;
    text = "";
  }
  yield text;
}
