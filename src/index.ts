export type * from "../types/index.js";
export type {
  ArrowEncoding,
  AvroEncoding,
  CsvEncoding,
  JsonEncoding,
  ParquetEncoding,
  SaveMode,
  WriteOptions,
  Writer,
} from "../types/writer.js";
export * from "./dataset/default-session.js";
export * from "./dataset/free-columns.js";
export { query } from "./dataset/query.js";
export * from "./dataset/user/index.js";
export { Window } from "./dataset/window.js";
export * from "./functions/index.js";
export type { ArrowOptions } from "./io/arrow/source.js";
export type { AvroOptions } from "./io/avro/source.js";
export type { CsvOptions } from "./io/csv/source.js";
export type { SourceDefinition, SourceFilter, SourceRequest } from "./io/custom/definition.js";
export { defineSource } from "./io/custom/source.js";
export type { DatabaseInput, DatabaseOptions, DatabaseWriteOptions } from "./io/databases/options.js";
export { database } from "./io/databases/source.js";
export type { FileInput } from "./io/files/list.js";
export type { InferOptions } from "./io/infer/infer.js";
export type { JsonOptions } from "./io/json/source.js";
export type { ParquetOptions } from "./io/parquet/source.js";
export type { MalformedReport } from "./io/text/options.js";
export { FlintsetError } from "./runtime/errors.js";
export type { Source } from "./runtime/source.js";
export { schema, t } from "./schema/schema.js";
