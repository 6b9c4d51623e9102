import { type ByteBuffer, compareBytes } from "../../../runtime/columns/bytes.js";
import { asWords } from "../../../runtime/columns/select.js";
import { codesOf, rowNumbers, type Vector } from "../../../runtime/columns/vector.js";
import type { DataType } from "../../../runtime/data-type.js";
import { Interner } from "../../../runtime/operators/interner.js";
import { dataViewOf } from "../format/cursor.js";
import { Physical } from "../format/metadata.js";

/** A chunk's values, in their physical type. */
export interface Values {
  readonly count: number;
  /** The bytes that a plain value takes, or at most takes. */
  sizeAt(index: number): number;
  writePlain(out: ByteBuffer, start: number, end: number): void;
  /** A value as statistics have it. */
  bytesAt(index: number): Uint8Array;
  /** Whether one value is below another. */
  isBelow(left: number, right: number): boolean;
  /** Undefined if a dictionary would be too large to pay. */
  toDictionary(): { entries: Values; codes: Int32Array } | undefined;
}

const MAX_DICTIONARY_BYTES = 1 << 20;

export function valuesOf(vector: Vector, type: DataType, physical: number): Values {
  const { length, values } = vector;
  if (physical === Physical.bytes) return new ByteArrays(values as Uint8Array, vector.offsets, codesOf(vector), length);
  if (physical === Physical.boolean) return new Booleans(values.subarray(0, length) as Uint8Array);
  if (values.BYTES_PER_ELEMENT < 4)
    return new Words(new Int32Array(values.subarray(0, length) as Int16Array), physical);
  const source = asWords(values.subarray(0, physical === Physical.fixed ? 2 * length : length));
  if (physical === Physical.fixed) return new Words(bigEndian(source), physical);
  if (type.kind === "long") return new Words(halvesOf(values as Float64Array, length), physical);
  if (type.kind !== "decimal" || physical === Physical.int64) return new Words(source, physical);
  const lows = new Int32Array(length);
  for (let at = 0; at < length; at++) lows[at] = source[2 * at];
  return new Words(lows, physical);
}

function halvesOf(longs: Float64Array, count: number): Int32Array {
  const halves = new Int32Array(2 * count);
  for (let at = 0; at < count; at++) {
    halves[2 * at] = longs[at];
    halves[2 * at + 1] = Math.floor(longs[at] / 2 ** 32);
  }
  return halves;
}

/** Reverses the bytes of each 128-bit integer. */
function bigEndian(words: Int32Array): Int32Array {
  const view = new DataView(new ArrayBuffer(words.byteLength));
  for (let at = 0; at < words.length; at++) view.setInt32(4 * (at ^ 3), words[at]);
  return new Int32Array(view.buffer);
}

/** Values of one, two or four 32-bit words. */
class Words implements Values {
  readonly count: number;
  private readonly size: number;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;

  constructor(
    private readonly words: Int32Array,
    private readonly physical: number,
  ) {
    this.size = physical === Physical.fixed ? 4 : physical === Physical.int32 || physical === Physical.float ? 1 : 2;
    this.count = (words.length / this.size) | 0;
    this.bytes = new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
    this.view = dataViewOf(this.bytes);
  }

  sizeAt(): number {
    return 4 * this.size;
  }

  writePlain(out: ByteBuffer, start: number, end: number): void {
    out.append(this.bytes, 4 * this.size * start, 4 * this.size * end);
  }

  bytesAt(index: number): Uint8Array {
    return this.bytes.slice(4 * this.size * index, 4 * this.size * (index + 1));
  }

  isBelow(left: number, right: number): boolean {
    const { words, view, bytes } = this;
    switch (this.physical) {
      case Physical.int32:
        return words[left] < words[right];
      case Physical.int64:
        if (words[2 * left + 1] !== words[2 * right + 1]) return words[2 * left + 1] < words[2 * right + 1];
        return words[2 * left] >>> 0 < words[2 * right] >>> 0;
      case Physical.float:
        return view.getFloat32(4 * left, true) < view.getFloat32(4 * right, true);
      case Physical.double:
        return view.getFloat64(8 * left, true) < view.getFloat64(8 * right, true);
      default: {
        const [a, b] = [16 * left, 16 * right];
        return (view.getInt8(a) - view.getInt8(b) || compareBytes(bytes, a, a + 16, bytes, b, b + 16)) < 0;
      }
    }
  }

  toDictionary(): { entries: Values; codes: Int32Array } | undefined {
    const { words, size, count } = this;
    const entries = new Int32Array(size * Math.min(count >> 1, MAX_DICTIONARY_BYTES / (4 * size)));
    const codes = new Int32Array(count);
    const used = internWords(words, size, entries, codes);
    return used < 0 ? undefined : { entries: new Words(entries.subarray(0, size * used), this.physical), codes };
  }
}

/** Fills `entries` and `codes`, and says how many entries there are, or -1 if they do not fit. */
function internWords(words: Int32Array, size: number, entries: Int32Array, codes: Int32Array): number {
  const most = (entries.length / size) | 0;
  const shift = Math.clz32(2 * most + 1);
  const mask = -1 >>> shift;
  // Each slot has its entry's number plus one.
  const slots = new Int32Array(mask + 1);
  const last = size - 1;
  let used = 0;
  for (let index = 0, from = 0; index < codes.length; index++, from += size) {
    const first = words[from];
    const final = words[from + last];
    let hash = Math.imul(first ^ Math.imul(final, 0x85ebca6a), 0x9e3779b1);
    if (size === 4)
      hash = Math.imul(hash ^ (hash >>> 15) ^ words[from + 1] ^ Math.imul(words[from + 2], 31), 0x9e3779b1);
    let slot = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) >>> shift;
    let code;
    for (; (code = slots[slot] - 1) >= 0; slot = (slot + 1) & mask) {
      const at = Math.imul(size, code);
      if (entries[at] !== first || entries[at + last] !== final) continue;
      if (size < 4 || (entries[at + 1] === words[from + 1] && entries[at + 2] === words[from + 2])) break;
    }
    if (code < 0) {
      if (used === most) return -1;
      for (let word = 0; word < size; word++) entries[size * used + word] = words[from + word];
      code = used;
      slots[slot] = ++used;
    }
    codes[index] = code;
  }
  return used;
}

class ByteArrays implements Values {
  constructor(
    private readonly bytes: Uint8Array,
    private readonly offsets: Int32Array,
    private readonly picks: Int32Array,
    readonly count: number,
  ) {}

  sizeAt(index: number): number {
    return 4 + this.offsets[this.picks[index] + 1] - this.offsets[this.picks[index]];
  }

  writePlain(out: ByteBuffer, start: number, end: number): void {
    const { bytes, offsets, picks } = this;
    for (let index = start; index < end; index++) {
      const from = offsets[picks[index]];
      const length = offsets[picks[index] + 1] - from;
      const target = out.reserve(4 + length);
      for (let shift = 0; shift < 32; shift += 8) target[out.length++] = length >> shift;
      out.append(bytes, from, from + length);
    }
  }

  bytesAt(index: number): Uint8Array {
    return this.bytes.subarray(this.offsets[this.picks[index]], this.offsets[this.picks[index] + 1]);
  }

  isBelow(left: number, right: number): boolean {
    const { bytes, offsets, picks } = this;
    const a = picks[left];
    const b = picks[right];
    return compareBytes(bytes, offsets[a], offsets[a + 1], bytes, offsets[b], offsets[b + 1]) < 0;
  }

  toDictionary(): { entries: Values; codes: Int32Array } | undefined {
    const { bytes, offsets, picks, count } = this;
    const interner = new Interner();
    const known = new Int32Array(offsets.length).fill(-1);
    const codes = new Int32Array(count);
    for (let index = 0; index < count; index++) {
      const pick = picks[index];
      if (known[pick] < 0) {
        known[pick] = interner.intern(bytes, offsets[pick], offsets[pick + 1]);
        const { size } = interner;
        if (2 * size > count || 4 * size + interner.offsets[size] > MAX_DICTIONARY_BYTES) return undefined;
      }
      codes[index] = known[pick];
    }
    return {
      entries: new ByteArrays(interner.bytes, interner.offsets, rowNumbers(interner.size), interner.size),
      codes,
    };
  }
}

class Booleans implements Values {
  readonly count: number;

  constructor(private readonly flags: Uint8Array) {
    this.count = flags.length;
  }

  sizeAt(): number {
    return 1;
  }

  writePlain(out: ByteBuffer, start: number, end: number): void {
    const bits = new Uint8Array((end - start + 7) >> 3);
    for (let at = 0; at < end - start; at++) bits[at >> 3] |= +(this.flags[start + at] !== 0) << (at & 7);
    out.append(bits, 0, bits.length);
  }

  bytesAt(index: number): Uint8Array {
    return Uint8Array.of(+(this.flags[index] !== 0));
  }

  isBelow(left: number, right: number): boolean {
    return this.flags[left] < this.flags[right];
  }

  toDictionary(): undefined {
    return undefined;
  }
}
