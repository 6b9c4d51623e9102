import type { ColumnBuilder } from "../columns/column-builder.js";
import { NO_OFFSETS, type Vector } from "../columns/vector.js";

/** Keeps a number for each entry of a string vector, for as long as batches share their entries. */
export class EntryMemo {
  private entries: Int32Array = NO_OFFSETS;
  private slots = new Int32Array(0);

  /** The slots, which are -1 for new entries. `results`, which the slots index, is emptied along with them. */
  slotsFor(vector: Vector, results?: ColumnBuilder): Int32Array {
    if (vector.offsets !== this.entries) {
      this.entries = vector.offsets;
      if (this.slots.length < this.entries.length) this.slots = new Int32Array(this.entries.length);
      this.slots.fill(-1, 0, this.entries.length);
      results?.clear();
    }
    return this.slots;
  }
}

/** More combinations than this would not stay in cache. */
const MAX_COMBINATIONS = 1 << 18;
const [SPARSEST, LONGEST_PAUSE] = [3, 15];

/** Keeps a number for each combination of the entries of several dictionaries, in which a null counts as a last entry. */
export class CombinationMemo {
  /** What to multiply each vector's entry by. They are all zero while `isActive` is false. */
  readonly strides: Int32Array;
  isActive = false;
  slots = new Int32Array(1).fill(-1);
  private entries: readonly Int32Array[] = [];
  private vectors: readonly Vector[] = [];
  /** How many batches `recall` is to pass over, and how many it passed over after its last failure. */
  private pause = 0;
  private lastPause = 0;

  constructor(count: number) {
    this.strides = new Int32Array(count);
  }

  /** Call it once a batch. */
  over(vectors: readonly Vector[]): this {
    this.vectors = vectors;
    if (vectors.every((vector, index) => vector.offsets === this.entries[index])) return this;
    this.entries = vectors.map((vector) => vector.offsets);
    const size = vectors.reduce((product, vector) => product * vector.offsets.length, 1);
    this.isActive = size <= MAX_COMBINATIONS && vectors.every((vector) => vector.codes !== null);
    let stride = +this.isActive;
    vectors.forEach((vector, index) => {
      this.strides[index] = stride;
      stride *= vector.offsets.length;
    });
    if (this.slots.length < stride) this.slots = new Int32Array(stride);
    this.slots.fill(-1, 0, Math.max(1, stride));
    this.pause = Math.max(1, this.pause);
    return this;
  }

  /** Sets the number of each of the batch's first `count` `rows`, if all are known, a column at a time. */
  recall(rows: Int32Array, count: number, numbers: Int32Array): boolean {
    const { vectors, strides } = this;
    if (this.pause > 0) return (this.pause--, false);
    const { length } = vectors[0];
    // Every row is visited, so it does not pay where few are wanted.
    if (!this.isActive || SPARSEST * count < length) return false;
    let sums = vectors[0].codes!;
    vectors.forEach(({ codes, validity, offsets }, index) => {
      if (index > 0) addCodes(sums, codes!, strides[index], length, (sums = numbers));
      if (validity === null) return;
      if (sums !== numbers) (sums = numbers).set(codes!.subarray(0, length));
      moveNulls(validity, codes!, offsets.length - 1, strides[index], length, sums);
    });
    const areKnown = lookUpAll(this.slots, sums, rows, count, numbers) >= 0;
    this.pause = this.lastPause = areKnown ? 0 : Math.min(LONGEST_PAUSE, 2 * this.lastPause + 1);
    return areKnown;
  }
}

function addCodes(sums: Int32Array, codes: Int32Array, stride: number, length: number, target: Int32Array): void {
  for (let row = 0; row < length; row++) target[row] = sums[row] + Math.imul(codes[row], stride);
}

/** Replaces what a null row's code added with what the last entry's does. */
function moveNulls(
  validity: Uint8Array,
  codes: Int32Array,
  last: number,
  stride: number,
  length: number,
  sums: Int32Array,
): void {
  for (let start = 0; start < length; start += 8) {
    for (let nulls = ~validity[start >> 3] & ~(-1 << Math.min(8, length - start)); nulls !== 0; nulls &= nulls - 1) {
      const row = start + 31 - Math.clz32(nulls & -nulls);
      sums[row] += Math.imul(last - codes[row], stride);
    }
  }
}

/** Negative if any slot was. */
function lookUpAll(slots: Int32Array, sums: Int32Array, rows: Int32Array, count: number, numbers: Int32Array): number {
  let signs = 0;
  for (let at = 0; at < count; at++) {
    const row = rows[at];
    signs |= numbers[row] = slots[sums[row]];
  }
  return signs;
}
