import { asWords } from "../columns/select.js";
import { type Batch, rowNumbers, type Vector } from "../columns/vector.js";
import { type Pass, type RowTest, Tester } from "./row-test.js";
import { Selection } from "./selection.js";

/** An optional test that keeps more than this is tried only when the order is next reviewed. */
const USELESS_SHARE = 0.7;
const MOST_BATCHES_A_REVIEW = 32;
/** Rows that are further apart than this, on average, each have a cache line of their own. */
const SPARSE_STRIDE = 8;

function touch(words: Int32Array, width: number, rows: Int32Array, count: number): number {
  let sum = 0;
  for (let at = 0; at < count; at++) sum ^= words[Math.imul(rows[at], width)];
  return sum;
}

/** Runs a pipeline's passes over each batch, with its tests in the order that has lately dropped rows most cheaply. */
export class Passes {
  /** Keeps the reads that only fetch memory from being optimised away. */
  checksum = 0;
  private readonly testers: Tester[];
  private readonly selection = new Selection();
  private batches = 0;
  private nextReview = 1;

  /** The `lookups` follow the tests and may drop more rows. The `loops` drop none. */
  constructor(
    tests: readonly (RowTest | undefined)[],
    private readonly lookups: readonly Pass[],
    private readonly loops: readonly Pass[],
  ) {
    this.testers = tests.flatMap((test) => (test ? new Tester(test) : []));
  }

  run(batch: Batch, partition: number): void {
    const selected = this.selection.rows(batch.length);
    const isReviewed = ++this.batches === this.nextReview;
    let count = batch.length;
    let rows = rowNumbers(count);
    for (const tester of this.testers) {
      if (tester.test.isOptional && !isReviewed && tester.keptShare > USELESS_SHARE) continue;
      count = tester.run(batch, partition, rows, count, selected);
      rows = selected;
    }
    if (isReviewed) this.review(batch);
    for (const lookup of this.lookups) {
      const kept = lookup(batch, partition, rows, count, selected);
      if (kept !== undefined) [count, rows] = [kept, selected];
    }
    if (count * SPARSE_STRIDE < batch.length) for (const column of batch.columns) this.fetch(column, rows, count);
    // Called from one place, no loop is inlined here, and so each has all of V8's budget for its own calls.
    for (const loop of this.loops) loop(batch, partition, rows, count, selected);
  }

  release(): void {
    this.selection.release();
  }

  private review(batch: Batch): void {
    this.nextReview += Math.min(this.batches, MOST_BATCHES_A_REVIEW);
    const costs = new Map(this.testers.map((tester) => [tester, tester.review(batch)]));
    this.testers.sort((a, b) => costs.get(a)! - costs.get(b)!);
  }

  /** A long loop waits for each cache miss in turn, where this short one has many under way at once. */
  private fetch({ values, offsets, codes }: Vector, rows: Int32Array, count: number): void {
    if (offsets.length > 0) this.checksum ^= touch(codes ?? offsets, 1, rows, count);
    else if (values.BYTES_PER_ELEMENT >= 4)
      this.checksum ^= touch(asWords(values), values.BYTES_PER_ELEMENT / 4, rows, count);
  }
}
