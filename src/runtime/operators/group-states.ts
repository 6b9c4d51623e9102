import { giveBack, lengthened } from "../columns/spare-memory.js";

/** The fixed-width states of all groups, each group's side by side so that updating it touches one cache line. */
export class GroupStates {
  size = 0;
  numbers: Float64Array;
  /** The same memory as `numbers`. */
  int64s: BigInt64Array;

  constructor(private readonly width: number) {
    this.numbers = new Float64Array(16 * width);
    this.int64s = new BigInt64Array(this.numbers.buffer);
  }

  /** Adds a group whose states are zero. This may replace the arrays. */
  add(): void {
    if (++this.size * this.width <= this.numbers.length) return;
    this.grow();
  }

  release(): void {
    giveBack(this.int64s);
  }

  private grow(): void {
    this.int64s = lengthened(this.int64s, 2 * this.int64s.length);
    this.numbers = new Float64Array(this.int64s.buffer, 0, this.int64s.length);
  }
}
