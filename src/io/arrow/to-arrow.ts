import type * as Arrow from "apache-arrow";
import { slice, spelledOut } from "../../runtime/columns/select.js";
import { type Batch, layoutOf, NO_BYTES, type ValueArray, type Vector } from "../../runtime/columns/vector.js";
import { type DataType, elementOf, type Field } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { isSet, packedBits, rebased, sliceBits, viewOf } from "./buffers.js";

type Library = typeof Arrow;

/** A Table with a record batch for each batch. Where layouts agree it keeps their buffers, which must not change. */
export async function toArrowTable(fields: readonly Field[], batches: readonly Batch[]): Promise<Arrow.Table> {
  const repeated = fields.find((field, at) => fields.findIndex((other) => other.name === field.name) < at);
  if (repeated) {
    throw new FlintsetError(
      "COLUMN_ALREADY_EXISTS",
      `an Arrow table cannot have two columns called '${repeated.name}'`,
      {
        advice: "Rename one.",
      },
    );
  }
  const arrow = await import("apache-arrow");
  const schema = new arrow.Schema(fields.map((field) => arrowField(arrow, field)));
  const type = new arrow.Struct(schema.fields);
  const records = batches.map(({ length, columns }) => {
    const children = columns.map((column, at) => dataOf(arrow, schema.fields[at], fields[at].type, column, 0, length));
    return new arrow.RecordBatch(schema, arrow.makeData({ type, length, children }));
  });
  return new arrow.Table(schema, records);
}

export function arrowField(arrow: Library, { name, type, nullable, metadata = {} }: Field): Arrow.Field {
  const notes = Object.entries(metadata).map(
    ([key, note]) => [key, typeof note === "string" ? note : JSON.stringify(note)] as const,
  );
  return new arrow.Field(name, arrowType(arrow, type), nullable || type.kind === "null", new Map(notes));
}

function arrowType(arrow: Library, type: DataType): Arrow.DataType {
  switch (type.kind) {
    case "decimal":
      return new arrow.Decimal(type.scale, type.precision);
    case "timestamp":
      return new arrow.TimestampMicrosecond("UTC");
    case "array":
      return new arrow.List(arrowField(arrow, { name: "item", ...elementOf(type) }));
    case "map":
      return new arrow.Map_(arrowField(arrow, { name: "entries", ...elementOf(type) }));
    case "struct":
      return new arrow.Struct(type.fields.map((field) => arrowField(arrow, field)));
    default:
      return new arrow[PLAIN_TYPES[type.kind]]();
  }
}

const PLAIN_TYPES = {
  null: "Null",
  boolean: "Bool",
  byte: "Int8",
  short: "Int16",
  int: "Int32",
  long: "Int64",
  bigint: "Int64",
  float: "Float32",
  double: "Float64",
  string: "Utf8",
  binary: "Binary",
  date: "DateDay",
  timestamp_ntz: "TimestampMicrosecond",
  year_month_interval: "IntervalYearMonth",
  day_time_interval: "DurationMicrosecond",
} as const;

export function dataOf(
  arrow: Library,
  field: Arrow.Field,
  type: DataType,
  vector: Vector,
  start: number,
  end: number,
): Arrow.Data {
  const length = end - start;
  if (type.kind === "null") return arrow.makeData({ type: new arrow.Null(), length });
  if (vector.codes !== null) {
    // Each batch may have a dictionary of its own, or none, where a Table's column must have one type throughout.
    return dataOf(arrow, field, type, spelledOut(slice(vector, type, start, end)), 0, length);
  }
  // A field that is not nullable is null only inside a null struct.
  const validity = field.nullable && vector.validity !== null ? sliceBits(vector.validity, start, end) : null;
  let nullCount = 0;
  if (validity !== null) for (let row = 0; row < length; row++) nullCount += +!isSet(validity, row);
  const make = (
    offsets: Int32Array | undefined,
    values: ArrayBufferView | undefined,
    children: Arrow.Data[] = [],
  ): Arrow.Data =>
    new arrow.Data(field.type, 0, length, nullCount, [offsets, values, validity ?? NO_BYTES] as never, children);

  const { children } = field.type as Arrow.DataType;
  if (type.kind === "struct") {
    return make(
      undefined,
      undefined,
      type.fields.map((member, at) => dataOf(arrow, children[at], member.type, vector.children[at], start, end)),
    );
  }
  if (layoutOf(type) !== "bytes" && layoutOf(type) !== "list")
    return make(undefined, valuesOf(type, vector.values, start, end));
  const offsets = rebased(vector.offsets.subarray(start, end + 1));
  const [first, last] = [vector.offsets[start], vector.offsets[end]];
  if (type.kind !== "array" && type.kind !== "map") return make(offsets, vector.values.subarray(first, last));
  return make(offsets, undefined, [dataOf(arrow, children[0], elementOf(type).type, vector.children[0], first, last)]);
}

function valuesOf(type: DataType, values: ValueArray, start: number, end: number): ArrayBufferView {
  if (type.kind === "boolean") return packedBits(values.subarray(start, end) as Uint8Array);
  if (type.kind === "long") return int64sOf(values.subarray(start, end) as Float64Array);
  if (type.kind !== "decimal") return values.subarray(start, end);
  if (layoutOf(type) === "wide") return viewOf<Uint32Array>(Uint32Array, values, 4 * start, 4 * end);
  const halves = viewOf<Int32Array>(Int32Array, values, 2 * start, 2 * end);
  const quarters = new Uint32Array(2 * halves.length);
  for (let at = 0; at < halves.length; at += 2) {
    quarters[2 * at] = halves[at];
    quarters[2 * at + 1] = halves[at + 1];
    quarters[2 * at + 2] = quarters[2 * at + 3] = halves[at + 1] >> 31;
  }
  return quarters;
}

function int64sOf(longs: Float64Array): BigInt64Array {
  const halves = new Int32Array(2 * longs.length);
  for (let row = 0; row < longs.length; row++) {
    halves[2 * row] = longs[row];
    halves[2 * row + 1] = Math.floor(longs[row] / 2 ** 32);
  }
  return new BigInt64Array(halves.buffer);
}
