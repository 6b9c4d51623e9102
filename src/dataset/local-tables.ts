import { isPlainObject } from "../column/column.js";
import type { Rows } from "../io/rows/rows.js";
import { rowsSource } from "../io/rows/source.js";
import type { Field } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import type { Source, TableStatistics } from "../runtime/source.js";
import { inferRowType } from "../schema/infer.js";
import { fieldsOf } from "./declared-schema.js";

type LocalTable = [fields: readonly Field[], source: Source, statistics?: TableStatistics];

export function rowTable(rows: Rows, schema: unknown): LocalTable {
  return [fieldsOf(schema), rowsSource(rows), Array.isArray(rows) ? { rows: rows.length } : undefined];
}

export function tupleTable(tuples: readonly (readonly unknown[])[], schema: unknown): LocalTable {
  const column = (_: unknown, index: number): Field => ({
    name: `_${index + 1}`,
    ...inferRowType(tuples.map((tuple) => tuple?.[index])),
  });
  const fields = schema === undefined && Array.isArray(tuples[0]) ? tuples[0].map(column) : fieldsOf(schema);
  const rows = tuples.map((tuple, row) => {
    if (Array.isArray(tuple) && tuple.length === fields.length)
      return Object.fromEntries(fields.map(({ name }, index) => [name, tuple[index]]));
    throw new FlintsetError(
      "FIELD_STRUCT_LENGTH_MISMATCH",
      `tuples[${row}] is not an array of ${fields.length} values`,
      { advice: "Give each tuple one for each column." },
    );
  });
  return [fields, rowsSource(rows), { rows: rows.length }];
}

/** Objects are rows. Other items go in a single column. */
export function itemTable(items: readonly unknown[], partitions: number, schema: unknown): LocalTable {
  const areRows = items.some(isPlainObject);
  const infer = (): readonly Field[] => {
    const typed = inferRowType(items);
    return areRows && typed.type.kind === "struct" ? typed.type.fields : [{ name: "value", ...typed }];
  };
  const fields = schema === undefined ? infer() : fieldsOf(schema);
  const rows = areRows || fields.length !== 1 ? items : items.map((item) => ({ [fields[0].name]: item }));
  return [fields, rowsSource(rows, partitions), { rows: rows.length }];
}
