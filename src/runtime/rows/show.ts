import { encodeText } from "../columns/bytes.js";
import { type Datum, readDatum } from "../columns/datum.js";
import type { Batch } from "../columns/vector.js";
import type { Field } from "../data-type.js";
import { displayDatum } from "../values/display.js";
import { displayWidth, escapeControls } from "./terminal-text.js";

export interface TableOptions {
  readonly rows: number;
  /** The most characters in a cell. `true` is 20; `false` and 0 set no limit, and align cells to the left. */
  readonly truncate: number | boolean;
  readonly timeZone: string;
}

const DEFAULT_TRUNCATE = 20;
const NARROWEST = 3;

/** The table that Spark's `show` prints, with no line break at its end. A row beyond `rows` tells that there are more. */
export function renderTable(fields: readonly Field[], batches: readonly Batch[], options: TableOptions): string {
  const { rows, timeZone } = options;
  const limit = options.truncate === true ? DEFAULT_TRUNCATE : Number(options.truncate);
  const table = [fields.map((field) => escapeControls(field.name))];
  for (const { length, columns } of batches) {
    for (let row = 0; row < length && table.length <= rows; row++) {
      const cells = fields.map(({ type }, at) =>
        displayDatum(withHexBinary(readDatum(columns[at], row, type)), type, timeZone, "NULL"),
      );
      table.push(cells.map((cell) => shorten(escapeControls(cell), limit)));
    }
  }

  const widths = fields.map((_, at) => table.reduce((most, row) => Math.max(most, displayWidth(row[at])), NARROWEST));
  const rule = `+${widths.map((width) => "-".repeat(width)).join("+")}+`;
  const [header, ...body] = table.map((row) => {
    const cells = row.map((cell, at) => {
      const padding = " ".repeat(widths[at] - displayWidth(cell));
      return limit > 0 ? padding + cell : cell + padding;
    });
    return `|${cells.join("|")}|`;
  });
  const hasMore = batches.reduce((count, batch) => count + batch.length, 0) > rows;
  const footer = hasMore ? [`only showing top ${rows} ${rows === 1 ? "row" : "rows"}`] : [];
  return [rule, header, rule, ...body, rule, ...footer].join("\n");
}

/** A cast to a string reads binary as text, where `show` prints `[0A FF]`. */
function withHexBinary(datum: Datum): Datum {
  if (Array.isArray(datum)) return datum.map(withHexBinary);
  if (!(datum instanceof Uint8Array)) return datum;
  return encodeText(`[${Array.from(datum, (byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join(" ")}]`);
}

function shorten(text: string, limit: number): string {
  if (limit <= 0 || text.length <= limit) return text;
  const dots = limit > "...".length ? "..." : "";
  return text.slice(0, limit - dots.length).replace(/\p{Surrogate}$/u, "") + dots;
}
