import type { ColumnBuilder } from "../columns/column-builder.js";
import { isNullAt } from "../columns/vector.js";
import { type ArrayType, type DataType, elementOf, type MapType, type StructType, type Typed } from "../data-type.js";
import { MemberIndex } from "./members.js";
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  NULL_START,
  OPEN_ARRAY,
  OPEN_OBJECT,
  skipColon,
  skipComma,
  skipSpace,
  skipString,
  skipValue,
} from "./scanner.js";

/** Appends the value that a stretch of text spells. Returns false, having appended nothing, if it does not fit. */
export type Appender = (builder: ColumnBuilder, bytes: Uint8Array, start: number, end: number) => boolean;

/** Appends exactly one row for the value at `at`, in text that `skipValue` has passed, and returns where it ends. */
export type JsonReader = (builder: ColumnBuilder, bytes: Uint8Array, at: number, end: number) => number;

export interface JsonReaderOptions {
  readonly caseSensitive: boolean;
  /** Whether an array or map is null as a whole when one of its values does not fit, as in Spark's `from_json`. */
  readonly misfitSpoilsList?: boolean;
  /** Reads a type with no children from a whole value other than null. A string comes with its quotes. */
  scalar(type: DataType): Appender;
  /** Reads a map's key, which comes with its quotes. */
  key(type: DataType): Appender;
  /** Hears of each key, with its quotes, that names no field of its struct. */
  unknownKey?(path: string, bytes: Uint8Array, start: number, end: number): void;
  /** Hears of each value that does not fit, for which a null is appended. A missing member's text is empty. */
  misfit(typed: Typed, path: string, bytes: Uint8Array, start: number, end: number): void;
}

/** A reader for one type, nested to any depth. `path` names the value for `misfit`. */
export function jsonReader(typed: Typed, options: JsonReaderOptions, path = ""): JsonReader {
  const { type, nullable } = typed;
  const reject: JsonReader = (builder, bytes, at, end) => {
    const stop = skipValue(bytes, at, end);
    if (!nullable || bytes[at] !== NULL_START) options.misfit(typed, path, bytes, at, stop);
    builder.appendNull();
    return stop;
  };
  const opening =
    (bracket: number, read: JsonReader): JsonReader =>
    (builder, bytes, at, end) =>
      (bytes[at] === bracket ? read : reject)(builder, bytes, at, end);
  if (type.kind === "array") return opening(OPEN_ARRAY, arrayReader(type, options, path));
  if (type.kind === "map") return opening(OPEN_OBJECT, mapReader(type, options, path));
  if (type.kind === "struct") return opening(OPEN_OBJECT, structReader(type, options, path));
  const append = options.scalar(type);
  return (builder, bytes, at, end) => {
    const stop = skipValue(bytes, at, end);
    return bytes[at] !== NULL_START && append(builder, bytes, at, stop) ? stop : reject(builder, bytes, at, end);
  };
}

function arrayReader(type: ArrayType, options: JsonReaderOptions, path: string): JsonReader {
  const readElement = jsonReader(elementOf(type), options, `${path}[]`);
  return (builder, bytes, at, end) => {
    const elements = builder.children[0];
    let spoilt = false;
    for (at = skipSpace(bytes, at + 1, end); bytes[at] !== CLOSE_ARRAY;) {
      const stop = readElement(elements, bytes, at, end);
      spoilt ||= wasRefused(elements, bytes[at]);
      at = skipComma(bytes, stop, end);
    }
    endList(builder, spoilt && options.misfitSpoilsList === true);
    return at + 1;
  };
}

function mapReader(type: MapType, options: JsonReaderOptions, path: string): JsonReader {
  const appendKey = options.key(type.key);
  const readValue = jsonReader({ type: type.value, nullable: type.valueContainsNull }, options, `${path}[]`);
  return (builder, bytes, at, end) => {
    const entries = builder.children[0];
    let spoilt = false;
    for (at = skipSpace(bytes, at + 1, end); bytes[at] !== CLOSE_OBJECT; at = skipComma(bytes, at, end)) {
      const keyEnd = skipString(bytes, at, end);
      const valueStart = skipColon(bytes, keyEnd, end);
      if (appendKey(entries.children[0], bytes, at, keyEnd)) {
        entries.addRow();
        at = readValue(entries.children[1], bytes, valueStart, end);
        spoilt ||= wasRefused(entries.children[1], bytes[valueStart]);
      } else {
        options.misfit({ type: type.key, nullable: false }, path, bytes, at, keyEnd);
        at = skipValue(bytes, valueStart, end);
        spoilt = true;
      }
    }
    endList(builder, spoilt && options.misfitSpoilsList === true);
    return at + 1;
  };
}

/** Whether the last row is null though its text, which starts with `firstByte`, is not. */
function wasRefused(builder: ColumnBuilder, firstByte: number): boolean {
  return firstByte !== NULL_START && isNullAt(builder, builder.length - 1);
}

function endList(builder: ColumnBuilder, asNull: boolean): void {
  if (!asNull) return builder.closeList();
  truncate(builder.children[0], builder.offsets[builder.length]);
  builder.appendNull();
}

function structReader({ fields }: StructType, options: JsonReaderOptions, path: string): JsonReader {
  const paths = fields.map(({ name }) => (path === "" ? name : `${path}.${name}`));
  const readers = fields.map((field, index) => jsonReader(field, options, paths[index]));
  const members = new MemberIndex(fields, options.caseSensitive);
  const exact = new Uint8Array(fields.length);
  return (builder, bytes, start, end) => {
    const row = builder.addRow();
    let at = skipSpace(bytes, start + 1, end);
    for (; bytes[at] !== CLOSE_OBJECT; at = skipComma(bytes, at, end)) {
      const keyEnd = skipString(bytes, at, end);
      const index = members.find(bytes, at, keyEnd);
      if (index < 0) options.unknownKey?.(path, bytes, at, keyEnd);
      at = skipColon(bytes, keyEnd, end);
      const repeated = index >= 0 && builder.children[index].length > row;
      if (index < 0 || (repeated && exact[index] === 1 && !members.exact)) at = skipValue(bytes, at, end);
      else {
        if (repeated) truncate(builder.children[index], row);
        exact[index] = Number(members.exact);
        at = readers[index](builder.children[index], bytes, at, end);
      }
    }
    for (let index = 0; index < fields.length; index++) {
      if (builder.children[index].length > row) continue;
      if (!fields[index].nullable) options.misfit(fields[index], paths[index], bytes, start, start);
      builder.children[index].appendNull();
    }
    return at + 1;
  };
}

/** Takes back the rows from `length` on. */
export function truncate(builder: ColumnBuilder, length: number): void {
  const { validity } = builder;
  if (validity !== null) for (let row = length; row < builder.length; row++) validity[row >> 3] |= 1 << (row & 7);
  builder.length = length;
  for (const child of builder.children) truncate(child, builder.layout === "list" ? builder.offsets[length] : length);
}
