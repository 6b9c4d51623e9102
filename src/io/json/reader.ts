import type { DataType, Field } from "../../runtime/data-type.js";
import { type Appender, jsonReader } from "../../runtime/json/reader.js";
import { jsonKey, jsonScalar } from "../../runtime/json/scalars.js";
import { BACKSLASH, NULL_START, QUOTE } from "../../runtime/json/scanner.js";
import { timeZoneOf } from "../../runtime/values/zones.js";
import type { Batch } from "../../runtime/columns/vector.js";
import type { Cursor } from "../../runtime/source.js";
import { fileReader } from "../files/source.js";
import type { CellFormat, CellReader, Complain } from "../text/cells.js";
import { describeMisfit, excerpt, notUtf8 } from "../text/misfit.js";
import { plainReader } from "../text/plain-times.js";
import { readText, type TextSplit } from "../text/read.js";
import { isUtf8 } from "../text/utf8.js";
import { valueAppender } from "../text/values.js";
import type { JsonBody } from "./layout.js";
import { JsonScanner } from "./scanner.js";

export const reader = /* @__PURE__ */ fileReader(import.meta.url, readJson);

function readJson(split: TextSplit<JsonBody>, cursor: Cursor): AsyncGenerator<Batch> {
  return readText(split, cursor, jsonCells(split.body), (cells) => new JsonScanner(split.body, split.fields, cells));
}

export function jsonCells(body: JsonBody): CellFormat {
  return {
    reader: (field, complain) => cellReader(field, body, complain),
    quoting: { quote: QUOTE, escape: BACKSLASH, bare: false },
    plainValues: true,
    plainReader: (type) => plainReader(type, body.spelling, QUOTE),
  };
}

function cellReader(field: Field, { spelling, caseSensitive }: JsonBody, complain: Complain): CellReader {
  const zone = timeZoneOf(spelling.timeZone);
  const quoted = (type: DataType): Appender => jsonKey(type, zone, valueAppender(type, spelling));
  const scalar = (type: DataType): Appender => {
    const append = jsonScalar(type, zone, valueAppender(type, spelling));
    if (type.kind !== "bigint") return append;
    // JavaScript cannot write a large integer except as a string.
    const fromString = quoted(type);
    return (builder, bytes, start, end) => (bytes[start] === QUOTE ? fromString : append)(builder, bytes, start, end);
  };
  const read = jsonReader(
    field,
    {
      caseSensitive,
      scalar,
      key: quoted,
      unknownKey(path, bytes, start, end) {
        // It may well be the name of a field, which would then be null in silence.
        if (!isUtf8(bytes, start, end)) complain(notUtf8(`the key ${excerpt(bytes, start, end)}`), path, true, start);
      },
      misfit(typed, path, bytes, start, end) {
        const value = start === end || bytes[start] === NULL_START ? null : bytes.subarray(start, end);
        complain(describeMisfit(typed, value), path, typed.nullable, start);
      },
    },
    field.name,
  );
  return (builder, bytes, start, end) => {
    if (start < end) return void read(builder, bytes, start, end);
    if (!field.nullable) complain(describeMisfit(field, null), field.name, false, start);
    builder.appendNull();
  };
}
