import { layoutOf } from "../runtime/columns/vector.js";
import {
  type ArrayType,
  type DataType,
  elementOf,
  type MapType,
  type StructType,
  type Typed,
} from "../runtime/data-type.js";
import { quoteData } from "./quote.js";
import { partsOf, rangeValue, scalarValue, type Value } from "./value.js";
import { type CodeWriter, rt } from "./writer.js";

/** Code for each buffer of a vector. */
interface Buffers {
  readonly vector: string;
  isNull(row: string): string;
  part(name: "values" | "offsets" | "children[0]"): string;
  /** Present when the vector may be a dictionary. */
  codes?(): string;
}

/** Reads a row of a builder, or of a vector nested in another. Neither can be a dictionary. */
export function load(writer: CodeWriter, typed: Typed, vector: string, row: string, hint = "value"): Value {
  const isNull = (at: string): string => `${rt("isNullAt")}(${vector}, ${at})`;
  return loadFrom(writer, typed, { vector, isNull, part: (name) => `${vector}.${name}` }, row, hint);
}

/** Reads a row of a column that stays the same for the whole batch, with its buffers fetched before the loop. */
export function loadColumn(writer: CodeWriter, typed: Typed, column: string, row: string, hint: string): Value {
  const vector = writer.perBatch(column, `${hint}Column`);
  const buffers: Buffers = {
    vector,
    isNull(at) {
      const validity = writer.perBatch(`${rt("validityOf")}(${vector})`, `${hint}Validity`);
      // V8 leaves out the test of the bitmap for as long as no batch has had a null.
      const hasNulls = writer.perBatch(`${vector}.validity === null ? 0 : 1`, `${hint}HasNulls`);
      return `${hasNulls} !== 0 && (${validity}[${at} >> 3] & (1 << (${at} & 7))) === 0`;
    },
    part: (name) => writer.perBatch(`${vector}.${name}`, `${hint}${name[0].toUpperCase()}${name.slice(1)}`),
    codes: () => writer.perBatch(`${rt("codesOf")}(${vector})`, `${hint}Codes`),
  };
  const at = writer.const(row, "row");
  const loaded = loadFrom(writer, typed, buffers, at, hint);
  return { ...loaded, source: { column, row: at, loaded } };
}

function loadFrom(
  writer: CodeWriter,
  { type, nullable }: Typed,
  buffers: Buffers,
  rowCode: string,
  hint: string,
): Value {
  const row = writer.const(rowCode, "row");
  const isNull =
    type.kind === "null" ? "true" : nullable ? writer.const(buffers.isNull(row), `${hint}IsNull`) : "false";
  const scalar = (code: string): Value => scalarValue(type, writer.const(code, hint), isNull);
  const range = (code: string, index: string): Value => {
    const offsets = buffers.part("offsets");
    const start = writer.const(`${offsets}[${index}]`, `${hint}Start`);
    return rangeValue(
      type,
      writer.const(code, hint),
      start,
      writer.const(`${offsets}[${index} + 1]`, `${hint}End`),
      isNull,
    );
  };
  switch (layoutOf(type)) {
    case "wide":
      return scalar(`${rt("readWide")}(${buffers.part("values")}, ${row})`);
    case "bytes": {
      if (!buffers.codes) return range(buffers.part("values"), row);
      const index = writer.const(`${buffers.codes()}[${row}]`, `${hint}Entry`);
      // The range is read where it is used, since the entry alone is often enough.
      const [values, offsets] = [buffers.part("values"), buffers.part("offsets")];
      const value = rangeValue(type, values, `${offsets}[${index}]`, `${offsets}[${index} + 1]`, isNull);
      return { ...value, entry: { vector: buffers.vector, index, isOwn: true } };
    }
    case "list":
      return range(buffers.part("children[0]"), row);
    case "struct":
      return rangeValue(type, writer.const(buffers.vector, hint), row, `(${row} + 1)`, isNull);
    default:
      return scalar(`${buffers.part("values")}[${row}]${type.kind === "boolean" ? " !== 0" : ""}`);
  }
}

/** Reads a field of a struct that is not null. */
export function loadField(writer: CodeWriter, struct: Value, index: number): Value {
  const field = (struct.type as StructType).fields[index];
  return load(writer, field, writer.const(`${struct.code}.children[${index}]`, "field"), struct.start, field.name);
}

/** Reads an element of an array, or an entry of a map, at a position from `list.start` up to `list.end`. */
export function loadElement(writer: CodeWriter, list: Value, position: string): Value {
  return load(writer, elementOf(list.type as ArrayType | MapType), list.code, position, "element");
}

/** Appends a value to a ColumnBuilder of its type. */
export function append(writer: CodeWriter, builder: string, value: Value): void {
  const appendPresent = (): void => {
    switch (layoutOf(value.type)) {
      case "bytes":
        return writer.line(`${builder}.appendBytes(${partsOf(value).join(", ")});`);
      case "list":
        return writer.line(`${builder}.appendList(${partsOf(value).join(", ")});`);
      case "struct":
        return writer.line(`${builder}.appendFrom(${value.code}, ${value.start});`);
      case "wide":
        return writer.line(`${builder}.appendBigInt(${value.code});`);
      default: {
        // The store is written here, and not in a method, so that it sees one class of typed array.
        const row = writer.const(`${builder}.addRow()`, "slot");
        writer.line(`${builder}.values[${row}] = ${value.type.kind === "boolean" ? `+${value.code}` : value.code};`);
      }
    }
  };
  writer.if(value.isNull, () => writer.line(`${builder}.appendNull();`), appendPresent);
}

export function typeConstant(writer: CodeWriter, type: DataType): string {
  return writer.constant(quoteData(type), "type");
}

/** A ColumnBuilder that lives as long as the task. */
export function newBuilder(writer: CodeWriter, type: DataType, hint: string): string {
  return writer.state(`new ${rt("ColumnBuilder")}(${typeConstant(writer, type)})`, hint);
}

/** An empty ColumnBuilder for a nested result. It is emptied each time that this point is reached. */
export function scratchBuilder(writer: CodeWriter, type: DataType): string {
  const builder = newBuilder(writer, type, "scratch");
  writer.line(`${builder}.clear();`);
  return builder;
}
