import type { DataType } from "../data-type.js";
import { unifyDictionaries } from "./concat.js";
import { slice } from "./select.js";
import { allocateLocal } from "./shared.js";
import { type Batch, layoutOf, makeVector, type Vector } from "./vector.js";

/** A dictionary with none but the entries that its rows use. */
export function withUsedEntries(vector: Vector): Vector {
  return makeVector(vector.length, { ...vector, ...unifyDictionaries([vector], Infinity, allocateLocal) });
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
