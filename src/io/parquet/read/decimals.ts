import { asWords } from "../../../runtime/columns/select.js";
import { layoutOf, type ValueArray, type Vector, writeWide } from "../../../runtime/columns/vector.js";
import type { DecimalType } from "../../../runtime/data-type.js";
import { formatDecimal, powerOfTen } from "../../../runtime/values/decimals.js";
import type { Refuse } from "../../arrow/numbers.js";
import { Physical } from "../format/metadata.js";
import type { LeafType } from "./leaf-types.js";
import type { Scratch } from "./scratch.js";

/** Longer than any decimal that a writer makes. */
const MAX_BYTES = 128;

/**
 * Stored decimals as a vector's values. They move as 32-bit words; only a change of scale, or a value near the end of its
 * precision, takes a bigint.
 */
export function convertDecimals(
  raw: Vector,
  leaf: LeafType,
  to: DecimalType,
  scratch: Scratch,
  refuse: Refuse,
): ValueArray {
  const words = layoutOf(to) === "wide" ? 4 : 2;
  const bytes = raw.values as Uint8Array;
  const isInteger = leaf.physical <= Physical.int64;
  const isInPlace = isInteger && leaf.width === 4 * words;
  const values = isInPlace
    ? new BigInt64Array(bytes.buffer, bytes.byteOffset, raw.length)
    : scratch.array<BigInt64Array>(BigInt64Array, (words / 2) * raw.length);
  const target = asWords(values);
  const scale = leaf.arrow.scale!;
  const limit = powerOfTen(to.precision);
  let fits = true;
  if (!isInteger) fits = fromBigEndian(raw, leaf.width, target, words);
  else if (!isInPlace) extendSigns(asWords(bytes), leaf.width / 4, target, words);
  if (fits && scale === to.scale && surelyBelow(target, words, limit)) return values;

  const [up, down] = [to.scale - scale, scale - to.scale].map((shift) => powerOfTen(Math.max(0, shift)));
  for (let row = 0; row < raw.length; row++) {
    const stored = isInteger ? values[(words / 2) * row] : bigEndianAt(raw, leaf.width, row, refuse);
    const value = (stored * up) / down;
    if (stored % down !== 0n || value <= -limit || value >= limit) refuse(row, formatDecimal(stored, scale));
    if (words === 4) writeWide(values, row, value);
    else values[row] = value;
  }
  return values;
}

function extendSigns(source: Int32Array, sourceWords: number, target: Int32Array, words: number): void {
  for (let from = 0, to = 0; from < source.length; from += sourceWords, to += words) {
    const high = sourceWords === 1 ? source[from] >> 31 : source[from + 1];
    target[to] = source[from];
    target[to + 1] = high;
    if (words === 4) target[to + 2] = target[to + 3] = high >> 31;
  }
}

/** Says whether every value fitted in its words. */
function fromBigEndian({ length, values, offsets }: Vector, width: number, target: Int32Array, words: number): boolean {
  const bytes = values as Uint8Array;
  for (let row = 0, to = 0; row < length; row++) {
    const start = width > 0 ? row * width : offsets[row];
    let end = width > 0 ? start + width : offsets[row + 1];
    const sign = start < end ? (bytes[start] << 24) >> 31 : 0;
    for (let word = 0; word < words; word++) {
      let value = sign;
      if (end - start >= 4) {
        end -= 4;
        value = (bytes[end] << 24) | (bytes[end + 1] << 16) | (bytes[end + 2] << 8) | bytes[end + 3];
      } else {
        for (let at = start; at < end; at++) value = (value << 8) | bytes[at];
        end = start;
      }
      target[to++] = value;
    }
    if (target[to - 1] >> 31 !== sign) return false;
    while (end > start) if (bytes[--end] !== (sign & 0xff)) return false;
  }
  return true;
}

function bigEndianAt({ values, offsets }: Vector, width: number, row: number, refuse: Refuse): bigint {
  const [start, end] = width > 0 ? [row * width, (row + 1) * width] : [offsets[row], offsets[row + 1]];
  if (end - start > MAX_BYTES) refuse(row, `a number of ${end - start} bytes`);
  let value = 0n;
  for (let at = start; at < end; at++) value = (value << 8n) | BigInt(values[at]);
  return BigInt.asIntN(8 * (end - start), value);
}

/** Judges by the highest word that the limit reaches, so it may doubt a value that is only just below. */
function surelyBelow(target: Int32Array, words: number, limit: bigint): boolean {
  let top = 0;
  while (limit >> BigInt(32 * top) >= 2n ** 31n) top++;
  const bound = Number(limit >> BigInt(32 * top)) | 0;
  for (let word = top + 1; word < words; word++) if (!extendsSign(target, word, words)) return false;
  return isWithin(target, top, words, bound);
}

function extendsSign(target: Int32Array, at: number, step: number): boolean {
  let difference = 0;
  for (; at < target.length; at += step) difference |= target[at] ^ (target[at - 1] >> 31);
  return difference === 0;
}

function isWithin(target: Int32Array, at: number, step: number, bound: number): boolean {
  for (const least = -bound | 0; at < target.length; at += step)
    if (target[at] >= bound || target[at] <= least) return false;
  return true;
}
