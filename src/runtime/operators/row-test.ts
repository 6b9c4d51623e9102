import { type Batch, makeVector, NO_OFFSETS, rowNumbers, type Vector } from "../columns/vector.js";
import { keepWithin, sift } from "./sift.js";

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
  /** Set when it asks only that one column of 32-bit integers lie in this range, ends included. */
  readonly range?: readonly [least: number, greatest: number];
  /** Set when a later pass would drop the same rows, so that it is only a short cut. */
  readonly isOptional?: boolean;
}

/** Beside that of a number or a dictionary's entry. */
const TEXT_COST = 12;
/** Where a test keeps more than this, listing the rows one by one costs more than the short cuts save. */
const SPARSE_SHARE = 0.4;

/** Runs one test, by a short cut where there is one, and keeps count of what it drops. */
export class Tester {
  private tried = 0.5;
  private kept = 0.25;
  /** The last dictionary's offsets, and a bit for each of its entries that passes. */
  private entries = NO_OFFSETS;
  private sieve = NO_OFFSETS;

  constructor(readonly test: RowTest) {}

  get keptShare(): number {
    return this.kept / this.tried;
  }

  /** What it has lately cost to drop a row. Older batches then count for less. */
  review(batch: Batch): number {
    const isText = ({ offsets, codes }: Vector): boolean => offsets.length > 0 && codes === null;
    const cost = this.test.columns.reduce((sum, at) => sum + (isText(batch.columns[at]) ? TEXT_COST : 1), 0);
    [this.tried, this.kept] = [this.tried / 2 + 0.5, this.kept / 2 + 0.25];
    return cost / (1.001 - this.keptShare);
  }

  run(batch: Batch, partition: number, rows: Int32Array, count: number, selected: Int32Array): number {
    const kept =
      this.byShortCut(batch, rows, count, selected) ?? this.test.pass(batch, partition, rows, count, selected)!;
    this.tried += count;
    this.kept += kept;
    return kept;
  }

  private byShortCut(batch: Batch, rows: Int32Array, count: number, selected: Int32Array): number | undefined {
    const { columns, range } = this.test;
    const vector = batch.columns[columns[0]];
    if (columns.length !== 1 || vector.validity !== null) return undefined;
    const isBulk = count === batch.length && this.keptShare <= SPARSE_SHARE;
    if (range) return isBulk ? keepWithin(vector.values as Int32Array, range, count, selected) : undefined;
    if (vector.codes === null || (vector.offsets !== this.entries && vector.offsets.length > count)) return undefined;
    if (vector.offsets !== this.entries) this.tryEntries(batch, vector);
    return sift(vector.codes, this.sieve, rows, count, isBulk, selected);
  }

  private tryEntries(batch: Batch, { values, offsets }: Vector): void {
    const length = offsets.length - 1;
    const columns = batch.columns.with(this.test.columns[0], makeVector(length, { values, offsets }));
    const passed = new Int32Array(length);
    const count = this.test.pass({ length, columns }, 0, rowNumbers(length), length, passed)!;
    [this.entries, this.sieve] = [offsets, new Int32Array(2 ** (32 - Math.clz32(length >> 5)))];
    for (const entry of passed.subarray(0, count)) this.sieve[entry >>> 5] |= 1 << entry;
  }
}
