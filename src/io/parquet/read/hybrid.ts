import { type Kernels, kernelsFor } from "../../wasm/kernels.js";
import { damaged } from "../errors.js";
import { ByteCursor, dataViewOf } from "../format/cursor.js";

/** One value of up to 32 bits, lowest bit first. Bytes past the end count as zero. */
export function bitsAt(bytes: Uint8Array, base: number, bit: number, width: number): number {
  const at = base + (bit >>> 3);
  const shift = bit & 7;
  let value = (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >>> shift;
  if (shift + width > 32) value |= bytes[at + 4] << (32 - shift);
  return width === 32 ? value | 0 : value & ~(-1 << width);
}

/** Four values come from each load. */
function unpackNarrow(view: DataView, from: number, width: number, target: Int32Array, at: number, end: number): void {
  const mask = ~(-1 << width);
  const half = width >> 1;
  const shift = (width & 1) << 2;
  for (; at < end; at += 8, from += width) {
    const first = view.getInt32(from, true);
    const second = view.getInt32(from + half, true) >> shift;
    target[at] = first & mask;
    target[at + 1] = (first >> width) & mask;
    target[at + 2] = (first >> (2 * width)) & mask;
    target[at + 3] = (first >> (3 * width)) & mask;
    target[at + 4] = second & mask;
    target[at + 5] = (second >> width) & mask;
    target[at + 6] = (second >> (2 * width)) & mask;
    target[at + 7] = (second >> (3 * width)) & mask;
  }
}

function unpackWide(view: DataView, from: number, width: number, target: Int32Array, at: number, end: number): void {
  const mask = ~(-1 << width);
  for (let bit = 0; at < end; at += 4) {
    target[at] = (view.getInt32(from + (bit >> 3), true) >> (bit & 7)) & mask;
    bit = (bit + width) | 0;
    target[at + 1] = (view.getInt32(from + (bit >> 3), true) >> (bit & 7)) & mask;
    bit = (bit + width) | 0;
    target[at + 2] = (view.getInt32(from + (bit >> 3), true) >> (bit & 7)) & mask;
    bit = (bit + width) | 0;
    target[at + 3] = (view.getInt32(from + (bit >> 3), true) >> (bit & 7)) & mask;
    bit = (bit + width) | 0;
  }
}

/** Unpacks groups of eight values, each of which takes `width` bytes. Bits past the 32nd are dropped. */
export function unpackGroups(
  bytes: Uint8Array,
  view: DataView,
  from: number,
  width: number,
  groups: number,
  target: Int32Array,
  at: number,
): void {
  let quick = width > 25 ? 0 : groups;
  // A load takes four bytes, which the last groups may not have after them.
  while (quick > 0 && from + quick * width + 4 > bytes.length) quick--;
  if (width <= 8) unpackNarrow(view, from, width, target, at, at + 8 * quick);
  else unpackWide(view, from, width, target, at, at + 8 * quick);
  for (let index = 8 * quick; index < 8 * groups; index++)
    target[at + index] = bitsAt(bytes, from, index * width, Math.min(32, width));
}

function tooHigh(): Error {
  return damaged("a page has a code that its dictionary lacks, or a level that its schema does");
}

export function checkBelow(values: Int32Array, at: number, end: number, limit: number): void {
  const last = (limit - 1) | 0;
  // The sign bit is set by a value that is negative or too high.
  let signs = 0;
  for (; at + 4 <= end; at += 4) {
    const a = values[at];
    const b = values[at + 1];
    const c = values[at + 2];
    const d = values[at + 3];
    signs |= a | b | c | d | (last - a) | (last - b) | (last - c) | (last - d);
  }
  for (; at < end; at++) signs |= values[at] | (last - values[at]);
  if (signs < 0) throw tooHigh();
}

/** Reads levels and dictionary codes, which are runs of one value mixed with runs of packed bits. */
export class HybridDecoder {
  private readonly cursor: ByteCursor;
  private readonly view: DataView;
  /** What is left of the current run. */
  private left = 0;
  private readonly mayPassLimit: boolean;
  private isPacked = false;
  private value = 0;
  /** In a packed run, where the current group starts and how many of its values have been read. */
  private group = 0;
  private taken = 0;
  /** Where a kernel has those while it runs. */
  private state: Int32Array | undefined;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly width: number,
    /** Every value must be below this: the size of the dictionary, or the number of levels. */
    private readonly limit: number,
  ) {
    if (width > 32) throw damaged("a page's codes are too wide");
    this.cursor = new ByteCursor(bytes);
    this.mayPassLimit = limit < 2 ** width;
    this.view = dataViewOf(bytes);
  }

  /** Passes over the next values if one run makes them all `value`. */
  skipRun(value: number, count: number): boolean {
    if (this.left === 0) this.nextRun();
    if (this.isPacked || this.value !== value || this.left < count) return false;
    this.left -= count;
    return true;
  }

  /** It may overwrite what follows `end`. */
  read(target: Int32Array, at: number, end: number): void {
    const kernels = kernelsFor(this.bytes, target);
    if (kernels && this.readBy(kernels, target.byteOffset + 4 * at, end - at)) return;
    while (at < end) {
      if (this.left === 0) this.nextRun();
      const stop = at + Math.min(this.left, end - at);
      this.left -= stop - at;
      if (this.isPacked) {
        this.unpack(target, at, stop);
        if (this.mayPassLimit) checkBelow(target, at, stop, this.limit);
      } else if (stop - at > 64) target.fill(this.value, at, stop);
      else for (const { value } = this; at < stop; at++) target[at] = value;
      at = stop;
    }
  }

  private readBy(kernels: Kernels, target: number, count: number): boolean {
    const { bytes, cursor } = this;
    const state = (this.state ??= new Int32Array(bytes.buffer, kernels.runState(), 6));
    state.set([cursor.at, this.left, +this.isPacked, this.value, this.group, this.taken]);
    if (!kernels.readRuns(bytes.byteOffset, bytes.length, this.width, this.limit, target, count)) return false;
    cursor.at = state[0];
    this.left = state[1];
    this.isPacked = state[2] === 1;
    this.value = state[3];
    this.group = state[4];
    this.taken = state[5];
    return true;
  }

  private unpack(target: Int32Array, at: number, end: number): void {
    const { bytes, width } = this;
    while (at < end) {
      const groups = this.taken === 0 ? (end - at) >> 3 : 0;
      if (groups > 0) {
        unpackGroups(bytes, this.view, this.group, width, groups, target, at);
        this.group += groups * width;
        at += 8 * groups;
      } else {
        target[at++] = bitsAt(bytes, this.group, this.taken * width, width);
        this.taken = (this.taken + 1) & 7;
        if (this.taken === 0) this.group += width;
      }
    }
  }

  private nextRun(): void {
    const { cursor, width } = this;
    const header = cursor.varint();
    if (header > 0xffffffff) throw damaged("a run in a page is too long");
    const count = header >>> 1;
    this.isPacked = (header & 1) === 1;
    if (this.isPacked) {
      // Some writers leave out the padding of the last group.
      const size = Math.min(count * width, cursor.left);
      this.left = Math.min(0x7fffffff, size === count * width ? 8 * count : Math.floor((8 * size) / width)) | 0;
      this.group = cursor.at;
      this.taken = 0;
      cursor.at += size;
    } else {
      this.left = count;
      this.value = 0;
      for (let shift = 0; shift < width; shift += 8) this.value |= cursor.byte() << shift;
      if (count > 0 && this.value >>> 0 >= this.limit) throw tooHigh();
    }
  }
}
