import type { DataType } from "../data-type.js";
import { childTypes } from "./column-builder.js";
import { classOf } from "./shared.js";
import { type Batch, isNullAt, layoutOf, makeVector, rowNumbers, type ValueArray, type Vector } from "./vector.js";

function gatherValidity(vector: Vector, rows: Int32Array): Uint8Array | null {
  if (vector.validity === null) return null;
  const validity = new Uint8Array((rows.length + 7) >> 3);
  for (let at = 0; at < rows.length; at++) validity[at >> 3] |= +!isNullAt(vector, rows[at]) << (at & 7);
  return validity;
}

function gatherWords(from: Int32Array, to: Int32Array, words: number, rows: Int32Array): void {
  if (words === 1) {
    for (let at = 0; at < rows.length; at++) to[at] = from[rows[at]];
    return;
  }
  for (let at = 0; at < rows.length; at++) {
    for (let word = 0; word < words; word += 2) {
      to[words * at + word] = from[words * rows[at] + word];
      to[words * at + word + 1] = from[words * rows[at] + word + 1];
    }
  }
}

export function asWords(values: ValueArray): Int32Array {
  return new Int32Array(values.buffer, values.byteOffset, values.byteLength / 4);
}

/** Moves wider values as 32-bit words, so that one loop serves all their types and sees one class of array. */
function gatherValues<Values extends ValueArray>(values: Values, slots: number, rows: Int32Array): Values {
  const gathered = new (classOf(values))(slots * rows.length);
  const words = (slots * values.BYTES_PER_ELEMENT) / 4;
  if (words >= 1) gatherWords(asWords(values), asWords(gathered), words, rows);
  else for (let at = 0; at < rows.length; at++) gathered[at] = values[rows[at]];
  return gathered;
}

function gatherOffsets(offsets: Int32Array, entries: Int32Array): Int32Array {
  const gathered = new Int32Array(entries.length + 1);
  for (let at = 0; at < entries.length; at++)
    gathered[at + 1] = gathered[at] + offsets[entries[at] + 1] - offsets[entries[at]];
  return gathered;
}

/** Copies four bytes at a time. */
function copyEntries({ values, offsets }: Vector, entries: Int32Array, target: Uint8Array): void {
  const [source, copy] = [
    new DataView(values.buffer, values.byteOffset, values.byteLength),
    new DataView(target.buffer),
  ];
  for (let at = 0, to = 0; at < entries.length; at++) {
    let from = offsets[entries[at]];
    const end = offsets[entries[at] + 1];
    for (; from + 4 <= end; from += 4, to += 4) copy.setInt32(to, source.getInt32(from, true), true);
    while (from < end) copy.setUint8(to++, source.getUint8(from++));
  }
}

function gatherBytes(vector: Vector, rows: Int32Array, validity: Uint8Array | null): Vector {
  const codes = vector.codes && gatherValues(vector.codes, 1, rows);
  if (codes !== null && 2 * vector.offsets.length <= rows.length)
    return makeVector(rows.length, { ...vector, validity, codes });
  const entries = codes ?? rows;
  const offsets = gatherOffsets(vector.offsets, entries);
  const values = new Uint8Array(offsets[rows.length]);
  copyEntries(vector, entries, values);
  return makeVector(rows.length, { validity, values, offsets });
}

/** A copy of these rows, in this order. */
export function gather(vector: Vector, type: DataType, rows: Int32Array): Vector {
  const validity = gatherValidity(vector, rows);
  const layout = layoutOf(type);
  if (layout === "bytes") return gatherBytes(vector, rows, validity);
  if (layout === "struct") {
    return makeVector(rows.length, {
      validity,
      children: childTypes(type).map((child, index) => gather(vector.children[index], child, rows)),
    });
  }
  if (layout !== "list")
    return makeVector(rows.length, { validity, values: gatherValues(vector.values, layout === "wide" ? 2 : 1, rows) });
  const offsets = gatherOffsets(vector.offsets, rows);
  const elements = new Int32Array(offsets[rows.length]);
  for (let at = 0; at < rows.length; at++) {
    for (let to = offsets[at], from = vector.offsets[rows[at]]; to < offsets[at + 1];) elements[to++] = from++;
  }
  return makeVector(rows.length, {
    validity,
    offsets,
    children: [gather(vector.children[0], childTypes(type)[0], elements)],
  });
}

export function gatherBatch(batch: Batch, types: readonly DataType[], rows: Int32Array): Batch {
  return { length: rows.length, columns: types.map((type, index) => gather(batch.columns[index], type, rows)) };
}

/** A view of a run of rows. */
export function slice(vector: Vector, type: DataType, start: number, end: number): Vector {
  const validity =
    start % 8 === 0
      ? vector.validity?.subarray(start >> 3)
      : gatherValidity(vector, rowNumbers(end).subarray(start, end));
  const layout = layoutOf(type);
  if (vector.codes !== null)
    return makeVector(end - start, { ...vector, validity, codes: vector.codes.subarray(start, end) });
  if (layout === "bytes" || layout === "list")
    return makeVector(end - start, { ...vector, validity, offsets: vector.offsets.subarray(start, end + 1) });
  if (layout === "struct") {
    return makeVector(end - start, {
      validity,
      children: childTypes(type).map((child, index) => slice(vector.children[index], child, start, end)),
    });
  }
  const slots = layout === "wide" ? 2 : 1;
  return makeVector(end - start, { validity, values: vector.values.subarray(slots * start, slots * end) });
}

export function sliceBatch(batch: Batch, types: readonly DataType[], start: number, end: number): Batch {
  if (start === 0 && end === batch.length) return batch;
  return { length: end - start, columns: types.map((type, index) => slice(batch.columns[index], type, start, end)) };
}
