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
    const int64s = new BigInt64Array(2 * this.numbers.length);
    int64s.set(this.int64s);
    this.int64s = int64s;
    this.numbers = new Float64Array(int64s.buffer);
  }
}
