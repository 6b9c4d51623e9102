import { type Allocator, classOf } from "./shared.js";
import type { ValueArray } from "./vector.js";

// V8 checks each array afresh at every turn of a loop, so these take four rows a turn. Each sees one class of array.

function gatherWords(from: Int32Array, to: Int32Array, rows: Int32Array, count: number): void {
  for (let at = 0; at < count; at += 4) {
    to[at] = from[rows[at]];
    to[at + 1] = from[rows[at + 1]];
    to[at + 2] = from[rows[at + 2]];
    to[at + 3] = from[rows[at + 3]];
  }
}

function gatherDoubles(from: Float64Array, to: Float64Array, rows: Int32Array, count: number): void {
  for (let at = 0; at < count; at += 4) {
    to[at] = from[rows[at]];
    to[at + 1] = from[rows[at + 1]];
    to[at + 2] = from[rows[at + 2]];
    to[at + 3] = from[rows[at + 3]];
  }
}

function gatherAny(from: ValueArray, to: ValueArray, rows: Int32Array, start: number): void {
  for (let at = start; at < rows.length; at++) to[at] = from[rows[at]];
}

/** Copies two words of each value, whose size in words is 1 << `shift`. */
function gatherPairs(from: Int32Array, to: Int32Array, rows: Int32Array, shift: number): void {
  for (let at = 0; at < rows.length; at++) {
    const source = rows[at] << shift;
    to[at << shift] = from[source];
    to[(at << shift) | 1] = from[source | 1];
  }
}

export function asWords(values: ValueArray): Int32Array {
  return new Int32Array(values.buffer, values.byteOffset, values.byteLength / 4);
}

export function gatherValues<Values extends ValueArray>(
  values: Values,
  slots: number,
  rows: Int32Array,
  allocate: Allocator,
): Values {
  const gathered = allocate(classOf(values), slots * rows.length);
  if (values instanceof BigInt64Array) {
    for (let slot = 0; slot < slots; slot++)
      gatherPairs(asWords(values.subarray(slot)), asWords(gathered.subarray(slot)), rows, slots);
    return gathered;
  }
  const count = values.BYTES_PER_ELEMENT < 4 ? 0 : rows.length & ~3;
  if (values instanceof Float64Array) gatherDoubles(values, gathered as Float64Array, rows, count);
  else if (count > 0) gatherWords(asWords(values), asWords(gathered), rows, count);
  gatherAny(values, gathered, rows, count);
  return gathered;
}
