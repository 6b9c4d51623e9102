import type { DataType } from "../data-type.js";
import { Interner } from "../operators/interner.js";
import { checkByteCount } from "./bytes.js";
import { childTypes } from "./column-builder.js";
import { gather, slice } from "./select.js";
import { type Allocator, allocateLocal } from "./shared.js";
import {
  arrayClassOf,
  type Batch,
  codesOf,
  isNullAt,
  layoutOf,
  makeVector,
  NO_OFFSETS,
  type Vector,
} from "./vector.js";

function totalLength(parts: readonly { length: number }[]): number {
  return parts.reduce((sum, part) => sum + part.length, 0);
}

function concatValidity(vectors: readonly Vector[], length: number, allocate: Allocator): Uint8Array | null {
  if (vectors.every((vector) => vector.validity === null)) return null;
  const validity = allocate(Uint8Array, (length + 7) >> 3).fill(0xff);
  let at = 0;
  for (const vector of vectors) {
    if (vector.validity === null) at += vector.length;
    else for (let row = 0; row < vector.length; row++, at++) validity[at >> 3] &= ~(+isNullAt(vector, row) << (at & 7));
  }
  return validity;
}

function concatOffsets(vectors: readonly Vector[], length: number, allocate: Allocator): Int32Array {
  checkByteCount(vectors.reduce((sum, { offsets, length }) => sum + offsets[length] - offsets[0], 0));
  const joined = allocate(Int32Array, length + 1);
  let at = 0;
  for (const { offsets, length } of vectors) {
    const shift = joined[at] - offsets[0];
    for (let row = 1; row <= length; row++) joined[++at] = offsets[row] + shift;
  }
  return joined;
}

/** One dictionary for all the vectors, or undefined once it would have more than `maxEntries`. */
function unifyDictionaries(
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

function concatBytes(vectors: readonly Vector[], type: DataType, length: number, allocate: Allocator): Partial<Vector> {
  const coded = totalLength(vectors.filter((vector) => vector.codes !== null));
  const dictionary = 2 * coded > length ? unifyDictionaries(vectors, length / 4, allocate) : undefined;
  if (dictionary) return dictionary;
  const plain = vectors.map((vector) =>
    vector.codes === null
      ? vector
      : gather(
          makeVector(0, { ...vector, codes: null, validity: null }),
          type,
          vector.codes.subarray(0, vector.length),
        ),
  );
  const offsets = concatOffsets(plain, length, allocate);
  const values = allocate(Uint8Array, offsets[length]);
  let row = 0;
  for (const vector of plain) {
    values.set((vector.values as Uint8Array).subarray(vector.offsets[0], vector.offsets[vector.length]), offsets[row]);
    row += vector.length;
  }
  return { offsets, values };
}

/** Copies vectors into one. Strings stay a dictionary when most were. */
export function concat(all: readonly Vector[], type: DataType, allocate: Allocator = allocateLocal): Vector {
  const vectors = all.filter((vector) => vector.length > 0);
  const length = totalLength(vectors);
  const validity = concatValidity(vectors, length, allocate);
  const layout = layoutOf(type);
  if (layout === "bytes") return makeVector(length, { ...concatBytes(vectors, type, length, allocate), validity });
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
  const values = allocate(arrayClassOf(type), slots * length);
  let at = 0;
  for (const vector of vectors) {
    (values as Uint8Array).set((vector.values as Uint8Array).subarray(0, slots * vector.length), at);
    at += slots * vector.length;
  }
  return makeVector(length, { validity, values });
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

/** How many rows show whether a column repeats itself. */
const SAMPLED_ROWS = 2048;

function asDictionary(vector: Vector, type: DataType): Vector {
  if (layoutOf(type) !== "bytes" || vector.codes !== null) return vector;
  const sample = slice(vector, type, 0, Math.min(vector.length, SAMPLED_ROWS));
  const dictionary =
    unifyDictionaries([sample], 0.95 * sample.length, allocateLocal) &&
    unifyDictionaries([vector], vector.length / 2, allocateLocal);
  return dictionary ? makeVector(vector.length, { ...dictionary, validity: vector.validity }) : vector;
}

/** The batch with its repetitive strings as dictionaries. */
export function withDictionaries({ length, columns }: Batch, types: readonly DataType[]): Batch {
  return { length, columns: columns.map((column, index) => asDictionary(column, types[index])) };
}
