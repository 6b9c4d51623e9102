import { ByteBuffer } from "../../runtime/columns/bytes.js";
import type { Field } from "../../runtime/data-type.js";
import type { Batch } from "../../runtime/columns/vector.js";
import type { Appender } from "../../runtime/json/reader.js";
import type { Cursor } from "../../runtime/source.js";
import { fileReader } from "../files/source.js";
import type { CellFormat, CellReader, Complain } from "../text/cells.js";
import { readText, type TextSplit } from "../text/read.js";
import { type ValueReaders, valueReaders } from "../text/value-readers.js";
import type { CsvBody } from "./layout.js";
import { isAnyOf, isNullWord } from "./nulls.js";
import { unquote } from "./records.js";
import { CsvScanner } from "./scanner.js";

export const reader = /* @__PURE__ */ fileReader(import.meta.url, readCsv);

export async function* readCsv(split: TextSplit<CsvBody>, cursor: Cursor): AsyncGenerator<Batch> {
  const format = csvCells(split, await valueReaders(split.fields, split.body.spelling));
  yield* readText(split, cursor, format, (cells) => new CsvScanner(split.body, cells));
}

function csvCells({ body, fields }: TextSplit<CsvBody>, { appender, plainReader }: ValueReaders): CellFormat {
  const { nullValues = [] } = body.options;
  const missing = new Set(fields.filter((_, column) => body.places[column] < 0));
  const { quote, escape } = body.dialect;
  return {
    reader: (field, complain) =>
      missing.has(field)
        ? (builder) => builder.appendNull()
        : cellReader(field, appender(field.type, body.spelling), body, complain),
    // Any quote inside a quoted field comes with an escape, unless the two differ.
    quoting: escape === quote ? { quote, escape, bare: nullValues.every((text) => text === "") } : undefined,
    plainValues: !nullValues.some((text) => /\d|true|false/i.test(text)),
    plainReader: (type) => plainReader(type, body.spelling, quote),
  };
}

function cellReader(field: Field, append: Appender, { options, dialect }: CsvBody, complain: Complain): CellReader {
  const isText = field.type.kind === "string" || field.type.kind === "binary";
  const isNull = isAnyOf(options.nullValues ?? [""]);
  const unquoted = new ByteBuffer();
  return (builder, bytes, at, end) => {
    let start = at;
    const quoted = start < end && bytes[start] === dialect.quote;
    if (quoted) {
      ({ bytes, length: end } = unquote(bytes, start, end, dialect, unquoted));
      start = 0;
    }
    const stated = !(quoted && isText) && (isNull(bytes, start, end) || (start === end && !isText));
    if (!stated && append(builder, bytes, start, end)) return;
    const absent = stated || (!isText && options.nullValues === undefined && isNullWord(bytes, start, end));
    if (!absent) complain({ typed: field, value: bytes.slice(start, end) }, field.name, field.nullable, at);
    else if (!field.nullable) {
      const hint = isText ? "To read empty fields as empty strings, set nullValues: []." : undefined;
      complain({ typed: field, value: null, hint }, field.name, false, at);
    }
    builder.appendNull();
  };
}
