import { Physical, type Statistics } from "../format/metadata.js";
import type { Leaf } from "./shred.js";
import type { Values } from "./values.js";

const LONGEST_BOUND = 64;

/** `values` has each of the leaf's values at least once. */
export function statisticsOf(leaf: Leaf, values: Values, physical: number): Statistics {
  const nullCount = leaf.definitions.length - leaf.values.length;
  const isFloat = physical === Physical.float || physical === Physical.double;
  // Readers differ on where NaN belongs, so a chunk that has one gives no bounds.
  const hasNaN = isFloat && (leaf.values.values as Float64Array).subarray(0, leaf.values.length).includes(NaN);
  if (values.count === 0 || hasNaN) return { nullCount };
  let [least, most] = [0, 0];
  for (let index = 1; index < values.count; index++) {
    if (values.isBelow(most, index)) most = index;
    else if (values.isBelow(index, least)) least = index;
  }
  let [min, max]: (Uint8Array | undefined)[] = [values.bytesAt(least), values.bytesAt(most)];
  const [isMinExact, isMaxExact] = [min.length <= LONGEST_BOUND, max.length <= LONGEST_BOUND];
  if (isFloat) [min, max] = [withZeroSigned(min, 0x80), withZeroSigned(max, 0)];
  // They are copied, or the footer would keep each chunk's values in memory.
  min = isMinExact ? new Uint8Array(min) : shorterBelow(min);
  max = isMaxExact ? new Uint8Array(max) : shorterAbove(max);
  return max === undefined ? { nullCount } : { nullCount, min, max, isMinExact, isMaxExact };
}

/** The format asks for -0.0 as a lower bound and 0.0 as an upper one. */
function withZeroSigned(bytes: Uint8Array, sign: number): Uint8Array {
  const last = bytes.length - 1;
  const isZero = bytes.every((byte, at) => (at === last ? byte & 0x7f : byte) === 0);
  return isZero ? bytes.with(last, sign) : bytes;
}

/** A prefix that cuts no character in two. */
function shorterBelow(bytes: Uint8Array): Uint8Array {
  let end = LONGEST_BOUND;
  while (end > 0 && (bytes[end] & 0xc0) === 0x80) end--;
  return new Uint8Array(bytes.subarray(0, end));
}

/** A prefix whose last byte is raised. That byte is ASCII, so that text stays text. */
function shorterAbove(bytes: Uint8Array): Uint8Array | undefined {
  const last = bytes.subarray(0, LONGEST_BOUND).findLastIndex((byte) => byte < 0x7f);
  return last < 0 ? undefined : new Uint8Array(bytes.subarray(0, last + 1)).with(last, bytes[last] + 1);
}
