import { ColumnBuilder } from "../../runtime/columns/column-builder.js";
import { BATCH_ROWS, type Batch, type Vector } from "../../runtime/columns/vector.js";
import type { DataType, Field } from "../../runtime/data-type.js";
import type { Complaint, Fault, Misfit } from "./faults.js";
import { DOUBLE, INT, LONG, SPAN } from "./hot.js";
import type { PlainReader } from "./plain-values.js";
import { type Quoting, StringColumn } from "./strings.js";

const NUMBER_KINDS: Partial<Record<DataType["kind"], number>> = { int: INT, long: LONG, double: DOUBLE };

/** Keeps the buffers of a very wide table small. */
const MAX_CELLS = 1 << 19;
const USUAL_CELL_BYTES = 4;

/** Appends exactly one row for a cell's raw text, which is empty for a missing one. It is null if it complains. */
export type CellReader = (builder: ColumnBuilder, bytes: Uint8Array, start: number, end: number) => void;

/** `path` is the column's name, or the way to a value nested in it. */
export type Complain = (complaint: Complaint | Misfit, path: string, nullable: boolean, at: number) => void;

export interface CellFormat {
  reader(field: Field, complain: Complain): CellReader;
  /** Undefined when every string must go through its reader. */
  readonly quoting: Quoting | undefined;
  /** Whether a cell that looks like a number, a date or a boolean always is one. */
  readonly plainValues: boolean;
  plainReader(type: DataType): PlainReader | undefined;
}

/**
 * One batch in the making. A scanner fills it a record at a time, parsing plain numbers and noting where other cells
 * lie; `finish` then reads those a column at a time. All columns share two arrays, so the scanner's loop sees two types.
 */
export class Cells {
  length = 0;
  readonly capacity: number;
  readonly ints: Int32Array;
  readonly doubles: Float64Array;
  /** For each column: how it is stored, and where its first row is in `ints` or `doubles`. A span takes two ints. */
  readonly kinds: readonly number[];
  readonly bases: readonly number[];
  readonly faults: Fault[] = [];
  /** The column, row, start and end of each number that the scanner could not parse. */
  private readonly deferred: number[] = [];
  private deferredEnd = 0;
  private readonly builders: readonly ColumnBuilder[];
  private readonly readers: readonly CellReader[];
  private readonly plainReaders: readonly (PlainReader | undefined)[];
  private readonly strings: readonly (StringColumn | undefined)[];
  private offset = 0;
  private row = 0;

  constructor(fields: readonly Field[], format: CellFormat, bytes: number) {
    // A small file gets small arrays. If its cells are shorter than usual, it only takes a few more batches.
    const cells = Math.min(MAX_CELLS, bytes / USUAL_CELL_BYTES);
    const capacity = Math.ceil(Math.min(BATCH_ROWS, cells / fields.length));
    this.capacity = capacity;
    this.doubles = new Float64Array(capacity * fields.length);
    this.ints = new Int32Array(this.doubles.buffer);
    this.kinds = fields.map(({ type }) => (format.plainValues && NUMBER_KINDS[type.kind]) || SPAN);
    this.bases = this.kinds.map((kind, column) => (kind >= LONG ? 1 : 2) * column * capacity);
    this.builders = fields.map((field, column) => this.builderOf(field, column));
    this.readers = fields.map((field, column) =>
      format.reader(field, (complaint, path, nullable, at) => {
        const row = this.strings[column]?.row ?? this.row;
        this.faults.push({
          ...complaint,
          position: this.offset + at,
          column: path,
          row,
          remedy: nullable ? "null" : "drop",
        });
      }),
    );
    this.plainReaders = fields.map(({ type }) => (format.plainValues ? format.plainReader(type) : undefined));
    this.strings = fields.map(({ type }, column) =>
      type.kind === "string"
        ? new StringColumn(this.builders[column], this.readers[column], format.quoting)
        : undefined,
    );
  }

  /** Notes where a cell of the row being scanned lies. */
  put(column: number, row: number, start: number, end: number): void {
    if (this.kinds[column] === SPAN) {
      this.ints[this.bases[column] + 2 * row] = start;
      this.ints[this.bases[column] + 2 * row + 1] = end;
    } else {
      const { deferred, deferredEnd } = this;
      deferred[deferredEnd] = column;
      deferred[deferredEnd + 1] = row;
      deferred[deferredEnd + 2] = start;
      deferred[deferredEnd + 3] = end;
      this.deferredEnd += 4;
    }
  }

  /** Forgets what was put in a row that was begun but not counted in `length`. */
  abandonRow(): void {
    while (this.deferredEnd > 0 && this.deferred[this.deferredEnd - 3] === this.length) this.deferredEnd -= 4;
  }

  /** Reads the noted cells from `bytes`, whose first is at position `offset`, and starts a new batch. */
  finish(bytes: Uint8Array, view: DataView, offset: number): Batch {
    const { length } = this;
    this.offset = offset;
    for (const builder of this.builders) builder.clear();
    this.readDeferred(bytes);
    const columns = this.builders.map((builder, column): Vector => {
      if (this.kinds[column] !== SPAN) builder.length = length;
      else {
        const spans = this.ints.subarray(this.bases[column], this.bases[column] + 2 * length);
        const strings = this.strings[column];
        if (strings !== undefined) return strings.read(bytes, view, spans);
        this.readSpans(column, bytes, spans);
      }
      return builder.view();
    });
    this.length = 0;
    this.deferredEnd = 0;
    return { length, columns };
  }

  private readDeferred(bytes: Uint8Array): void {
    const { deferred, builders, readers } = this;
    for (let index = 0; index < this.deferredEnd; index += 4) {
      const builder = builders[deferred[index]];
      this.row = builder.length = deferred[index + 1];
      readers[deferred[index]](builder, bytes, deferred[index + 2], deferred[index + 3]);
    }
  }

  private readSpans(column: number, bytes: Uint8Array, spans: Int32Array): void {
    const builder = this.builders[column];
    const read = this.readers[column];
    const readPlain = this.plainReaders[column];
    const length = spans.length >> 1;
    builder.grow(length);
    for (let row = 0; row < length; row++) {
      if (readPlain !== undefined) builder.length = row = readPlain(builder, bytes, spans, row);
      if (row === length) break;
      this.row = row;
      read(builder, bytes, spans[2 * row], spans[2 * row + 1]);
    }
  }

  private builderOf({ type }: Field, column: number): ColumnBuilder {
    const [kind, base] = [this.kinds[column], this.bases[column]];
    const builder = new ColumnBuilder(type);
    if (kind !== SPAN) {
      builder.values = (kind === INT ? this.ints : this.doubles).subarray(base, base + this.capacity);
      builder.capacity = this.capacity;
    }
    return builder;
  }
}
