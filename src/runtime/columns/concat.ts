import type { DataType } from "../data-type.js";
import { Interner } from "../operators/interner.js";
import { checkByteCount } from "./bytes.js";
import { childTypes } from "./column-builder.js";
import { keepsDictionary, slice, spelledOut } from "./select.js";
import { type Allocator, allocateLocal, classOf, hasSharedDictionary } from "./shared.js";
import {
  type ArrayClass,
  arrayClassOf,
  type Batch,
  codesOf,
  layoutOf,
  makeVector,
  NO_OFFSETS,
  type ValueArray,
  type Vector,
} from "./vector.js";

function totalLength(parts: readonly { length: number }[]): number {
  return parts.reduce((sum, part) => sum + part.length, 0);
}

function joinArrays<Values extends ValueArray>(
  parts: readonly ValueArray[],
  arrayClass: ArrayClass<Values>,
  allocate: Allocator,
): Values {
  const joined = allocate(arrayClass, totalLength(parts));
  let at = 0;
  for (const part of parts) {
    (joined as Uint8Array).set(part as Uint8Array, at);
    at += part.length;
  }
  return joined;
}

function copyNulls(from: Uint8Array, length: number, to: Uint8Array, first: number): void {
  for (let row = 0; row < length; row += 8) {
    const nulls = (~from[row >> 3] & (0xff >> Math.max(0, row + 8 - length))) << (first & 7);
    const at = (first + row) >> 3;
    to[at] &= ~nulls;
    if (nulls > 0xff) to[at + 1] &= ~(nulls >> 8);
  }
}

export function concatValidity(vectors: readonly Vector[], length: number, allocate: Allocator): Uint8Array | null {
  if (vectors.every((vector) => vector.validity === null)) return null;
  const validity = allocate(Uint8Array, (length + 7) >> 3).fill(0xff);
  let at = 0;
  for (const vector of vectors) {
    if (vector.validity !== null) copyNulls(vector.validity, vector.length, validity, at);
    at += vector.length;
  }
  return validity;
}

function copyOffsets(from: Int32Array, length: number, to: Int32Array, first: number): void {
  for (let row = 1, shift = to[first] - from[0]; row <= length; row++) to[first + row] = from[row] + shift;
}

function concatOffsets(vectors: readonly Vector[], length: number, allocate: Allocator): Int32Array {
  checkByteCount(vectors.reduce((sum, { offsets, length }) => sum + offsets[length] - offsets[0], 0));
  const joined = allocate(Int32Array, length + 1);
  let at = 0;
  for (const { offsets, length } of vectors) {
    copyOffsets(offsets, length, joined, at);
    at += length;
  }
  return joined;
}

/** One dictionary for all the vectors, or undefined once it would have more than `maxEntries`. */
export function unifyDictionaries(
  vectors: readonly Vector[],
  maxEntries: number,
  allocate: Allocator,
): Partial<Vector> | undefined {
  const dictionary = new Interner();
  const codes = allocate(Int32Array, totalLength(vectors));
  let [known, knownFor] = [new Int32Array(0), NO_OFFSETS];
  let at = 0;
  for (const vector of vectors) {
    const { offsets } = vector;
    if (offsets !== knownFor) [known, knownFor] = [new Int32Array(offsets.length).fill(-1), offsets];
    const entries = codesOf(vector);
    for (let row = 0; row < vector.length; row++) {
      const entry = entries[row];
      if (known[entry] < 0)
        known[entry] = dictionary.intern(vector.values as Uint8Array, offsets[entry], offsets[entry + 1]);
      codes[at++] = known[entry];
    }
    if (dictionary.size > maxEntries) return undefined;
  }
  const offsets = allocate(Int32Array, dictionary.size + 1);
  offsets.set(dictionary.offsets.subarray(0, offsets.length));
  const values = allocate(Uint8Array, offsets[dictionary.size]);
  values.set(dictionary.bytes.subarray(0, values.length));
  return { codes, offsets, values };
}

function concatBytes(vectors: readonly Vector[], length: number, allocate: Allocator): Partial<Vector> {
  const [first] = vectors;
  if (first && vectors.every((vector) => vector.offsets === first.offsets && keepsDictionary(vector, length))) {
    const own = <Values extends ValueArray>(array: Values): Values =>
      hasSharedDictionary(first) ? array : joinArrays([array], classOf(array), allocate);
    const codes = joinArrays(
      vectors.map(({ codes, length }) => codes!.subarray(0, length)),
      Int32Array,
      allocate,
    );
    return { codes, values: own(first.values), offsets: own(first.offsets), isDistinct: first.isDistinct };
  }
  const coded = totalLength(vectors.filter((vector) => vector.codes !== null));
  const dictionary = 2 * coded > length ? unifyDictionaries(vectors, length / 4, allocate) : undefined;
  if (dictionary) return dictionary;
  const plain = vectors.map(spelledOut);
  const offsets = concatOffsets(plain, length, allocate);
  const parts = plain.map(({ values, offsets, length }) => values.subarray(offsets[0], offsets[length]));
  return { offsets, values: joinArrays(parts, Uint8Array, allocate) };
}

/** Copies vectors into one. Strings stay a dictionary when most were. */
export function concat(all: readonly Vector[], type: DataType, allocate: Allocator = allocateLocal): Vector {
  const vectors = all.filter((vector) => vector.length > 0);
  const length = totalLength(vectors);
  const validity = concatValidity(vectors, length, allocate);
  const layout = layoutOf(type);
  if (layout === "bytes") return makeVector(length, { ...concatBytes(vectors, length, allocate), validity });
  if (layout === "list" || layout === "struct") {
    const children = childTypes(type).map((child, index) => {
      const parts = vectors.map(({ children, offsets, length }) =>
        layout === "list"
          ? slice(children[index], child, offsets[0], offsets[length])
          : slice(children[index], child, 0, length),
      );
      return concat(parts, child, allocate);
    });
    return makeVector(length, {
      validity,
      children,
      offsets: layout === "list" ? concatOffsets(vectors, length, allocate) : undefined,
    });
  }
  const slots = layout === "wide" ? 2 : 1;
  const parts = vectors.map(({ values, length }) => values.subarray(0, slots * length));
  return makeVector(length, { validity, values: joinArrays(parts, arrayClassOf(type), allocate) });
}

export function concatBatches(batches: readonly Batch[], types: readonly DataType[], allocate?: Allocator): Batch {
  const columns = types.map((type, index) =>
    concat(
      batches.map((batch) => batch.columns[index]),
      type,
      allocate,
    ),
  );
  return { length: totalLength(batches), columns };
}
