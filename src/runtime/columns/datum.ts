import { type DataType, elementOf } from "../data-type.js";
import { decodeText } from "./bytes.js";
import { ColumnBuilder } from "./column-builder.js";
import { isNullAt, layoutOf, readWide, type Vector } from "./vector.js";

/**
 * One value as the engine means it, for literals and for functions too rare to work on buffers. Fixed-width values are
 * what their vector stores; a struct is an array of its fields, and a map is an array of key and value pairs.
 */
export type Datum = null | boolean | number | bigint | string | Uint8Array | readonly Datum[];

export function readDatum(vector: Vector, row: number, type: DataType): Datum {
  if (isNullAt(vector, row)) return null;
  switch (type.kind) {
    case "null":
      return null;
    case "boolean":
      return vector.values[row] !== 0;
    case "string":
    case "binary": {
      const entry = vector.codes === null ? row : vector.codes[row];
      const bytes = vector.values as Uint8Array;
      const [start, end] = [vector.offsets[entry], vector.offsets[entry + 1]];
      return type.kind === "string" ? decodeText(bytes, start, end) : new Uint8Array(bytes.subarray(start, end));
    }
    case "array":
    case "map":
      return readDatums(vector.children[0], vector.offsets[row], vector.offsets[row + 1], elementOf(type).type);
    case "struct":
      return type.fields.map((field, index) => readDatum(vector.children[index], row, field.type));
    default:
      return layoutOf(type) === "wide" ? readWide(vector.values as BigInt64Array, row) : vector.values[row];
  }
}

export function readDatums(vector: Vector, start: number, end: number, type: DataType): Datum[] {
  const datums: Datum[] = [];
  for (let row = start; row < end; row++) datums.push(readDatum(vector, row, type));
  return datums;
}

/** Appends a datum that is known to be of the builder's type. */
export function appendDatum(builder: ColumnBuilder, datum: Datum): void {
  if (datum === null) builder.appendNull();
  else if (typeof datum === "string") builder.appendText(datum);
  else if (typeof datum === "bigint") builder.appendBigInt(datum);
  else if (typeof datum !== "object") builder.appendNumber(Number(datum));
  else if (datum instanceof Uint8Array) builder.appendBytes(datum, 0, datum.length);
  else if (builder.layout === "struct") {
    builder.addRow();
    datum.forEach((field, index) => appendDatum(builder.children[index], field));
  } else {
    for (const element of datum) appendDatum(builder.children[0], element);
    builder.closeList();
  }
}

export function vectorOf(type: DataType, datums: readonly Datum[]): Vector {
  const builder = new ColumnBuilder(type, datums.length);
  for (const datum of datums) appendDatum(builder, datum);
  return builder.view();
}
