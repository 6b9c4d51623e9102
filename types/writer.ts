import type { DatabaseUrl } from "../src/io/databases/address.js";
import type { DatabaseWriteOptions, TableName } from "../src/io/databases/options.js";
import type { ParquetEncoding } from "../src/io/parquet/encoder.js";
import type { SaveMode } from "../src/io/write/destination.js";
import type { ArrowEncoding, AvroEncoding, CsvEncoding, JsonEncoding, WriteOptions } from "../src/io/write/options.js";

export type { ParquetEncoding, SaveMode };
export type * from "../src/io/write/options.js";

/** The names of a row's columns. */
export type WrittenColumn<R> = keyof R & string;

/**
 * Ways to save rows. Each runs the query and writes a folder of part files, as Spark does, or with `singleFile` one file.
 * Readers see the old data or the new, never some of each.
 *
 *     await sales.write.mode("overwrite").partitionBy("Country").parquet("out/sales");
 */
export interface Writer<in Column extends string = string> {
  /** Sets what to do if the path exists. */
  mode(mode: SaveMode): Writer<Column>;
  /** Sets the columns whose values name `key=value` folders. */
  partitionBy(...columns: Column[]): Writer<Column>;
  /** Writes CSV, with a header. */
  csv(path: string | URL, options?: WriteOptions<Column> & CsvEncoding): Promise<void>;
  /** Writes JSON Lines. */
  json(path: string | URL, options?: WriteOptions<Column> & JsonEncoding): Promise<void>;
  /** Writes to a table in PostgreSQL, MySQL, MariaDB or SQLite, in one transaction. A table that is absent is made. */
  database(url: DatabaseUrl, table: TableName, options?: DatabaseWriteOptions): Promise<void>;
  /** Writes Parquet. */
  parquet(path: string | URL, options?: WriteOptions<Column> & ParquetEncoding): Promise<void>;
  /** Writes Avro container files. */
  avro(path: string | URL, options?: WriteOptions<Column> & AvroEncoding): Promise<void>;
  /** Writes Arrow IPC. */
  arrow(path: string | URL, options?: WriteOptions<Column> & ArrowEncoding): Promise<void>;
}
