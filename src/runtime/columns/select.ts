import type { DataType } from "../data-type.js";
import { childTypes } from "./column-builder.js";
import { gatherOffsets, gatherStrings } from "./gather-strings.js";
import { asWords, gatherValues } from "./gather-values.js";
import { type Allocator, allocateLocal, classOf, hasSharedDictionary } from "./shared.js";
import {
  BATCH_ROWS,
  type Batch,
  isNullAt,
  layoutOf,
  makeVector,
  rowNumbers,
  type ValueArray,
  type Vector,
} from "./vector.js";

function gatherValidity(vector: Vector, rows: Int32Array): Uint8Array | null {
  if (vector.validity === null) return null;
  const validity = new Uint8Array((rows.length + 7) >> 3);
  for (let at = 0; at < rows.length; at++) validity[at >> 3] |= +!isNullAt(vector, rows[at]) << (at & 7);
  return validity;
}

export { asWords };

/** Whether so many rows of a vector had better share its dictionary than have their own strings. */
export function keepsDictionary(vector: Vector, rows: number): boolean {
  return vector.codes !== null && (2 * vector.offsets.length <= rows || hasSharedDictionary(vector));
}

/** A vector of strings that is no dictionary. */
export function spelledOut(vector: Vector): Vector {
  const { codes, length, validity } = vector;
  return codes === null ? vector : gatherStrings(vector, codes.subarray(0, length), validity, allocateLocal);
}

function gatherBytes(vector: Vector, rows: Int32Array, validity: Uint8Array | null, allocate: Allocator): Vector {
  const { codes } = vector;
  if (keepsDictionary(vector, rows.length))
    return makeVector(rows.length, { ...vector, validity, codes: gatherValues(codes!, 1, rows, allocate) });
  return gatherStrings(vector, codes ? gatherValues(codes, 1, rows, allocateLocal) : rows, validity, allocate);
}

/** Past this many elements, a list is better copied in one piece. */
const LONG_LIST = 32;

function elementRows({ offsets }: Vector, rows: Int32Array, ends: Int32Array): Int32Array {
  const elements = new Int32Array(ends[rows.length]);
  for (let at = 0; at < rows.length; at++) {
    for (let to = ends[at], from = offsets[rows[at]]; to < ends[at + 1];) elements[to++] = from++;
  }
  return elements;
}

function gatherRuns(
  { offsets, children: [{ values }] }: Vector,
  rows: Int32Array,
  ends: Int32Array,
  allocate: Allocator,
): ValueArray {
  const gathered = allocate(classOf(values as Uint8Array), ends[rows.length]);
  rows.forEach((row, at) => gathered.set((values as Uint8Array).subarray(offsets[row], offsets[row + 1]), ends[at]));
  return gathered;
}

/** A copy of these rows, in this order. */
export function gather(vector: Vector, type: DataType, rows: Int32Array, allocate = allocateLocal): Vector {
  const validity = gatherValidity(vector, rows);
  const layout = layoutOf(type);
  if (layout === "bytes") return gatherBytes(vector, rows, validity, allocate);
  if (layout === "struct") {
    return makeVector(rows.length, {
      validity,
      children: childTypes(type).map((child, index) => gather(vector.children[index], child, rows, allocate)),
    });
  }
  if (layout !== "list")
    return makeVector(rows.length, {
      validity,
      values: gatherValues(vector.values, layout === "wide" ? 2 : 1, rows, allocate),
    });
  const [offsets] = gatherOffsets(vector.offsets, rows, allocate);
  const [child, [childType]] = [vector.children[0], childTypes(type)];
  const count = offsets[rows.length];
  const isLong = count > LONG_LIST * rows.length && layoutOf(childType) === "number" && child.validity === null;
  const elements = isLong
    ? makeVector(count, { values: gatherRuns(vector, rows, offsets, allocate) })
    : gather(child, childType, elementRows(vector, rows, offsets), allocate);
  return makeVector(rows.length, { validity, offsets, children: [elements] });
}

export function gatherBatch(batch: Batch, types: readonly DataType[], rows: Int32Array, allocate?: Allocator): Batch {
  return {
    length: rows.length,
    columns: types.map((type, index) => gather(batch.columns[index], type, rows, allocate)),
  };
}

/** A view of a run of rows. */
export function slice(vector: Vector, type: DataType, start: number, end: number): Vector {
  const validity =
    start % 8 === 0
      ? vector.validity?.subarray(start >> 3, (end + 7) >> 3)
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

/** Cuts a batch that stays valid into those that a kernel takes. */
export function* kernelBatches(batch: Batch, types: readonly DataType[]): Generator<Batch> {
  for (let start = 0; start < batch.length; start += BATCH_ROWS) {
    const end = Math.min(batch.length, start + BATCH_ROWS);
    // Even a whole batch is sliced. One that came from another thread has other hidden classes, which would slow loops.
    // So would `map`, which gives another kind of array once V8 has optimised its caller.
    const columns = Array.from(types, (type, index) => slice(batch.columns[index], type, start, end));
    yield { length: end - start, columns, within: { batch, start } };
  }
}
