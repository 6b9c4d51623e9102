/** Gives the rows of one array after another. An async generator would cost several promises a row, where this costs one. */
export class RowIterator<Row> implements AsyncIterableIterator<Row> {
  private rows: readonly Row[] = [];
  private at = 0;
  private refill: Promise<boolean> | undefined;

  constructor(private readonly arrays: AsyncGenerator<readonly Row[]>) {}

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<Row>> {
    if (this.at < this.rows.length) return Promise.resolve({ done: false, value: this.rows[this.at++] });
    this.refill ??= this.arrays.next().then(({ done, value }) => {
      [this.rows, this.at, this.refill] = [done ? [] : value, 0, undefined];
      return !done;
    });
    return this.refill.then((hasMore) => (hasMore ? this.next() : { done: true, value: undefined }));
  }

  async return(): Promise<IteratorResult<Row>> {
    this.rows = [];
    await this.arrays.return(undefined);
    return { done: true, value: undefined };
  }
}
