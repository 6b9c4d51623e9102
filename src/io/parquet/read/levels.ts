// Validity and offsets from a leaf's levels. Nulls and the ends of lists fall at random, so these loops do not branch.
import { type Entries, kernelsFor } from "../../wasm/kernels.js";
import { damaged } from "../errors.js";
import type { LeafReader } from "./leaf-reader.js";
import type { Levels } from "./schema.js";
import type { Scratch } from "./scratch.js";

/** One if `left` is at least `right`, and otherwise zero. */
const atLeast = (left: number, right: number): number => (right - left - 1) >>> 31;

export function countDefined(levels: Int32Array, start: number, end: number, defined: number): number {
  const kernels = kernelsFor(levels);
  if (kernels) return kernels.countDefined(levels.byteOffset + 4 * start, end - start, defined);
  let count = 0;
  for (let at = start; at < end; at++) count += atLeast(levels[at], defined);
  return count;
}

/** The validity of the values at these levels, of which there must be `length`. */
export function validityOf(leaf: LeafReader, levels: Levels, length: number, scratch: Scratch): Uint8Array | null {
  const isFlat = leaf.repetitions.length === 0;
  if (isFlat && (leaf.isFull || levels.defined === 0)) return null;
  // The byte to spare is for the entries after the last value.
  const validity = scratch.bytes((length >> 3) + 1).fill(0);
  const present = isFlat
    ? markRows(leaf.definitions, levels.defined, length, validity)
    : markPlaces(leaf, levels, length, validity);
  if (present < 0) throw damaged("the parts of a nested column do not agree");
  return present === length ? null : validity;
}

function markRows(definitions: Int32Array, defined: number, length: number, validity: Uint8Array): number {
  const kernels = kernelsFor(definitions, validity);
  if (kernels) return kernels.markRows(definitions.byteOffset, length, defined, validity.byteOffset);
  let present = 0;
  for (let start = 0; start < length; start += 8) {
    let byte = 0;
    for (let row = Math.min(length, start + 8) - 1; row >= start; row--) {
      const isSet = atLeast(definitions[row], defined);
      byte = (byte << 1) | isSet;
      present += isSet;
    }
    validity[start >> 3] = byte;
  }
  return present;
}

function entriesOf({ definitions, repetitions, entryCount }: LeafReader, { defined, placed, depth }: Levels): Entries {
  return [definitions.byteOffset, repetitions.byteOffset, entryCount, defined, placed, depth];
}

/** Gives the number of places that are set, or -1 if there are not `length` in all. */
function markPlaces(leaf: LeafReader, levels: Levels, length: number, validity: Uint8Array): number {
  const [{ definitions, repetitions, entryCount }, { defined, placed, depth }] = [leaf, levels];
  const kernels = kernelsFor(definitions, repetitions, validity);
  if (kernels) return kernels.markPlaces(...entriesOf(leaf, levels), length, validity.byteOffset);
  let place = 0;
  let present = 0;
  let byte = 0;
  for (let entry = 0; entry < entryCount && place <= length; entry++) {
    const isPlace = atLeast(depth, repetitions[entry]) & atLeast(definitions[entry], placed);
    const isSet = isPlace & atLeast(definitions[entry], defined);
    byte = (byte & ~(-1 << (place & 7))) | (isSet << (place & 7));
    validity[place >> 3] = byte;
    present += isSet;
    place += isPlace;
  }
  return place === length ? present : -1;
}

/** The offsets of `length` lists, which `validityOf` has counted. */
export function offsetsOf(leaf: LeafReader, levels: Levels, length: number, scratch: Scratch): Int32Array {
  const offsets = scratch.array<Int32Array>(Int32Array, length + 1);
  offsets[length] = markOffsets(leaf, levels, offsets);
  if (offsets[length] < 0) throw damaged("a list goes on though it is null or empty");
  return offsets;
}

/** Gives the number of elements, or -1 if the levels make no sense. */
function markOffsets(leaf: LeafReader, levels: Levels, offsets: Int32Array): number {
  const [{ definitions, repetitions, entryCount }, { defined, placed, depth }] = [leaf, levels];
  const kernels = kernelsFor(definitions, repetitions, offsets);
  if (kernels) return kernels.markOffsets(...entriesOf(leaf, levels), offsets.byteOffset);
  let place = 0;
  let elements = 0;
  let hadElement = 0;
  let faults = 0;
  for (let entry = 0; entry < entryCount; entry++) {
    const hasElement = atLeast(definitions[entry], defined + 1);
    const isNew = atLeast(depth, repetitions[entry]);
    offsets[place] = elements;
    place += isNew & atLeast(definitions[entry], placed);
    elements += hasElement & atLeast(depth + 1, repetitions[entry]);
    faults |= 1 ^ (isNew | (hadElement & hasElement));
    hadElement = hasElement;
  }
  return faults === 0 ? elements : -1;
}

/** The row of the batch that holds a value, given by its place in its vector. */
export function rowOfPlace(leaf: LeafReader, { placed, depth }: Levels, place: number): number {
  const { definitions, repetitions } = leaf;
  if (repetitions.length === 0) return place;
  let entry = 0;
  while ((place -= atLeast(depth, repetitions[entry]) & atLeast(definitions[entry], placed)) >= 0) entry++;
  return rowOfEntry(leaf, entry);
}

export function rowOfEntry({ repetitions }: LeafReader, entry: number): number {
  return repetitions.length === 0 ? entry : repetitions.subarray(1, entry + 1).filter((level) => level === 0).length;
}
