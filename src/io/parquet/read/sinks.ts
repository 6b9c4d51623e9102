// A sink gathers one batch of a leaf's values from as many pages as that takes, and then makes room for the nulls.
import { ByteBuffer } from "../../../runtime/columns/bytes.js";
import { asWords } from "../../../runtime/columns/select.js";
import {
  type ArrayClass,
  arrayClassOf,
  layoutOf,
  makeVector,
  NO_OFFSETS,
  type ValueArray,
  type Vector,
} from "../../../runtime/columns/vector.js";
import type { DataType } from "../../../runtime/data-type.js";
import { damaged } from "../errors.js";
import type { HybridDecoder } from "./hybrid.js";
import { withRoom } from "./scratch.js";

export interface Sink {
  addValues(values: Vector, start: number, count: number): void;
  addCodes(dictionary: Vector, codes: HybridDecoder, count: number): void;
  /** Gives a vector with the values in the rows that `validity` sets, and starts the next batch. */
  finish(length: number, validity: Uint8Array | null): Vector;
}

export function sinkFor(type: DataType, isTop: boolean): Sink {
  return layoutOf(type) === "bytes" ? new BytesSink(isTop) : new FixedSink(type);
}

/** Codes are read a few at a time, so that they are still in the nearest cache when they are used. */
const CODES_AT_ONCE = 2048;
const someCodes = /* @__PURE__ */ new Int32Array(CODES_AT_ONCE);

function noEntry(): never {
  throw damaged("a page uses an entry that its dictionary lacks");
}

function lookUpWords(entries: Int32Array, count: number, target: Int32Array, at: number): void {
  const size = entries.length;
  for (let index = 0; index < count; index++) {
    const code = someCodes[index];
    if (code >>> 0 >= size) noEntry();
    target[at + index] = entries[code];
  }
}

function lookUpPairs(entries: Int32Array, count: number, target: Int32Array, at: number): void {
  const size = entries.length >> 1;
  for (let index = 0, to = at << 1; index < count; index++, to = (to + 2) | 0) {
    const code = someCodes[index];
    if (code >>> 0 >= size) noEntry();
    target[to] = entries[code << 1];
    target[to | 1] = entries[(code << 1) | 1];
  }
}

type Lanes = Uint8Array | Int16Array | Int32Array;

function lookUpLanes(entries: Lanes, lanes: number, count: number, target: Lanes, at: number): void {
  for (let index = 0, to = at * lanes; index < count; index++) {
    const from = someCodes[index] * lanes;
    if (from < 0 || from >= entries.length) noEntry();
    for (let lane = 0; lane < lanes; lane++) target[to++] = entries[from + lane];
  }
}

/** Moves the first `count` values back to the rows that have one. Null rows get zero. */
function spread(values: Lanes, lanes: number, count: number, length: number, validity: Uint8Array): void {
  for (let row = length - 1; row >= count; row--) {
    const isSet = (validity[row >> 3] >> (row & 7)) & 1;
    count -= isSet;
    for (let lane = 0; lane < lanes; lane++) values[row * lanes + lane] = values[count * lanes + lane] & -isSet;
  }
}

class FixedSink implements Sink {
  private readonly Class: ArrayClass;
  private readonly width: number;
  private words = NO_OFFSETS;
  private count = 0;

  constructor(type: DataType) {
    this.Class = arrayClassOf(type);
    this.width = layoutOf(type) === "wide" ? 16 : this.Class.BYTES_PER_ELEMENT;
  }

  addValues({ values }: Vector, start: number, count: number): void {
    const { width } = this;
    this.reserve(this.count + count);
    const bytes = new Uint8Array(values.buffer, values.byteOffset + start * width, count * width);
    new Uint8Array(this.words.buffer).set(bytes, this.count * width);
    this.count += count;
  }

  addCodes(dictionary: Vector, codes: HybridDecoder, count: number): void {
    const { width } = this;
    this.reserve(this.count + count);
    const [entries, target] = [this.lanesOf(dictionary.values), this.lanesOf(this.words)];
    for (const end = this.count + count; this.count < end;) {
      const some = Math.min(CODES_AT_ONCE, end - this.count);
      codes.read(someCodes, 0, some);
      if (width === 8) lookUpPairs(entries as Int32Array, some, this.words, this.count);
      else if (width === 4) lookUpWords(entries as Int32Array, some, this.words, this.count);
      else lookUpLanes(entries, Math.ceil(width / 4), some, target, this.count);
      this.count += some;
    }
  }

  finish(length: number, validity: Uint8Array | null): Vector {
    const { Class, width } = this;
    this.reserve(length);
    if (validity !== null) spread(this.lanesOf(this.words), Math.ceil(width / 4), this.count, length, validity);
    this.count = 0;
    const values = new Class(this.words.buffer, 0, (length * width) / Class.BYTES_PER_ELEMENT);
    return makeVector(length, { validity, values });
  }

  private reserve(count: number): void {
    this.words = withRoom(this.words, this.words.length, Math.ceil((count * this.width) / 4));
  }

  private lanesOf(values: ValueArray): Lanes {
    if (this.width >= 4) return asWords(values);
    const Class: ArrayClass<Lanes> = this.width === 1 ? Uint8Array : Int16Array;
    return new Class(values.buffer, values.byteOffset, values.byteLength / this.width);
  }
}

function checkCodes(codes: Int32Array, start: number, end: number, size: number): void {
  for (let at = start; at < end; at++) if (codes[at] >>> 0 >= size) noEntry();
}

/** Keeps codes for as long as a batch has only those, and otherwise spells them out. */
class BytesSink implements Sink {
  private readonly buffer = new ByteBuffer();
  private offsets: Int32Array = new Int32Array(1);
  private count = 0;
  /** These come after the values in `buffer`. */
  private codes = NO_OFFSETS;
  private codeCount = 0;
  private dictionary: Vector | undefined;

  constructor(private readonly mayKeepCodes: boolean) {}

  addValues({ values, offsets: starts }: Vector, start: number, count: number): void {
    this.spellCodes();
    const at = this.count;
    const offsets = (this.offsets = withRoom(this.offsets, at + 1, at + count + 1));
    const shift = this.buffer.length - starts[start];
    this.buffer.append(values as Uint8Array, starts[start], starts[start + count]);
    for (let index = 1; index <= count; index++) offsets[at + index] = starts[start + index] + shift;
    this.count += count;
  }

  addCodes(dictionary: Vector, codes: HybridDecoder, count: number): void {
    const [start, end] = [this.codeCount, this.codeCount + count];
    this.dictionary = dictionary;
    this.codes = withRoom(this.codes, start, end);
    codes.read(this.codes, start, end);
    checkCodes(this.codes, start, end, dictionary.length);
    this.codeCount = end;
  }

  finish(length: number, validity: Uint8Array | null): Vector {
    if (this.mayKeepCodes && this.count === 0 && this.dictionary !== undefined) {
      const codes = (this.codes = withRoom(this.codes, this.codeCount, length));
      if (validity !== null) spread(codes, 1, this.codeCount, length, validity);
      this.codeCount = 0;
      return makeVector(length, { ...this.dictionary, validity, codes: codes.subarray(0, length) });
    }
    this.spellCodes();
    const offsets = (this.offsets = withRoom(this.offsets, this.count + 1, length + 1));
    for (let row = length - 1, left = this.count; validity !== null && row >= left; row--) {
      offsets[row + 1] = offsets[left];
      left -= (validity[row >> 3] >> (row & 7)) & 1;
    }
    const values = this.buffer.bytes.subarray(0, this.buffer.length);
    this.buffer.clear();
    this.count = 0;
    return makeVector(length, { validity, values, offsets: offsets.subarray(0, length + 1) });
  }

  private spellCodes(): void {
    if (this.codeCount === 0) return;
    const { buffer, codes, codeCount, count } = this;
    const { values, offsets: starts } = this.dictionary!;
    const offsets = (this.offsets = withRoom(this.offsets, count + 1, count + codeCount + 1));
    let size = 0;
    for (let at = 0; at < codeCount; at++) size += starts[codes[at] + 1] - starts[codes[at]];
    buffer.reserve(size);
    for (let at = 0; at < codeCount; at++) {
      buffer.append(values as Uint8Array, starts[codes[at]], starts[codes[at] + 1]);
      offsets[count + at + 1] = buffer.length;
    }
    this.count += codeCount;
    this.codeCount = 0;
  }
}
