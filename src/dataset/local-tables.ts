import { isPlainObject } from "../column/column.js";
import { rowsSource } from "../io/rows/source.js";
import type { Field } from "../runtime/data-type.js";
import { FlintsetError } from "../runtime/errors.js";
import type { Source } from "../runtime/source.js";
import { inferRowType } from "../schema/infer.js";
import { fieldsOf } from "./declared-schema.js";

type LocalTable = [fields: readonly Field[], source: Source];

export function tupleTable(tuples: readonly (readonly unknown[])[], schema: unknown): LocalTable {
  const column = (_: unknown, index: number): Field => ({ name: `_${index + 1}`, ...inferRowType(tuples.map((tuple) => tuple?.[index])) });
  const fields = schema === undefined && Array.isArray(tuples[0]) ? tuples[0].map(column) : fieldsOf(schema);
  const rows = tuples.map((tuple, row) => {
    if (Array.isArray(tuple) && tuple.length === fields.length) return Object.fromEntries(fields.map(({ name }, index) => [name, tuple[index]]));
    throw new FlintsetError("FIELD_STRUCT_LENGTH_MISMATCH", `tuples[${row}] is not an array of ${fields.length} values`, { advice: "Give each tuple one for each column." });
  });
  return [fields, rowsSource(rows)];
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
  return [fields, rowsSource(rows, partitions)];
}
