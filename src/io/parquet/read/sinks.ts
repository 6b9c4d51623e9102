// A sink gathers one batch of a leaf's values from as many pages as that takes, and then makes room for the nulls.
import { ByteBuffer, checkByteCount } from "../../../runtime/columns/bytes.js";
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
import { kernelsFor } from "../../wasm/kernels.js";
import type { Workspace } from "../../wasm/workspace.js";
import type { ByteCursor } from "../format/cursor.js";
import { appendByteArrays } from "./byte-arrays.js";
import type { Copier } from "./copiers.js";
import type { HybridDecoder } from "./hybrid.js";

export interface Sink {
  addValues(values: Vector, start: number, count: number): void;
  addCodes(dictionary: Vector, codes: HybridDecoder, count: number): void;
  /** For types of fixed width. It says whether the copier could. */
  addCopied?(copy: Copier, source: Uint8Array, count: number): boolean;
  /** For strings and binaries. */
  addByteArrays?(plain: ByteCursor, count: number): void;
  /** Gives a vector with the values in the rows that `validity` sets, and starts the next batch. */
  finish(length: number, validity: Uint8Array | null): Vector;
}

export function sinkFor(type: DataType, isTop: boolean, workspace: Workspace): Sink {
  return layoutOf(type) === "bytes" ? new BytesSink(isTop, workspace) : new FixedSink(type, workspace);
}

export function widthOf(type: DataType): number {
  return layoutOf(type) === "wide" ? 16 : arrayClassOf(type).BYTES_PER_ELEMENT;
}

/** Codes are read a few at a time, so that they are still in the nearest cache when they are used. */
const CODES_AT_ONCE = 2048;

// One function for both classes would be slower for each. They may write up to three values too many.

function lookUpWords(entries: Int32Array, someCodes: Int32Array, count: number, target: Int32Array, at: number): void {
  for (let index = 0; index < count; index += 4) {
    const to = (at + index) | 0;
    target[to] = entries[someCodes[index]];
    target[to + 1] = entries[someCodes[index + 1]];
    target[to + 2] = entries[someCodes[index + 2]];
    target[to + 3] = entries[someCodes[index + 3]];
  }
}

function lookUpPairs(
  entries: BigInt64Array,
  someCodes: Int32Array,
  count: number,
  target: BigInt64Array,
  at: number,
): void {
  for (let index = 0; index < count; index += 4) {
    const to = (at + index) | 0;
    target[to] = entries[someCodes[index]];
    target[to + 1] = entries[someCodes[index + 1]];
    target[to + 2] = entries[someCodes[index + 2]];
    target[to + 3] = entries[someCodes[index + 3]];
  }
}

function asPairs(values: ValueArray): BigInt64Array {
  return new BigInt64Array(values.buffer, values.byteOffset, values.byteLength / 8);
}

type Lanes = Uint8Array | Int16Array | Int32Array;

function lookUpLanes(
  entries: Lanes,
  lanes: number,
  someCodes: Int32Array,
  count: number,
  target: Lanes,
  at: number,
): void {
  for (let index = 0, to = at * lanes; index < count; index++) {
    const from = someCodes[index] * lanes;
    for (let lane = 0; lane < lanes; lane++) target[to++] = entries[from + lane];
  }
}

/** Moves the first `count` values back to the rows that have one. Null rows get zero. */
function spread(values: Lanes, lanes: number, count: number, length: number, validity: Uint8Array): void {
  const kernels = values instanceof Int32Array ? kernelsFor(values, validity) : undefined;
  if (kernels) return kernels.spread(values.byteOffset, 4 * lanes, count, length, validity.byteOffset);
  for (let row = length - 1; row >= count; row--) {
    const isSet = (validity[row >> 3] >> (row & 7)) & 1;
    count -= isSet;
    const from = Math.imul(count, lanes);
    const to = Math.imul(row, lanes);
    values[to] = values[from] & -isSet;
    if (lanes === 1) continue;
    values[to + 1] = values[from + 1] & -isSet;
    if (lanes === 2) continue;
    values[to + 2] = values[from + 2] & -isSet;
    values[to + 3] = values[from + 3] & -isSet;
  }
}

class FixedSink implements Sink {
  private readonly Class: ArrayClass;
  private readonly width: number;
  private words = NO_OFFSETS;
  private someCodes = NO_OFFSETS;
  private count = 0;

  constructor(
    type: DataType,
    private readonly workspace: Workspace,
  ) {
    this.Class = arrayClassOf(type);
    this.width = widthOf(type);
  }

  addValues({ values }: Vector, start: number, count: number): void {
    const { width } = this;
    this.roomFor(count).set(new Uint8Array(values.buffer, values.byteOffset + start * width, count * width));
    this.count += count;
  }

  addCopied(copy: Copier, source: Uint8Array, count: number): boolean {
    if (!copy(source, count, this.roomFor(count))) return false;
    this.count += count;
    return true;
  }

  addCodes({ values: entries }: Vector, codes: HybridDecoder, count: number): void {
    const { width } = this;
    this.reserve(this.count + count + 3);
    const someCodes = (this.someCodes = this.workspace.withRoom(this.someCodes, 0, CODES_AT_ONCE));
    const kernels = kernelsFor(entries, someCodes, this.words);
    for (const end = this.count + count; this.count < end;) {
      const some = Math.min(CODES_AT_ONCE, end - this.count);
      codes.read(someCodes, 0, some);
      const target = this.words.byteOffset + this.count * width;
      if (kernels) kernels.lookUp(entries.byteOffset, width, someCodes.byteOffset, some, target);
      else this.lookUp(entries, some);
      this.count += some;
    }
  }

  finish(length: number, validity: Uint8Array | null): Vector {
    const { Class, width } = this;
    this.reserve(length);
    if (validity !== null) spread(this.lanesOf(this.words), Math.ceil(width / 4), this.count, length, validity);
    this.count = 0;
    const values = new Class(this.words.buffer, this.words.byteOffset, (length * width) / Class.BYTES_PER_ELEMENT);
    return makeVector(length, { validity, values });
  }

  private lookUp(entries: ValueArray, count: number): void {
    const { width, someCodes, words } = this;
    someCodes.fill(0, count, count + 3);
    if (width === 8) lookUpPairs(asPairs(entries), someCodes, count, asPairs(words), this.count);
    else if (width === 4) lookUpWords(asWords(entries), someCodes, count, words, this.count);
    else lookUpLanes(this.lanesOf(entries), Math.ceil(width / 4), someCodes, count, this.lanesOf(words), this.count);
  }

  /** Where the next values go. */
  private roomFor(count: number): Uint8Array {
    this.reserve(this.count + count);
    return new Uint8Array(this.words.buffer, this.words.byteOffset + this.count * this.width, count * this.width);
  }

  private reserve(count: number): void {
    this.words = this.workspace.withRoom(this.words, this.words.length, Math.ceil((count * this.width) / 4));
  }

  private lanesOf(values: ValueArray): Lanes {
    if (this.width >= 4) return asWords(values);
    const Class: ArrayClass<Lanes> = this.width === 1 ? Uint8Array : Int16Array;
    return new Class(values.buffer, values.byteOffset, values.byteLength / this.width);
  }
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

  constructor(
    private readonly mayKeepCodes: boolean,
    private readonly workspace: Workspace,
  ) {
    this.buffer.bytes = workspace.take(0);
  }

  addValues({ values, offsets: starts }: Vector, start: number, count: number): void {
    this.spellCodes();
    const at = this.count;
    const offsets = (this.offsets = this.workspace.withRoom(this.offsets, at + 1, at + count + 1));
    const shift = this.buffer.length - starts[start];
    this.reserveBytes(starts[start + count] - starts[start]);
    this.buffer.append(values as Uint8Array, starts[start], starts[start + count]);
    for (let index = 1; index <= count; index++) offsets[at + index] = starts[start + index] + shift;
    this.count += count;
  }

  addByteArrays(plain: ByteCursor, count: number): void {
    this.spellCodes();
    const at = this.count;
    this.offsets = this.workspace.withRoom(this.offsets, at + 1, at + count + 1);
    this.reserveBytes(plain.left);
    appendByteArrays(plain, this.buffer.bytes, this.offsets.subarray(at, at + count + 1));
    this.buffer.length = this.offsets[(this.count += count)];
  }

  addCodes(dictionary: Vector, codes: HybridDecoder, count: number): void {
    const [start, end] = [this.codeCount, this.codeCount + count];
    this.dictionary = dictionary;
    this.codes = this.workspace.withRoom(this.codes, start, end);
    codes.read(this.codes, start, end);
    this.codeCount = end;
  }

  finish(length: number, validity: Uint8Array | null): Vector {
    if (this.mayKeepCodes && this.count === 0 && this.dictionary !== undefined) {
      const codes = (this.codes = this.workspace.withRoom(this.codes, this.codeCount, length));
      if (validity !== null) spread(codes, 1, this.codeCount, length, validity);
      this.codeCount = 0;
      return makeVector(length, { ...this.dictionary, validity, codes: codes.subarray(0, length) });
    }
    this.spellCodes();
    const offsets = (this.offsets = this.workspace.withRoom(this.offsets, this.count + 1, length + 1));
    for (let row = length - 1, left = this.count; validity !== null && row >= left; row--) {
      offsets[row + 1] = offsets[left];
      left -= (validity[row >> 3] >> (row & 7)) & 1;
    }
    const values = this.buffer.bytes.subarray(0, this.buffer.length);
    this.buffer.clear();
    this.count = 0;
    return makeVector(length, { validity, values, offsets: offsets.subarray(0, length + 1) });
  }

  private reserveBytes(count: number): void {
    const { buffer } = this;
    if (buffer.length + count <= buffer.bytes.length) return;
    checkByteCount(buffer.length + count);
    const grown = this.workspace.takeAtLeast(buffer.length + count);
    grown.set(buffer.bytes.subarray(0, buffer.length));
    buffer.bytes = grown;
  }

  private spellCodes(): void {
    if (this.codeCount === 0) return;
    const { buffer, codes, codeCount, count } = this;
    const { values, offsets: starts } = this.dictionary!;
    const offsets = (this.offsets = this.workspace.withRoom(this.offsets, count + 1, count + codeCount + 1));
    let size = 0;
    for (let at = 0; at < codeCount; at++) size += starts[codes[at] + 1] - starts[codes[at]];
    this.reserveBytes(size);
    for (let at = 0; at < codeCount; at++) {
      buffer.append(values as Uint8Array, starts[codes[at]], starts[codes[at] + 1]);
      offsets[count + at + 1] = buffer.length;
    }
    this.count += codeCount;
    this.codeCount = 0;
  }
}
