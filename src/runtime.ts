export type { CompiledQuery, Result, RunOptions, TableInput } from "../types/result.js";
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
export { arrow, type ArrowOptions } from "./io/arrow/source.js";
export { avro, type AvroOptions } from "./io/avro/source.js";
export { csv, type CsvOptions } from "./io/csv/source.js";
export type { SourceDefinition, SourceFilter, SourceRequest } from "./io/custom/definition.js";
export { defineSource } from "./io/custom/source.js";
export type { DatabaseInput, DatabaseOptions, DatabaseWriteOptions } from "./io/databases/options.js";
export { database } from "./io/databases/source.js";
export { json, type JsonOptions } from "./io/json/source.js";
export { parquet, type ParquetOptions } from "./io/parquet/source.js";
export { FlintsetError } from "./runtime/errors.js";
export type { Source } from "./runtime/source.js";

/**
 * What generated modules call. A later runtime keeps all of it, so that those modules go on running. It is flat because
 * esbuild cannot drop the unused members of a nested namespace.
 * @internal
 */
export * from "./query/generated-api.js";
