import { asWords } from "../columns/select.js";
import { type Batch, rowNumbers, type Vector } from "../columns/vector.js";
import { Selection } from "./selection.js";

/** A loop over the first `count` of `rows`. One that drops rows writes the rest to `selected`, and returns their count. */
export type Pass = (
  batch: Batch,
  partition: number,
  rows: Int32Array,
  count: number,
  selected: Int32Array,
) => number | undefined;

/** A pass that drops rows, cannot fail, and so may run in any order with others. */
export interface RowTest {
  readonly pass: Pass;
  /** The positions of the columns that it reads. */
  readonly columns: readonly number[];
  /** Set when a later pass would drop the same rows, so that it is only a short cut. */
  readonly isOptional?: boolean;
}

interface Tally {
  readonly test: RowTest;
  tried: number;
  kept: number;
  /** Its cost for each row that it drops. */
  rank: number;
}

/** Beside that of a number or a dictionary's entry. */
const TEXT_COST = 12;
/** An optional test that keeps more than this is tried only when the order is next reviewed. */
const USELESS_SHARE = 0.7;
const MOST_BATCHES_A_REVIEW = 32;
/** Rows that are further apart than this, on average, each have a cache line of their own. */
const SPARSE_STRIDE = 8;

function costOf({ columns }: RowTest, batch: Batch): number {
  const isText = ({ offsets, codes }: Vector): boolean => offsets.length > 0 && codes === null;
  return columns.reduce((sum, column) => sum + (isText(batch.columns[column]) ? TEXT_COST : 1), 0);
}

function touch(words: Int32Array, width: number, rows: Int32Array, count: number): number {
  let sum = 0;
  for (let at = 0; at < count; at++) sum ^= words[Math.imul(rows[at], width)];
  return sum;
}

/** Runs a pipeline's passes over each batch, with its tests in the order that has lately dropped rows most cheaply. */
export class Passes {
  /** Keeps the reads that only fetch memory from being optimised away. */
  checksum = 0;
  private readonly tallies: Tally[];
  private readonly selection = new Selection();
  private batches = 0;
  private nextReview = 1;

  /** The `lookups` follow the tests and may drop more rows. The `loops` drop none. */
  constructor(
    tests: readonly (RowTest | undefined)[],
    private readonly lookups: readonly Pass[],
    private readonly loops: readonly Pass[],
  ) {
    this.tallies = tests.flatMap((test) => (test ? { test, tried: 0.5, kept: 0.25, rank: 0.5 } : []));
  }

  run(batch: Batch, partition: number): void {
    const selected = this.selection.rows(batch.length);
    const isReviewed = ++this.batches === this.nextReview;
    let count = batch.length;
    let rows = rowNumbers(count);
    for (const tally of this.tallies) {
      if (tally.test.isOptional && !isReviewed && tally.kept > USELESS_SHARE * tally.tried) continue;
      tally.tried += count;
      tally.kept += count = tally.test.pass(batch, partition, rows, count, selected)!;
      rows = selected;
    }
    if (isReviewed) this.review(batch);
    for (const lookup of this.lookups) {
      count = lookup(batch, partition, rows, count, selected)!;
      rows = selected;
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
    for (const tally of this.tallies) {
      tally.rank = costOf(tally.test, batch) / (1.001 - tally.kept / tally.tried);
      // Older batches count for less.
      [tally.tried, tally.kept] = [tally.tried / 2 + 0.5, tally.kept / 2 + 0.25];
    }
    this.tallies.sort((a, b) => a.rank - b.rank);
  }

  /** A long loop waits for each cache miss in turn, where this short one has many under way at once. */
  private fetch({ values, offsets, codes }: Vector, rows: Int32Array, count: number): void {
    if (offsets.length > 0) this.checksum ^= touch(codes ?? offsets, 1, rows, count);
    else if (values.BYTES_PER_ELEMENT >= 4)
      this.checksum ^= touch(asWords(values), values.BYTES_PER_ELEMENT / 4, rows, count);
  }
}
