import type { ColumnBuilder } from "../../columns/column-builder.js";
import { gather } from "../../columns/select.js";
import type { Allocator } from "../../columns/shared.js";
import { type Batch, isNullAt, type Vector } from "../../columns/vector.js";
import type { DataType } from "../../data-type.js";
import { type SortColumn, sortedRows } from "../../operators/sort.js";
import { markChanges, runEnds, runStarts } from "./runs.js";

/** The rows in which a column is not null. */
export interface PresentRows {
  readonly rows: Int32Array;
  /** For each position, up to one past the last, how many of `rows` come before it. */
  readonly before: Int32Array;
}

/** Whole partitions in the order of a window, as generated code reads them. Each part is made when it is first asked for. */
export class SortedRows {
  readonly length: number;
  private readonly order: Int32Array;
  private readonly columns: (Vector | undefined)[] = [];
  private readonly changes: (Uint8Array | undefined)[] = [];
  private readonly starts: (Int32Array | undefined)[] = [];
  private readonly ends: (Int32Array | undefined)[] = [];

  constructor(
    private readonly batch: Batch,
    private readonly types: readonly DataType[],
    private readonly keys: readonly SortColumn[],
    /** For arrays that are needed only until these rows have been passed on. */
    readonly allocate: Allocator,
  ) {
    this.length = batch.length;
    this.order = sortedRows(batch, types, keys, allocate);
  }

  column(index: number): Vector {
    return (this.columns[index] ??= gather(this.batch.columns[index], this.types[index], this.order, this.allocate));
  }

  /** For each row, the first that agrees with it in this many leading keys. */
  runStarts(keyCount: number): Int32Array {
    return (this.starts[keyCount] ??= runStarts(this.changesIn(keyCount), this.allocate));
  }

  /** For each row, one past the last that agrees with it in this many leading keys. */
  runEnds(keyCount: number): Int32Array {
    return (this.ends[keyCount] ??= runEnds(this.changesIn(keyCount), this.allocate));
  }

  presentRows(index: number): PresentRows {
    const vector = this.column(index);
    const [rows, before] = [new Int32Array(this.length), new Int32Array(this.length + 1)];
    for (let row = 0, count = 0; row < this.length; row++) {
      rows[count] = row;
      before[row + 1] = count += +!isNullAt(vector, row);
    }
    return { rows, before };
  }

  /** A column that has, for each row, the result that it picks. Each result is picked, and in order. */
  spread(results: ColumnBuilder, picks: Int32Array): Vector {
    return results.length === this.length ? results.view() : gather(results.view(), results.type, picks, this.allocate);
  }

  private changesIn(keyCount: number): Uint8Array {
    let changes = this.changes[keyCount];
    if (changes) return changes;
    if (keyCount === 0) return new Uint8Array(this.length);
    const { column } = this.keys[keyCount - 1];
    changes = this.changesIn(keyCount - 1).slice();
    markChanges(this.column(column), this.types[column], changes);
    return (this.changes[keyCount] = changes);
  }
}
