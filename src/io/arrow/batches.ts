import { type Batch, BATCH_ROWS } from "../../runtime/columns/vector.js";
import type { Field } from "../../runtime/data-type.js";
import { columnConverter, type Converter, indexOfField, missingConverter, type Settings } from "./convert.js";
import type { ArrowData, ArrowField } from "./model.js";

/** Turns the record batches of one Arrow schema into batches of the requested columns. */
export class BatchConverter {
  /** Where each requested column is in the Arrow schema, or -1 if it is missing and may be. */
  readonly indices: readonly number[];
  private readonly converters: readonly Converter[];

  constructor(fields: readonly ArrowField[], columns: readonly Field[], settings: Settings) {
    this.indices = columns.map((column) => indexOfField(fields, column, column.name, settings));
    this.converters = columns.map((column, at) =>
      this.indices[at] < 0
        ? missingConverter(column)
        : columnConverter(fields[this.indices[at]].type, column, settings),
    );
  }

  /** `columns` are the requested ones of a record batch, and `where` names one of its rows. */
  *convert(
    columns: readonly (ArrowData | undefined)[],
    start: number,
    end: number,
    where: (row: number) => string,
  ): Iterable<Batch> {
    for (let from = start; from < end; from += BATCH_ROWS) {
      const to = Math.min(end, from + BATCH_ROWS);
      const vectors = this.converters.map((convert, at) => convert(columns[at]!, from, to, (row) => where(from + row)));
      yield { length: to - from, columns: vectors };
    }
  }
}
