import { ColumnBuilder } from "../columns/column-builder.js";
import { Loan } from "../columns/loan.js";
import { type Allocator, allocateSettled } from "../columns/shared.js";
import { type Batch, makeVector, NO_OFFSETS, type Vector } from "../columns/vector.js";
import type { DataType } from "../data-type.js";

/** Builds a string column from the entries of other vectors, so that what came as a dictionary leaves as one. */
export class EntryColumn {
  readonly codes: ColumnBuilder;
  private source: Int32Array = NO_OFFSETS;
  /** For each entry of the source, its number among all the entries that this column has ever held. */
  private known = new Float64Array(0);
  private firstEntry = 0;

  constructor(
    private readonly entries: ColumnBuilder,
    allocate: Allocator,
  ) {
    this.codes = new ColumnBuilder({ kind: "int" }, undefined, allocate);
  }

  /** Call it once a batch, with the vector whose entries decide the values. */
  readFrom(vector: Vector): this {
    if (vector.offsets === this.source) return this;
    this.source = vector.codes === null ? NO_OFFSETS : vector.offsets;
    if (this.known.length < this.source.length) this.known = new Float64Array(this.source.length);
    this.known.fill(-1, 0, this.source.length);
    return this;
  }

  append(entry: number, bytes: Uint8Array, start: number, end: number): void {
    const remembers = this.source !== NO_OFFSETS;
    let code = remembers ? this.known[entry] - this.firstEntry : -1;
    if (code < 0) {
      code = this.entries.length;
      if (remembers) this.known[entry] = this.firstEntry + code;
      this.entries.appendBytes(bytes, start, end);
    }
    const row = this.codes.addRow();
    (this.codes.values as Int32Array)[row] = code;
  }

  appendNull(): void {
    this.codes.appendNull();
    this.codes.values[this.codes.length - 1] = this.entries.length;
    this.entries.appendNull();
  }

  view(): Vector {
    const { length, validity, values } = this.codes.view();
    const entries = this.entries.view();
    return entries.length === length
      ? entries
      : makeVector(length, { ...entries, validity, codes: values as Int32Array });
  }

  /** Call it before the entries are cleared. */
  clear(): void {
    this.firstEntry += this.entries.length;
    this.codes.clear();
  }
}

/** Makes a column of an output in place of its builder. */
interface StandIn {
  usedBytes?(): number;
  endBatch?(): void;
  view(): Vector;
  clear(): void;
}

/** Fewer rows than this are not worth shared buffers of their own. */
const MIN_SETTLED_ROWS = 4096;

/** The size of the rows is checked after this many, and then each time that their number doubles. */
const FIRST_CHECK = 64;

/** Where a pipeline ends: the builders that its rows are appended to, which are handed on a batch at a time. */
export class Output {
  readonly columns: readonly ColumnBuilder[];
  private readonly standIns: (StandIn | undefined)[] = [];
  /** For memory that is needed until the last rows have been handed on. */
  readonly loan = new Loan();
  private length = 0;
  private flushed = 0;
  private nextCheck = FIRST_CHECK;

  /** `deliver` must copy what it keeps. */
  constructor(
    readonly types: readonly DataType[],
    readonly batchRows: number,
    private readonly batchBytes: number,
    readonly deliver: (batch: Batch) => void,
    /** Whether `deliver` leaves settled arrays where they are. */
    private readonly keepsSettled = false,
  ) {
    this.columns = types.map((type) => new ColumnBuilder(type, undefined, this.loan.allocate));
  }

  /** Use the result in place of that column's builder. */
  entryColumn(index: number): EntryColumn {
    return this.standIn(index, new EntryColumn(this.columns[index], this.loan.allocate));
  }

  standIn<Column extends StandIn>(index: number, column: Column): Column {
    // A kernel that starts afresh takes the place of one whose rows may still be here.
    this.flush();
    return (this.standIns[index] = column);
  }

  /** For the arrays of a batch of this many rows that goes to `deliver`, where that saves it a copy. */
  allocatorFor(rows: number): Allocator | undefined {
    return this.keepsSettled && rows >= MIN_SETTLED_ROWS ? allocateSettled() : undefined;
  }

  /** Call it after appending to every column. It returns how many rows there have been. */
  endRow(): number {
    if (++this.length === this.nextCheck) this.check();
    return this.flushed + this.length;
  }

  /** Call it while the batch that a kernel has just consumed is still valid. */
  endBatch(): void {
    for (const column of this.standIns) column?.endBatch?.();
  }

  private check(): void {
    if (
      this.length >= this.batchRows ||
      this.columns.reduce(
        (sum, column, index) => sum + (this.standIns[index]?.usedBytes?.() ?? column.usedBytes()),
        0,
      ) >= this.batchBytes
    )
      this.flush();
    else this.nextCheck = Math.min(this.batchRows, 2 * this.length);
  }

  flush(): void {
    if (this.length === 0) return;
    this.deliver({
      length: this.length,
      columns: this.columns.map((column, index) => (this.standIns[index] ?? column).view()),
    });
    this.flushed += this.length;
    this.length = 0;
    this.nextCheck = FIRST_CHECK;
    for (const column of this.standIns) column?.clear();
    for (const column of this.columns) column.clear();
  }
}
