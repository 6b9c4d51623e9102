import type { ColumnBuilder } from "../../runtime/columns/column-builder.js";
import type { DataType } from "../../runtime/data-type.js";
import { EXACT_POWERS } from "../../runtime/values/numbers.js";
import { NO_POINT, pointOf } from "./hot.js";
import type { Spelling } from "./basic-values.js";

/**
 * Stores cells from `row` on while they are in their commonest spelling, with no call or BigInt for each, and returns
 * the first row that is not. The builder has room for them all.
 */
export type PlainReader = (builder: ColumnBuilder, bytes: Uint8Array, spans: Int32Array, row: number) => number;

const MINUS = 0x2d;
const ZERO = 0x30;
const WORD = 2 ** 32;

/** Gives a builder's values as 32-bit words, through one view for as long as its buffer lasts. */
export function wordViewer(): (builder: ColumnBuilder) => Int32Array {
  let words: Int32Array = new Int32Array(0);
  return ({ values }) => (words.buffer === values.buffer ? words : (words = new Int32Array(values.buffer)));
}

/** What `plainReader` is for the basic types and decimals. */
export function basicPlainReader(type: DataType, spelling: Spelling): PlainReader | undefined {
  const wordsOf = wordViewer();
  switch (type.kind) {
    case "boolean":
      return (builder, bytes, spans, row) => readBooleans(bytes, spans, row, builder.values as Uint8Array);
    case "bigint":
      return (builder, bytes, spans, row) => readScaled(bytes, spans, row, wordsOf(builder), 2, NO_POINT, 19, 0);
    case "decimal": {
      const point = pointOf(spelling.decimalMark);
      return (builder, bytes, spans, row) =>
        readScaled(
          bytes,
          spans,
          row,
          wordsOf(builder),
          builder.layout === "wide" ? 4 : 2,
          point,
          type.precision,
          type.scale,
        );
    }
    default:
      return undefined;
  }
}

function readBooleans(bytes: Uint8Array, spans: Int32Array, row: number, target: Uint8Array): number {
  for (; 2 * row < spans.length; row++) {
    const at = spans[2 * row];
    const length = spans[2 * row + 1] - at;
    const word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3] | 0x20202020;
    // Bitwise, since which of the two it is cannot be predicted.
    const isTrue = +(word === 0x74727565) & +(length === 4);
    const isFalse = +(word === 0x66616c73) & +(length === 5) & +((bytes[at + 4] | 0x20) === 0x65);
    if ((isTrue | isFalse) === 0) break;
    target[row] = isTrue;
  }
  return row;
}

/** `width` is how many words a value takes. */
function readScaled(
  bytes: Uint8Array,
  spans: Int32Array,
  row: number,
  words: Int32Array,
  width: number,
  point: number,
  precision: number,
  scale: number,
): number {
  const bound = precision > 15 ? Number.MAX_SAFE_INTEGER : EXACT_POWERS[precision];
  for (; 2 * row < spans.length; row++) {
    const end = spans[2 * row + 1];
    const negative = +(bytes[spans[2 * row]] === MINUS);
    const first = spans[2 * row] + negative;
    let at = first;
    let value = 0;
    let shift = scale;
    for (let digit; at < end && (digit = bytes[at] - ZERO) >>> 0 < 10; at++) value = value * 10 + digit;
    if (at === first) break;
    if (at + 1 < end && bytes[at] === point) {
      shift -= end - ++at;
      for (let digit; at < end && (digit = bytes[at] - ZERO) >>> 0 < 10; at++) value = value * 10 + digit;
    }
    if (at !== end || shift >>> 0 > 22 || (value *= EXACT_POWERS[shift]) >= bound) break;
    value *= 1 - 2 * negative;
    storeInteger(words, width * row, value);
    if (width === 4) words[4 * row + 2] = words[4 * row + 3] = value < 0 ? -1 : 0;
  }
  return row;
}

/** Stores a safe integer as 64 bits, low word first. */
export function storeInteger(words: Int32Array, at: number, value: number): void {
  words[at] = value;
  words[at + 1] = Math.floor(value / WORD);
}
