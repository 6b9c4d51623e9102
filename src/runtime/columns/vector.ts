import type { DataType } from "../data-type.js";

/** How many rows a batch should hold, so that a kernel's working set stays in cache. A multiple of eight. */
export const BATCH_ROWS = 16_384;

export type NumberArray = Uint8Array | Int8Array | Int16Array | Int32Array | Float32Array | Float64Array;
export type ValueArray = NumberArray | BigInt64Array;

/**
 * One column of a batch, in Arrow's layout, as plain data that can cross threads. Two types depart from Arrow so that
 * loops read them directly: a boolean takes a byte, and a `long` is a float64.
 */
export interface Vector {
  readonly length: number;
  /** One bit a row, least significant first, set where the row has a value. Null when every row has one. */
  readonly validity: Uint8Array | null;
  /** Fixed-width values, or the bytes of strings. A null row's slot may hold anything. */
  readonly values: ValueArray;
  /** Where each string, or each list's run of `children[0]`, starts. The first need not be zero. Otherwise empty. */
  readonly offsets: Int32Array;
  /**
   * Set for a dictionary: each row's entry in `offsets`, a valid one for null rows too. Only top-level strings and
   * binaries may be dictionaries. Two vectors with the same `offsets` object must have the same entries.
   */
  readonly codes: Int32Array | null;
  /** Set for a dictionary in shared memory that is known to have no string twice. */
  readonly isDistinct?: boolean;
  /** A struct's fields, or a list's elements. A map is a list of key and value structs. */
  readonly children: readonly Vector[];
}

export interface Batch {
  readonly length: number;
  readonly columns: readonly Vector[];
  /** Set when these are some rows of a batch that stays valid, and where they start in it. */
  readonly within?: { readonly batch: Batch; readonly start: number };
}

/** How a type is laid out. `wide` is a 128-bit integer: the low 64 bits, then the high. */
export type Layout = "number" | "int64" | "wide" | "bytes" | "list" | "struct";

const MAX_INT64_DIGITS = 18;

export function layoutOf(type: DataType): Layout {
  switch (type.kind) {
    case "bigint":
    case "timestamp":
    case "timestamp_ntz":
    case "day_time_interval":
      return "int64";
    case "decimal":
      return type.precision <= MAX_INT64_DIGITS ? "int64" : "wide";
    case "string":
    case "binary":
      return "bytes";
    case "array":
    case "map":
      return "list";
    case "struct":
      return "struct";
    default:
      return "number";
  }
}

export interface ArrayClass<Values extends ValueArray = ValueArray> {
  new (length: number): Values;
  new (buffer: ArrayBufferLike, byteOffset?: number, length?: number): Values;
  readonly BYTES_PER_ELEMENT: number;
}

/** The class of a vector's `values`. Dates are days since 1970, timestamps microseconds, and decimals unscaled. */
export function arrayClassOf(type: DataType): ArrayClass {
  switch (type.kind) {
    case "byte":
      return Int8Array;
    case "short":
      return Int16Array;
    case "int":
    case "date":
    case "year_month_interval":
      return Int32Array;
    case "float":
      return Float32Array;
    case "long":
    case "double":
      return Float64Array;
    default:
      return ["int64", "wide"].includes(layoutOf(type)) ? BigInt64Array : Uint8Array;
  }
}

export const NO_BYTES: Uint8Array = new Uint8Array(0);
export const NO_OFFSETS: Int32Array = new Int32Array(0);

/** Makes every vector in one shape, which keeps the code that reads them monomorphic. */
export function makeVector(length: number, parts: Partial<Omit<Vector, "length">>): Vector {
  return {
    length,
    validity: parts.validity ?? null,
    values: parts.values ?? NO_BYTES,
    offsets: parts.offsets ?? NO_OFFSETS,
    codes: parts.codes ?? null,
    isDistinct: parts.isDistinct ?? false,
    children: parts.children ?? [],
  };
}

export function isNullAt(vector: Vector, row: number): boolean {
  const validity = vector.validity;
  return validity !== null && (validity[row >> 3] & (1 << (row & 7))) === 0;
}

export function readWide(values: BigInt64Array, row: number): bigint {
  const low = values[2 * row];
  const high = values[2 * row + 1];
  // Most wide values fit in 64 bits, and V8 keeps those in a register.
  if (high === (low < 0n ? -1n : 0n)) return low;
  return (high << 64n) | BigInt.asUintN(64, low);
}

export function writeWide(values: BigInt64Array, row: number, value: bigint): void {
  values[2 * row] = value;
  if (BigInt.asIntN(64, value) === value) values[2 * row + 1] = value < 0n ? -1n : 0n;
  else values[2 * row + 1] = value >> 64n;
}

export const NO_ROWS: Vector = makeVector(0, {});

let allSet = new Uint8Array(0);
let counting = new Int32Array(0);

/** A bitmap for any vector, so that a loop needs no second form for one without nulls. */
export function validityOf(vector: Vector): Uint8Array {
  if (vector.validity !== null) return vector.validity;
  if (8 * allSet.length < vector.length) allSet = new Uint8Array(Math.max(BATCH_ROWS, vector.length >> 2)).fill(0xff);
  return allSet;
}

/** Codes for any vector of strings: one that is no dictionary has an entry for each row. */
export function codesOf(vector: Vector): Int32Array {
  return vector.codes ?? rowNumbers(vector.length);
}

/** A shared array that starts 0, 1, 2 and holds at least `count` numbers. Do not write to it. */
export function rowNumbers(count: number): Int32Array {
  if (counting.length < count) {
    counting = new Int32Array(Math.max(BATCH_ROWS, count + (count >> 2)));
    for (let row = 0; row < counting.length; row++) counting[row] = row;
  }
  return counting;
}
