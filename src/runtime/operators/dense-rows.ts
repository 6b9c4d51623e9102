import { asWords } from "../columns/select.js";
import { type Allocator, classOf } from "../columns/shared.js";
import { makeVector, type ValueArray, type Vector } from "../columns/vector.js";

// Where a join's keys are all the numbers of a range, as a table's own ids often are, its rows can be put in the order
// of their keys. A probe then goes straight to its row, and saves a cache miss.

function areDistinct(words: Int32Array, least: number): boolean {
  const seen = new Uint8Array((words.length + 7) >> 3);
  let repeated = 0;
  for (let row = 0; row < words.length; row++) {
    const slot = words[row] - least;
    repeated |= seen[slot >> 3] & (1 << (slot & 7));
    seen[slot >> 3] |= 1 << (slot & 7);
  }
  return repeated === 0;
}

function placed<Values extends ValueArray>(
  values: Values,
  words: Int32Array,
  least: number,
  allocate: Allocator,
): Values {
  const moved = allocate(classOf(values), values.length);
  const [from, to] = [asWords(values), asWords(moved)];
  const width = from.length / words.length;
  for (let row = 0; row < words.length; row++) {
    const slot = words[row] - least;
    for (let part = 0; part < width; part++) to[width * slot + part] = from[width * row + part];
  }
  return moved;
}

function isCopyOf(values: ValueArray, words: Int32Array): boolean {
  if (!(values instanceof Int32Array || values instanceof Float64Array)) return false;
  for (let row = 0; row < words.length; row++) if (!Object.is(values[row], words[row])) return false;
  return true;
}

/** The key's own column needs no random writes. */
function counting<Values extends ValueArray>(like: Values, least: number, allocate: Allocator): Values {
  const values = allocate(classOf(like), like.length);
  for (let row = 0; row < values.length; row++) (values as Int32Array)[row] = least + row;
  return values;
}

function isSorted(words: Int32Array, least: number): boolean {
  for (let row = 0; row < words.length; row++) if (words[row] !== least + row) return false;
  return true;
}

function isMovable({ validity, values, offsets, codes, children }: Vector): boolean {
  if (validity !== null || children.length > 0) return false;
  return codes !== null || (offsets.length === 0 && values.BYTES_PER_ELEMENT >= 4);
}

/** The columns in the order of the first, whose words span as many numbers as there are rows; or undefined. */
export function inWordOrder(
  columns: readonly Vector[],
  least: number,
  allocate: Allocator,
): readonly Vector[] | undefined {
  const words = columns[0].values as Int32Array;
  if (columns[0].validity !== null) return undefined;
  if (isSorted(words, least)) return columns;
  if (!columns.every(isMovable) || !areDistinct(words, least)) return undefined;
  return columns.map((column) => {
    const { length, values, codes } = column;
    if (codes !== null) return makeVector(length, { ...column, codes: placed(codes, words, least, allocate) });
    const moved = isCopyOf(values, words) ? counting(values, least, allocate) : placed(values, words, least, allocate);
    return makeVector(length, { values: moved });
  });
}

/** The chains of such a table: each slot's is its own row. */
export function ownRows(length: number, allocate: Allocator): Int32Array {
  const heads = allocate(Int32Array, length);
  for (let slot = 0; slot < length; slot++) heads[slot] = slot + 1;
  return heads;
}
