import { decodeText } from "../../runtime/columns/bytes.js";
import { isNullAt, type Vector } from "../../runtime/columns/vector.js";
import type { Field } from "../../runtime/data-type.js";
import { type HeadRecord, readHead } from "../csv/head.js";
import { type CsvBody, csvBody, spellingOf } from "../csv/layout.js";
import { isNullWord } from "../csv/nulls.js";
import type { CsvOptions } from "../csv/options.js";
import { readCsv } from "../csv/reader.js";
import type { DataFile } from "../files/data-file.js";
import { pointOf } from "../text/hot.js";
import { MAX_TOKENS } from "../text/tokens.js";
import type { Spelling } from "../text/basic-values.js";
import type { TextColumn, TextColumns } from "./column.js";
import { discoverColumns } from "./csv-header.js";
import { TextTests } from "./scalars.js";

const COMMA = 0x2c;

/** Reads a whole file as strings, and adds what they show to `table`. */
export async function observeCsv(file: DataFile, table: TextColumns, options: CsvOptions): Promise<void> {
  const found = await discoverColumns(file, await readHead(file, options), options);
  if (found === undefined) return;
  const fields = found.names.map((name): Field => ({ name, type: { kind: "string" }, nullable: true }));
  const body = await csvBody(file, { schema: fields, columns: fields, timeZone: "UTC", caseSensitive: false }, options);
  if (body === undefined) return;
  const spelling = inferredSpelling(found.sample, body);
  const observers = table.addFile(found.names).map((column) => observer(column, spelling, options));
  const split = {
    body: { ...body, keepsEmptyRows: false },
    from: body.start,
    to: Infinity,
    fields,
    kept: fields.length,
  };
  for await (const { columns } of readCsv(split, {})) columns.forEach((vector, index) => observers[index](vector));
}

/** Only columns that look numeric or like dates throughout the sample have a say, as only they will when it is read. */
function inferredSpelling(sample: readonly HeadRecord[], { width, dialect, options, spelling }: CsvBody): Spelling {
  const columns = Array.from({ length: width }, (_, field) =>
    sample.map(({ texts }) => texts[field]?.trim() ?? "").filter((text) => /\d/.test(text)),
  );
  const cellsLike = (pattern: RegExp): string[] =>
    columns.filter((texts) => texts.every((text) => pattern.test(text))).flat();
  const shown = spellingOf(
    cellsLike(/^[-−]?\d+(([.\s]\d+)*,\d+|([,\s]\d+)*\.\d+)?$/),
    cellsLike(/^\d\d?[-/.]\d\d?[-/.]\d{4}/),
    dialect,
    options,
    spelling.timeZone,
  );
  // Between commas, a quoted 1,2 is as likely a list.
  const comma = shown.decimalMark === "," && (dialect.delimiter !== COMMA || options.decimalSeparator === ",");
  return { ...shown, decimalMark: comma ? "," : "." };
}

function observer(column: TextColumn, spelling: Spelling, options: CsvOptions): (vector: Vector) => void {
  const tests = new TextTests(spelling);
  const point = pointOf(spelling.decimalMark);
  // A pattern may make a date of plain digits.
  const patterned = (options.dateFormat ?? options.timestampFormat) !== undefined;
  const observe = ({ values, offsets }: Vector, entry: number): void => {
    const [bytes, start, end] = [values as Uint8Array, offsets[entry], offsets[entry + 1]];
    if (!patterned && column.values.addPlainNumber(bytes, start, end, point)) return;
    const text = decodeText(bytes, start, end).trim();
    const absent = options.nullValues === undefined ? text !== "NaN" && isNullWord(bytes, start, end) : start === end;
    if (absent) column.hasNullWord = true;
    else column.values.addText(text, tests);
  };
  // A file has one dictionary for a column, which only grows.
  const seen = new Uint8Array(MAX_TOKENS + 1);
  return (vector) => {
    const { codes } = vector;
    for (let row = 0; row < vector.length; row++) {
      if (isNullAt(vector, row)) column.hasNull = true;
      else if (column.values.onlyString) continue;
      else if (codes === null) observe(vector, row);
      else if (seen[codes[row]] === 0) {
        seen[codes[row]] = 1;
        observe(vector, codes[row]);
      }
    }
  };
}
