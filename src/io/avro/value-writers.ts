import type { ByteBuffer } from "../../runtime/columns/bytes.js";
import { asWords } from "../../runtime/columns/select.js";
import { isNullAt, layoutOf, type Vector } from "../../runtime/columns/vector.js";
import { type DataType, elementOf, type Typed } from "../../runtime/data-type.js";
import { isOptional } from "./written-schema.js";

/** Appends one of a vector's rows. */
export type ValueWriter = (out: ByteBuffer, row: number) => void;

/** The branches of an optional value's union, as they are encoded. */
const [PRESENT, ABSENT] = [0, 2];

export function valueWriter(typed: Typed, vector: Vector): ValueWriter {
  const write = presentWriter(typed.type, vector);
  if (!isOptional(typed)) return write;
  return (out, row) => {
    if (isNullAt(vector, row)) return out.push(ABSENT);
    out.push(PRESENT);
    write(out, row);
  };
}

/** Appends a 64-bit integer, given as its halves, in zigzag form. */
export function writeLong(out: ByteBuffer, lower: number, upper = lower >> 31): void {
  const sign = upper >> 31;
  let low = (lower << 1) ^ sign;
  let high = ((upper << 1) | (lower >>> 31)) ^ sign;
  const bytes = out.reserve(10);
  let at = out.length;
  while (high !== 0 || (low & ~0x7f) !== 0) {
    bytes[at++] = low | 0x80;
    low = (low >>> 7) | (high << 25);
    high >>>= 7;
  }
  bytes[at] = low;
  out.length = at + 1;
}

export function writeBytes(out: ByteBuffer, bytes: Uint8Array, start = 0, end = bytes.length): void {
  writeLong(out, end - start);
  out.append(bytes, start, end);
}

function presentWriter(type: DataType, { values, offsets, codes, children }: Vector): ValueWriter {
  const raw = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  switch (type.kind) {
    case "null":
      return () => {};
    case "boolean":
      return (out, row) => out.push(+(raw[row] !== 0));
    case "long":
      return (out, row) => writeLong(out, (values[row] as number) | 0, Math.floor((values[row] as number) / 2 ** 32));
    case "float":
    case "double": {
      const size = type.kind === "float" ? 4 : 8;
      return (out, row) => out.append(raw, size * row, size * (row + 1));
    }
    case "decimal":
      return decimalWriter(raw, layoutOf(type) === "wide" ? 16 : 8);
    case "string":
    case "binary":
      return (out, row) => {
        const entry = codes === null ? row : codes[row];
        writeBytes(out, raw, offsets[entry], offsets[entry + 1]);
      };
    case "array":
    case "map":
      return listWriter(offsets, valueWriter(elementOf(type), children[0]));
    case "struct": {
      const members = type.fields.map((field, at) => valueWriter(field, children[at]));
      return (out, row) => {
        for (let at = 0; at < members.length; at++) members[at](out, row);
      };
    }
    default: {
      if (layoutOf(type) === "number") return (out, row) => writeLong(out, values[row] as number);
      const words = asWords(values);
      return (out, row) => writeLong(out, words[2 * row], words[2 * row + 1]);
    }
  }
}

function listWriter(offsets: Int32Array, writeItem: ValueWriter): ValueWriter {
  return (out, row) => {
    if (offsets[row + 1] > offsets[row]) writeLong(out, offsets[row + 1] - offsets[row]);
    for (let at = offsets[row]; at < offsets[row + 1]; at++) writeItem(out, at);
    out.push(0);
  };
}

/** The fewest bytes of two's complement, most significant first. */
function decimalWriter(raw: Uint8Array, size: number): ValueWriter {
  return (out, row) => {
    const least = size * row;
    let most = least + size - 1;
    while (most > least && raw[most] === (raw[most - 1] < 0x80 ? 0 : 0xff)) most--;
    writeLong(out, most - least + 1);
    for (; most >= least; most--) out.push(raw[most]);
  };
}
