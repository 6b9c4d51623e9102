import { ColumnBuilder } from "../runtime/columns/column-builder.js";
import { type Batch, isNullAt, type Vector } from "../runtime/columns/vector.js";
import { type Field, typeName } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import { rowValueAppender } from "../runtime/rows/from-rows.js";
import { columnValues } from "../runtime/rows/to-rows.js";
import { shareBatches } from "../runtime/columns/shared.js";
import type { ScanRequest } from "../runtime/source.js";

function hasNull(vector: Vector): boolean {
  if (vector.validity !== null) for (let row = 0; row < vector.length; row++) if (isNullAt(vector, row)) return true;
  return false;
}

/** Where the types differ, each value is checked as a row's would be. */
function converter(given: Field, wanted: Field): (vector: Vector) => Vector {
  const isAlike = JSON.stringify(given.type) === JSON.stringify(wanted.type);
  return (vector) => {
    if (isAlike && (wanted.nullable || !given.nullable || !hasNull(vector))) return vector;
    const builder = new ColumnBuilder(wanted.type, vector.length);
    const append = rowValueAppender(wanted, wanted.name);
    for (const value of columnValues(vector, given.type)) append(builder, value);
    return shareBatches([{ length: vector.length, columns: [builder.view()] }])[0].columns[0];
  };
}

/** Turns batches of one query's result into those that a scan of another asks for, matching columns by name. */
export function conformer(fields: readonly Field[], { columns, caseSensitive }: ScanRequest): (batch: Batch) => Batch {
  const readers = columns.map((wanted) => {
    const found =
      fields.find((field) => field.name === wanted.name) ??
      fields.find((field) => !caseSensitive && field.name.toLowerCase() === wanted.name.toLowerCase());
    if (found === undefined) {
      throw new FlintsetError(
        "UNRESOLVED_COLUMN.WITH_SUGGESTION",
        `no column '${wanted.name}' of type ${typeName(wanted.type)} in a table that was passed in`,
        {
          advice: `It has ${fields.map((field) => `'${field.name}'`).join(", ")}.`,
        },
      );
    }
    const [index, convert] = [fields.indexOf(found), converter(found, wanted)];
    return (batch: Batch): Vector => convert(batch.columns[index]);
  });
  return (batch) => ({ length: batch.length, columns: readers.map((read) => read(batch)) });
}
