import { type DataType, elementOf } from "../data-type.js";
import { type ByteBuffer, compareBytes } from "./bytes.js";
import { isNullAt, layoutOf, readWide, type Vector } from "./vector.js";

/** Orders two rows as Spark does: null first, NaN last, and nested values part by part. */
export function compareRows(type: DataType, a: Vector, aRow: number, b: Vector, bRow: number): number {
  const [aIsNull, bIsNull] = [isNullAt(a, aRow), isNullAt(b, bRow)];
  if (aIsNull || bIsNull) return +bIsNull - +aIsNull;
  switch (type.kind) {
    case "string":
    case "binary": {
      const i = a.codes === null ? aRow : a.codes[aRow];
      const j = b.codes === null ? bRow : b.codes[bRow];
      return compareBytes(
        a.values as Uint8Array,
        a.offsets[i],
        a.offsets[i + 1],
        b.values as Uint8Array,
        b.offsets[j],
        b.offsets[j + 1],
      );
    }
    case "array":
    case "map":
      return compareRanges(
        elementOf(type).type,
        a.children[0],
        a.offsets[aRow],
        a.offsets[aRow + 1],
        b.children[0],
        b.offsets[bRow],
        b.offsets[bRow + 1],
      );
    case "struct":
      for (let field = 0; field < type.fields.length; field++) {
        const order = compareRows(type.fields[field].type, a.children[field], aRow, b.children[field], bRow);
        if (order !== 0) return order;
      }
      return 0;
    default: {
      const wide = layoutOf(type) === "wide";
      const x = wide ? readWide(a.values as BigInt64Array, aRow) : a.values[aRow];
      const y = wide ? readWide(b.values as BigInt64Array, bRow) : b.values[bRow];
      return x < y ? -1 : x > y ? 1 : +(x !== x) - +(y !== y);
    }
  }
}

/** Orders two runs of rows by their first difference, and then by length. */
export function compareRanges(
  type: DataType,
  a: Vector,
  aStart: number,
  aEnd: number,
  b: Vector,
  bStart: number,
  bEnd: number,
): number {
  const shared = Math.min(aEnd - aStart, bEnd - bStart);
  for (let index = 0; index < shared; index++) {
    const order = compareRows(type, a, aStart + index, b, bStart + index);
    if (order !== 0) return order;
  }
  return aEnd - aStart - (bEnd - bStart);
}

const number = new Float64Array(1);
const integer = new BigInt64Array(number.buffer);
const eightBytes = new Uint8Array(number.buffer);

function appendNumber(key: ByteBuffer, value: number): void {
  // Every NaN is one key, and so are both zeros.
  number[0] = value === value ? value + 0 : NaN;
  key.append(eightBytes, 0, 8);
}

/** Appends bytes that are the same for two runs of rows exactly when the runs are equal. */
export function encodeKey(key: ByteBuffer, type: DataType, vector: Vector, start: number, end: number): void {
  const layout = layoutOf(type);
  for (let row = start; row < end; row++) {
    key.push(+isNullAt(vector, row));
    if (isNullAt(vector, row)) continue;
    if (type.kind === "struct") {
      type.fields.forEach((field, index) => encodeKey(key, field.type, vector.children[index], row, row + 1));
    } else if (layout === "number") {
      appendNumber(key, vector.values[row] as number);
    } else if (layout === "int64" || layout === "wide") {
      const width = layout === "wide" ? 2 : 1;
      for (let at = width * row; at < width * (row + 1); at++) {
        integer[0] = vector.values[at] as bigint;
        key.append(eightBytes, 0, 8);
      }
    } else {
      const entry = vector.codes === null ? row : vector.codes[row];
      const [from, to] = [vector.offsets[entry], vector.offsets[entry + 1]];
      appendNumber(key, to - from);
      if (type.kind === "array" || type.kind === "map")
        encodeKey(key, elementOf(type).type, vector.children[0], from, to);
      else key.append(vector.values as Uint8Array, from, to);
    }
  }
}
