import { asWords } from "../columns/select.js";
import { codesOf, isNullAt, layoutOf, type Vector } from "../columns/vector.js";
import type { DataType } from "../data-type.js";

/** Normalises a sort key: each row becomes a run of signed words that order as its value does. */
export interface WordReader {
  /** Writes the word at `depth` for each of `rows[start..end)` to the same place in `words`. No row is null. */
  fill(rows: Int32Array, words: Int32Array, start: number, end: number, depth: number): void;
  /** Whether rows that share this word at this depth can still differ. */
  hasMore(word: number, depth: number): boolean;
  readonly isOneWord?: boolean;
}

const SIGN = 1 << 31;

/** Signed integers of `count` words, least significant first in memory. */
export function integerReader(values: Int32Array, count: number): WordReader {
  return {
    fill(rows, words, start, end, depth) {
      const offset = count - 1 - depth;
      const flip = depth === 0 ? 0 : SIGN;
      for (let at = start; at < end; at++) words[at] = values[Math.imul(count, rows[at]) + offset] ^ flip;
    },
    hasMore: (_, depth) => depth + 1 < count,
    isOneWord: count === 1,
  };
}

/** For a dictionary whose entries have been given one word each. */
export function entryReader(codes: Int32Array, entryWords: Int32Array): WordReader {
  return {
    fill(rows, words, start, end) {
      for (let at = start; at < end; at++) words[at] = entryWords[codes[rows[at]]];
    },
    hasMore: () => false,
    isOneWord: true,
  };
}

function floatReader(values: Float64Array): WordReader {
  const halves = asWords(values);
  return {
    fill(rows, words, start, end, depth) {
      for (let at = start; at < end; at++) {
        const row = rows[at];
        const value = values[row];
        // Both zeros count as positive, and so does NaN.
        const flip = value === 0 ? 0 : halves[2 * row + 1] >> 31;
        const word = halves[2 * row + 1 - depth];
        words[at] = value !== value ? ~SIGN : (depth === 0 ? word & ~SIGN : word ^ SIGN) ^ flip;
      }
    },
    hasMore: (_, depth) => depth === 0,
  };
}

/** A word is three bytes, and then in two bits how many bytes there were. Every string has at least `skipped` bytes. */
export function bytesReader(vector: Vector, skipped = 0): WordReader {
  const [bytes, offsets, codes] = [vector.values as Uint8Array, vector.offsets, codesOf(vector)];
  return {
    fill(rows, words, start, end, depth) {
      for (let at = start; at < end; at++) {
        const entry = codes[rows[at]];
        const from = offsets[entry] + skipped + 3 * depth;
        const left = offsets[entry + 1] - from;
        words[at] =
          left >= 3
            ? (bytes[from] << 18) | (bytes[from + 1] << 10) | (bytes[from + 2] << 2) | 3
            : (left > 0 ? bytes[from] << 18 : 0) | (left > 1 ? bytes[from + 1] << 10 : 0) | left;
      }
    },
    hasMore: (word) => (word & 3) === 3,
  };
}

/** Undefined for a nested type, which is sorted by comparing. The words of any two vectors of a type compare. */
export function wordReader(vector: Vector, type: DataType): WordReader | undefined {
  const { values } = vector;
  switch (layoutOf(type)) {
    case "bytes":
      return bytesReader(vector);
    case "int64":
      return integerReader(asWords(values), 2);
    case "wide":
      return integerReader(asWords(values), 4);
    case "number":
      if (values instanceof Float32Array) return floatReader(new Float64Array(values));
      if (values instanceof Float64Array) return floatReader(values);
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

export function invertWords(words: Int32Array, start: number, end: number): void {
  for (let at = start; at < end; at++) words[at] = ~words[at];
}

/** Where the words that equal the one at `start` end. */
export function endOfRun(words: Int32Array, start: number, end: number): number {
  const word = words[start];
  let at = start + 1;
  while (at < end && words[at] === word) at++;
  return at;
}
