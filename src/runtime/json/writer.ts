import { ByteBuffer, encodeText } from "../columns/bytes.js";
import { readDatum } from "../columns/datum.js";
import { isNullAt, type Vector } from "../columns/vector.js";
import type { DataType, MapType, StructType } from "../data-type.js";
import { formatDecimal } from "../values/decimals.js";
import { displayDatum } from "../values/display.js";
import { scalarWriter, type TimeSpelling } from "../values/scalar-writer.js";
import { BACKSLASH, CLOSE_ARRAY, CLOSE_OBJECT, COLON, COMMA, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from "./scanner.js";

export type JsonWriter = (out: ByteBuffer, vector: Vector, row: number) => void;

export interface JsonWriterOptions extends TimeSpelling {
  /** Whether a struct's null fields are left out. They are unless this is false. */
  readonly ignoreNullFields?: boolean;
}

/** Writes values of one type as Spark does, with no spaces. */
export function jsonWriter(type: DataType, options: JsonWriterOptions): JsonWriter {
  const write = presentWriter(type, options);
  return (out, vector, row) => (isNullAt(vector, row) ? out.appendText("null") : write(out, vector, row));
}

/** Appends UTF-8 text with its quotes and escapes. */
export function writeJsonString(out: ByteBuffer, bytes: Uint8Array, start: number, end: number): void {
  out.push(QUOTE);
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte >= 0x20 && byte !== QUOTE && byte !== BACKSLASH) continue;
    out.append(bytes, start, at);
    start = at + 1;
    const letter = '\\"bfnrt'['\\"\b\f\n\r\t'.indexOf(String.fromCharCode(byte))];
    out.appendText(letter === undefined ? unicodeEscape(byte) : `\\${letter}`);
  }
  out.append(bytes, start, end);
  out.push(QUOTE);
}

export function unicodeEscape(unit: number): string {
  return `\\u${unit.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** JSON has no NaN and no infinities, so they are strings. */
export function writeJsonNumber(out: ByteBuffer, value: number, format: (value: number) => string): void {
  out.appendText(Number.isFinite(value) ? format(value) : `"${value}"`);
}

function quoted(write: JsonWriter): JsonWriter {
  const text = new ByteBuffer();
  return (out, vector, row) => {
    write(text.clear(), vector, row);
    writeJsonString(out, text.bytes, 0, text.length);
  };
}

function presentWriter(type: DataType, options: JsonWriterOptions): JsonWriter {
  switch (type.kind) {
    case "null":
      return (out) => out.appendText("null");
    case "float":
    case "double": {
      const bare = scalarWriter(type, options);
      const asString = quoted(bare);
      return (out, vector, row) => (Number.isFinite(vector.values[row]) ? bare : asString)(out, vector, row);
    }
    case "decimal":
      if (type.scale <= 6) return scalarWriter(type, options);
      return (out, vector, row) => out.appendText(decimalText(readDatum(vector, row, type) as bigint, type.scale));
    case "string":
      return (out, { values, offsets, codes }, row) => {
        const entry = codes === null ? row : codes[row];
        writeJsonString(out, values as Uint8Array, offsets[entry], offsets[entry + 1]);
      };
    case "binary":
    case "date":
    case "timestamp":
    case "timestamp_ntz":
    case "year_month_interval":
    case "day_time_interval":
      return quoted(scalarWriter(type, options));
    case "array":
      return listWriter(OPEN_ARRAY, jsonWriter(type.element, options), CLOSE_ARRAY);
    case "map":
      return listWriter(OPEN_OBJECT, entryWriter(type, options), CLOSE_OBJECT);
    case "struct":
      return structWriter(type, options);
    default:
      return scalarWriter(type, options);
  }
}

/** Java gives an exponent to a decimal whose first digit is more than six places after the point. */
function decimalText(unscaled: bigint, scale: number): string {
  const digits = String(unscaled < 0n ? -unscaled : unscaled);
  const exponent = digits.length - 1 - scale;
  if (exponent >= -6) return formatDecimal(unscaled, scale);
  return `${formatDecimal(unscaled, digits.length - 1)}E${exponent}`;
}

function listWriter(open: number, writeItem: JsonWriter, close: number): JsonWriter {
  return (out, { offsets, children }, row) => {
    out.push(open);
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      if (at > offsets[row]) out.push(COMMA);
      writeItem(out, children[0], at);
    }
    out.push(close);
  };
}

/** A key is spelt as a cast to a string spells it. Spark shows its inner form, such as a date's count of days. */
function entryWriter({ key, value }: MapType, options: JsonWriterOptions): JsonWriter {
  const writeKey =
    key.kind === "string"
      ? presentWriter(key, options)
      : quoted((out, keys, row) =>
          out.appendText(displayDatum(readDatum(keys, row, key), key, options.timeZone, "null")),
        );
  const writeValue = jsonWriter(value, options);
  return (out, { children }, row) => {
    writeKey(out, children[0], row);
    out.push(COLON);
    writeValue(out, children[1], row);
  };
}

function structWriter({ fields }: StructType, options: JsonWriterOptions): JsonWriter {
  const writers = fields.map((field) => jsonWriter(field.type, options));
  const keys = fields.map(({ name }) => {
    const [key, bytes] = [new ByteBuffer(), encodeText(name)];
    writeJsonString(key, bytes, 0, bytes.length);
    key.push(COLON);
    return key;
  });
  return (out, { children }, row) => {
    out.push(OPEN_OBJECT);
    const start = out.length;
    for (let at = 0; at < keys.length; at++) {
      if (options.ignoreNullFields !== false && isNullAt(children[at], row)) continue;
      if (out.length > start) out.push(COMMA);
      out.append(keys[at].bytes, 0, keys[at].length);
      writers[at](out, children[at], row);
    }
    out.push(CLOSE_OBJECT);
  };
}
