import { asWords } from "../columns/select.js";
import { codesOf, isNullAt, layoutOf, type Vector } from "../columns/vector.js";
import type { DataType } from "../data-type.js";

/** Normalises a sort key: each row becomes a run of unsigned words that order as its value does. */
export interface WordReader {
  /** Writes the word at `depth` for each of `rows[start..end)` to the same place in `words`. No row is null. */
  fill(rows: Int32Array, words: Uint32Array, start: number, end: number, depth: number): void;
  /** Whether rows that share this word at this depth can still differ. */
  hasMore(word: number, depth: number): boolean;
}

const SIGN = 0x80000000;

/** Signed integers of `count` words, least significant first in memory. */
function integerReader(values: Int32Array, count: number): WordReader {
  return {
    fill(rows, words, start, end, depth) {
      const [offset, flip] = [count - 1 - depth, depth === 0 ? SIGN : 0];
      for (let at = start; at < end; at++) words[at] = values[count * rows[at] + offset] ^ flip;
    },
    hasMore: (_, depth) => depth + 1 < count,
  };
}

function floatReader(values: Float64Array): WordReader {
  const halves = asWords(values);
  return {
    fill(rows, words, start, end, depth) {
      for (let at = start; at < end; at++) {
        const row = rows[at];
        const value = values[row];
        const word = halves[2 * row + 1 - depth];
        if (value !== value) words[at] = 0xffffffff;
        else if (value < 0) words[at] = ~word;
        else words[at] = depth === 0 ? word | SIGN : word;
      }
    },
    hasMore: (_, depth) => depth === 0,
  };
}

/** A word is three bytes, and then how many bytes are left, up to four. */
function bytesReader(vector: Vector): WordReader {
  const [bytes, offsets, codes] = [vector.values as Uint8Array, vector.offsets, codesOf(vector)];
  return {
    fill(rows, words, start, end, depth) {
      for (let at = start; at < end; at++) {
        const entry = codes[rows[at]];
        const from = offsets[entry] + 3 * depth;
        const left = offsets[entry + 1] - from;
        words[at] =
          (left > 0 ? bytes[from] << 24 : 0) |
          (left > 1 ? bytes[from + 1] << 16 : 0) |
          (left > 2 ? bytes[from + 2] << 8 : 0) |
          Math.min(left, 4);
      }
    },
    hasMore: (word) => (word & 0xff) === 4,
  };
}

function fitsInt32(values: Float64Array, length: number): boolean {
  for (let row = 0; row < length; row++) if ((values[row] | 0) !== values[row]) return false;
  return true;
}

/** Undefined for a nested type, which is sorted by comparing. */
export function wordReader(vector: Vector, type: DataType): WordReader | undefined {
  const { values, length } = vector;
  switch (layoutOf(type)) {
    case "bytes":
      return bytesReader(vector);
    case "int64":
      return integerReader(asWords(values), 2);
    case "wide":
      return integerReader(asWords(values), 4);
    case "number":
      if (values instanceof Float32Array) return floatReader(new Float64Array(values));
      if (values instanceof Float64Array && !fitsInt32(values, length)) return floatReader(values);
      return integerReader(values instanceof Int32Array ? values : new Int32Array(values as Uint8Array), 1);
    default:
      return undefined;
  }
}

/** Orders rows by whether they are null: zero for those that are. */
export function nullReader(vector: Vector): WordReader {
  return {
    fill(rows, words, start, end) {
      for (let at = start; at < end; at++) words[at] = +!isNullAt(vector, rows[at]);
    },
    hasMore: () => false,
  };
}
