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
