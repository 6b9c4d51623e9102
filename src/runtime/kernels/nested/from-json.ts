import { ByteBuffer, decodeText } from "../../columns/bytes.js";
import type { ColumnBuilder } from "../../columns/column-builder.js";
import { type DataType, typeName } from "../../data-type.js";
import { fail } from "../../errors.js";
import { type Appender, jsonReader } from "../../json/reader.js";
import { appenderOf } from "../../json/basic-scalars.js";
import { jsonKey, jsonScalar } from "../../json/scalars.js";
import { OPEN_OBJECT, skipSpace } from "../../json/scanner.js";
import type { JsonWriterOptions } from "../../json/writer.js";
import { describeValue } from "../../rows/misfit.js";
import { TimeParser } from "../../values/patterns/parse.js";
import { timeZoneOf } from "../../values/zones.js";
import { JsonDocument, writeUnquoted } from "./json-text.js";

export interface FromJsonOptions extends Omit<JsonWriterOptions, "ignoreNullFields"> {
  /** Whether what is malformed is an error. Otherwise it is null. */
  readonly failFast?: boolean;
}

/** Appends one row for some JSON text, as Spark's `from_json` reads it. All of `type` must be nullable. */
export function fromJsonParser(
  type: DataType,
  options: FromJsonOptions,
): (builder: ColumnBuilder, bytes: Uint8Array, start: number, end: number) => void {
  const document = new JsonDocument(false);
  const refuse = (problem: string, bytes: Uint8Array, start: number, end: number): void => {
    if (!options.failFast) return;
    const found = describeValue(decodeText(bytes, start, end));
    fail("MALFORMED_RECORD_IN_PARSING", `the text ${found} ${problem}`, "Use the mode PERMISSIVE to get null instead.");
  };
  const readerOf = (type: DataType): ReturnType<typeof jsonReader> =>
    jsonReader(
      { type, nullable: true },
      {
        caseSensitive: true,
        misfitSpoilsList: true,
        scalar: (scalar) => scalarAppender(scalar, options),
        key: (key) => jsonKey(key, timeZoneOf(options.timeZone)),
        misfit: (typed, path, bytes, start, end) =>
          refuse(`does not fit ${path ? `'${path}', of type ` : ""}${typeName(typed.type)}`, bytes, start, end),
      },
    );
  const read = readerOf(type);
  const readLoneStruct = type.kind === "array" && type.element.kind === "struct" ? readerOf(type.element) : undefined;

  return (builder, bytes, start, end) => {
    if (skipSpace(bytes, start, end) === end) return builder.appendNull();
    const isValid = document.open(bytes, start, end);
    const isObject = isValid && document.bytes[document.start] === OPEN_OBJECT;
    if (isObject && readLoneStruct) {
      readLoneStruct(builder.children[0], document.bytes, document.start, document.end);
      builder.closeList();
    } else if (type.kind === "struct" ? isObject : isValid) {
      read(builder, document.bytes, document.start, document.end);
    } else {
      refuse(isValid ? "is not a JSON object" : "is not JSON", bytes, start, end);
      if (type.kind !== "struct") return builder.appendNull();
      builder.addRow();
      for (const field of builder.children) field.appendNull();
    }
  };
}

function scalarAppender(type: DataType, options: FromJsonOptions): Appender {
  const zone = timeZoneOf(options.timeZone);
  if (type.kind === "string") {
    const text = new ByteBuffer();
    return (builder, bytes, start, end) => {
      writeUnquoted(text.clear(), bytes, start, end);
      builder.appendBytes(text.bytes, 0, text.length);
      return true;
    };
  }
  const patterns: Partial<Record<DataType["kind"], string>> = {
    date: options.dateFormat,
    timestamp: options.timestampFormat,
    timestamp_ntz: options.timestampNTZFormat,
  };
  const pattern = patterns[type.kind];
  if (pattern === undefined) return jsonScalar(type, zone);
  const parser = new TimeParser(pattern);
  const append = appenderOf((bytes, start, end) =>
    type.kind === "date"
      ? parser.parseDate(bytes, start, end)
      : parser.parseTimestamp(bytes, start, end, type.kind === "timestamp" ? zone : undefined),
  );
  return jsonScalar(type, zone, append);
}
