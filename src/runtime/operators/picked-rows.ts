import { concat } from "../columns/concat.js";
import { Loan } from "../columns/loan.js";
import { type Batch, NO_ROWS, type Vector } from "../columns/vector.js";
import type { Output } from "./output.js";
import { PickedColumn, type Picks, picksOf } from "./picked-column.js";

/**
 * Columns of an output that are copies of a batch's, or of a join table's. The loop notes only the row numbers, and each
 * column is then gathered in one short loop of its own.
 */
export class PickedRows {
  private rows: Int32Array = new Int32Array(1024);
  private count = 0;
  /** Where the current batch starts in `source`. */
  private first = 0;
  private source: Pick<Batch, "columns"> | undefined;
  private lasts = false;
  private picks: Picks | undefined;
  /** For copies that last until the rows have been handed on. */
  private readonly aside = new Loan();
  private readonly columns: PickedColumn[];

  /** Each column is its place in the output, its place in the source, and whether the source's nulls matter. */
  constructor(
    private readonly output: Output,
    columns: readonly (readonly [target: number, source: number, hasOwnNulls: boolean])[],
  ) {
    this.columns = columns.map(([target, source, hasOwnNulls]) => {
      const column = new PickedColumn(source, output.types[target], hasOwnNulls);
      output.standIn(target, {
        usedBytes: () => column.usedBytes(this.vectorOf(column), this.rows, this.count),
        endBatch: () => this.endBatch(),
        view: () => this.view(column),
        clear: () => this.clear(column),
      });
      return column;
    });
  }

  /** Call it ahead of each batch's loop. */
  fromBatch(batch: Batch): this {
    const source = batch.within?.batch ?? batch;
    if (source !== this.source && this.count > 0) {
      // Rows of one source go straight to their place, where those of several are copied twice.
      if (4 * this.count >= this.output.batchRows) this.output.flush();
      else this.setAside();
    }
    this.source = source;
    this.first = batch.within?.start ?? 0;
    this.lasts = batch.within !== undefined;
    return this;
  }

  /** Call it once, in place of `fromBatch`. */
  fromTable(table: Pick<Batch, "columns">): this {
    this.source = table;
    this.lasts = true;
    return this;
  }

  add(row: number): void {
    this.push(this.first + row);
  }

  addOrNull(row: number, isNull: boolean): void {
    this.push(isNull ? -1 : this.first + row);
  }

  private endBatch(): void {
    if (!this.lasts && this.count > 0) this.setAside();
  }

  private push(row: number): void {
    if (this.count === this.rows.length) this.grow();
    this.rows[this.count++] = row;
  }

  private grow(): void {
    const rows = this.output.loan.allocate(Int32Array, 4 * this.rows.length);
    rows.set(this.rows);
    this.rows = rows;
  }

  private vectorOf({ source }: PickedColumn): Vector {
    return this.source?.columns[source] ?? NO_ROWS;
  }

  private setAside(): void {
    const picks = picksOf(this.rows.subarray(0, this.count));
    for (const column of this.columns) column.setAside(this.vectorOf(column), picks, this.lasts, this.aside.allocate);
    this.count = 0;
  }

  private view(column: PickedColumn): Vector {
    const settled = this.output.allocatorFor(this.count + column.parts.reduce((sum, part) => sum + part.length, 0));
    const allocate = settled ?? this.aside.allocate;
    if (column.parts.length > 0) {
      if (this.count > 0) this.setAside();
      return column.parts.length === 1 ? column.parts[0] : concat(column.parts, column.type, allocate);
    }
    this.picks ??= picksOf(this.rows.subarray(0, this.count));
    const shares = this.lasts && settled !== undefined;
    return column[shares ? "share" : "copy"](this.vectorOf(column), this.picks, allocate);
  }

  private clear(column: PickedColumn): void {
    column.clear();
    this.aside.release();
    this.count = 0;
    this.picks = undefined;
  }
}
