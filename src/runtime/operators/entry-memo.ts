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

/** Keeps a number for each combination of the entries of several dictionaries, in which a null counts as a last entry. */
export class CombinationMemo {
  /** What to multiply each vector's entry by. They are all zero while `isActive` is false. */
  readonly strides: Int32Array;
  isActive = false;
  slots = new Int32Array(1).fill(-1);
  private entries: readonly Int32Array[] = [];

  constructor(count: number) {
    this.strides = new Int32Array(count);
  }

  /** Call it once a batch. */
  over(vectors: readonly Vector[]): this {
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
    return this;
  }
}
