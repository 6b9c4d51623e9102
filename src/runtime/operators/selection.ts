import { borrow, giveBack } from "../columns/spare-memory.js";

/** A number for each of a batch's rows, or for each that has met a filter so far. */
export class Selection {
  private numbers: Int32Array = new Int32Array(0);

  rows(count: number): Int32Array {
    if (this.numbers.length < count) this.numbers = borrow(Int32Array, count);
    return this.numbers;
  }

  release(): void {
    giveBack(this.numbers);
  }
}
