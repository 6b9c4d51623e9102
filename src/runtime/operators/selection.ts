/** The numbers of a batch's rows that have met a filter so far. */
export class Selection {
  private numbers = new Int32Array(0);

  rows(count: number): Int32Array {
    if (this.numbers.length < count) this.numbers = new Int32Array(count);
    return this.numbers;
  }
}
