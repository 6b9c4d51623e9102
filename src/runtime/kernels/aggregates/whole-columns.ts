// Aggregates of all of a vector's rows, in short loops that do not test each row for null.
import { isNullAt, type NumberArray, type Vector } from "../../columns/vector.js";

export function countNulls({ length, validity }: Vector): number {
  if (validity === null) return 0;
  let nulls = length;
  for (let row = 0; row < length; row += 8) {
    let bits = validity[row >> 3] & ~(-1 << Math.min(8, length - row));
    bits -= (bits >> 1) & 0x55;
    bits = (bits & 0x33) + ((bits >> 2) & 0x33);
    nulls -= (bits + (bits >> 4)) & 15;
  }
  return nulls;
}

let copied = new Float64Array(0);

/** A vector's numbers, of any class, with zero for null. It is valid until the next call. */
function asTerms({ length, validity, values }: Vector): Float64Array {
  if (validity === null && values instanceof Float64Array) return values;
  if (copied.length < length) copied = new Float64Array(length);
  copied.set((values as NumberArray).subarray(0, length));
  if (validity !== null) zeroNulls(copied, validity, length);
  return copied;
}

function zeroNulls(terms: Float64Array, validity: Uint8Array, length: number): void {
  for (let start = 0; start < length; start += 32) {
    const at = start >> 3;
    let nulls = 0;
    for (let byte = 0; byte < 4 && start + 8 * byte < length; byte++)
      nulls |= (validity[at + byte] ^ 0xff) << (8 * byte);
    for (; nulls !== 0; nulls &= nulls - 1) {
      const row = start + 31 - Math.clz32(nulls & -nulls);
      if (row < length) terms[row] = 0;
    }
  }
}

/** Adds a vector's numbers to a sum, in order. A sum whose size has once passed `limit` is NaN. */
export function addNumbers(sum: number, vector: Vector, limit: number): number {
  const terms = asTerms(vector);
  for (let row = 0, { length } = vector; row < length; row++) if (Math.abs((sum += terms[row])) > limit) return NaN;
  return sum;
}

/** The sum, wrapped to 64 bits, and then that of the high halves of its terms, which says how often it wrapped. */
const sums = /* @__PURE__ */ new BigInt64Array(2);
const MASKS = /* @__PURE__ */ BigInt64Array.of(0n, -1n);

/** Eight decimals of 18 digits add up within 64 bits. V8 shifts with no allocation only what comes from an array. */
const term = /* @__PURE__ */ new BigInt64Array(1);

function addTerm(): void {
  sums[0] += term[0];
  sums[1] += term[0] >> 32n;
}

function addEights(values: BigInt64Array, end: number): void {
  for (let row = 0; row < end; row += 8) {
    const first = values[row] + values[row + 1] + values[row + 2] + values[row + 3];
    term[0] = first + values[row + 4] + values[row + 5] + values[row + 6] + values[row + 7];
    addTerm();
  }
}

function addPresentFours(values: BigInt64Array, validity: Uint8Array, end: number): void {
  for (let row = 0; row < end; row += 4) {
    const bits = validity[row >> 3] >> (row & 4);
    const first = (values[row] & MASKS[bits & 1]) + (values[row + 1] & MASKS[(bits >> 1) & 1]);
    term[0] = first + (values[row + 2] & MASKS[(bits >> 2) & 1]) + (values[row + 3] & MASKS[(bits >> 3) & 1]);
    addTerm();
  }
}

/** The sum of decimals of at most 18 digits, unscaled. */
export function sumShortDecimals(vector: Vector): bigint {
  const { length, validity } = vector;
  const values = vector.values as BigInt64Array;
  const end = length & ~7;
  sums.fill(0n);
  if (validity === null) addEights(values, end);
  else addPresentFours(values, validity, end);
  const high = sums[1] << 32n;
  let total = high + BigInt.asUintN(64, sums[0] - high);
  for (let row = end; row < length; row++) if (!isNullAt(vector, row)) total += values[row];
  return total;
}
