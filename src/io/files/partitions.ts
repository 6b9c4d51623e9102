import { encodeText } from "../../runtime/columns/bytes.js";
import { ColumnBuilder } from "../../runtime/columns/column-builder.js";
import { appendDatum, type Datum, readDatum, vectorOf } from "../../runtime/columns/datum.js";
import { type Batch, makeVector, type Vector } from "../../runtime/columns/vector.js";
import type { DataType, Field } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import type { ScanRequest } from "../../runtime/source.js";
import { describeMisfit } from "../text/misfit.js";
import { valueAppender } from "../text/values.js";
import type { DataFile } from "./data-file.js";
import { valueTest } from "./value-test.js";

/** A requested column that has one value in a whole file. */
export interface PartitionColumn {
  /** Its place among the requested columns. */
  readonly index: number;
  readonly type: DataType;
  readonly value: Datum;
}

/** The text that a file's folders give a column, or undefined if they do not name it. */
export function partitionValue(file: DataFile, name: string, caseSensitive: boolean): string | null | undefined {
  return file.partition.findLast(([key]) =>
    caseSensitive ? key === name : key.toLowerCase() === name.toLowerCase(),
  )?.[1];
}

export function partitionColumns(file: DataFile, request: ScanRequest): PartitionColumn[] {
  return request.columns.flatMap((field, index) => {
    const text = partitionValue(file, field.name, request.caseSensitive);
    return text === undefined ? [] : [{ index, type: field.type, value: parse(text, field, file, request.timeZone) }];
  });
}

/** The files whose `key=value` folders pass the request's filters. */
export function pruneFiles(files: readonly DataFile[], request: ScanRequest): DataFile[] {
  const { filters = [] } = request;
  const tests = filters.map(valueTest);
  const tested = { ...request, columns: filters.map(({ column }) => column) };
  return files.filter((file) => partitionColumns(file, tested).every(({ index, value }) => tests[index](value)));
}

export async function* withPartitionColumns(
  batches: AsyncIterable<Batch> | Iterable<Batch>,
  partition: readonly PartitionColumn[],
): AsyncGenerator<Batch> {
  const repeaters = partition.map(repeater);
  for await (const { length, columns } of batches) {
    const all = [...columns];
    partition.forEach(({ index }, at) => all.splice(index, 0, repeaters[at](length)));
    yield { length, columns: all };
  }
}

function parse(text: string | null, field: Field, file: DataFile, timeZone: string): Datum {
  if (text === null && field.nullable) return null;
  const bytes = encodeText(text ?? "");
  const builder = new ColumnBuilder(field.type, 1);
  if (text !== null && valueAppender(field.type, { timeZone })(builder, bytes, 0, bytes.length)) {
    return readDatum(builder, 0, field.type);
  }
  const { code, problem, advice } = describeMisfit(field, text === null ? null : bytes);
  throw new FlintsetError(code, problem, { advice, location: `${file.name}, partition column '${field.name}'` });
}

function repeater({ type, value }: PartitionColumn): (length: number) => Vector {
  if (typeof value === "string") {
    const { values, offsets } = vectorOf(type, [value]);
    return (length) => makeVector(length, { values, offsets, codes: new Int32Array(length) });
  }
  const builder = new ColumnBuilder(type);
  return (length) => {
    if (length < builder.length) builder.clear();
    while (builder.length < length) appendDatum(builder, value);
    return builder.view();
  };
}
