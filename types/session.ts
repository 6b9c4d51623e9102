import type { ArrowOptions } from "../src/io/arrow/source.js";
import type { AvroOptions } from "../src/io/avro/source.js";
import type { Table } from "apache-arrow";
import type { CsvOptions } from "../src/io/csv/source.js";
import type { DatabaseUrl } from "../src/io/databases/address.js";
import type { DatabaseInput, DatabaseOptions } from "../src/io/databases/options.js";
import type { FileInput } from "../src/io/files/list.js";
import type { InferOptions } from "../src/io/infer/infer.js";
import type { JsonOptions } from "../src/io/json/source.js";
import type { ParquetOptions } from "../src/io/parquet/source.js";
import type { Source } from "../src/runtime/source.js";
import type { Add } from "./checker/counting.js";

import type { LiteralType } from "./checker/literals.js";
import type { RowOfItem } from "./dataset/actions.js";
import type { DataFrame, Dataset } from "./dataset/dataset.js";
import type { AnyRow } from "./dataset/rows.js";
import type { RowGiven } from "./result.js";
import type { Long, Schema } from "./schema.js";
import type { SqlStatement } from "./sql/statement.js";
import type { RowFromDdl } from "./sql/type-names.js";
import type { UdfFunction } from "./user.js";

/** A Schema, or DDL such as `"name STRING NOT NULL, age INT"`. */
export type SchemaGiven = Schema<unknown> | string;

export type RowUnder<Given> = Given extends string ? RowFromDdl<Given> : Given extends Schema<infer R> ? R : never;

type Reader<Options> = <const Given extends SchemaGiven>(
  path: FileInput,
  schema: Given,
  options?: Options,
) => Dataset<RowUnder<Given>>;

/** Ways to read files. Apart from `infer`, they open nothing until an action runs. */
export interface Readers {
  /** Reads CSV. Columns are found by the header's names. */
  readonly csv: Reader<CsvOptions>;
  /** Reads JSON: an object a line, or one array of objects. */
  readonly json: Reader<JsonOptions>;
  /** Reads Parquet. Columns are found by name. */
  readonly parquet: Reader<ParquetOptions>;
  /** Reads Arrow IPC files or streams. */
  readonly arrow: Reader<ArrowOptions>;
  /** Reads Avro container files. */
  readonly avro: Reader<AvroOptions>;
  /** Reads a table or a query's result from PostgreSQL, MySQL, MariaDB or SQLite. */
  database<const Given extends SchemaGiven>(
    url: DatabaseUrl,
    input: DatabaseInput,
    schema: Given,
    options?: DatabaseOptions,
  ): Dataset<RowUnder<Given>>;
  /** Reads any source, such as one that `defineSource` made. */
  source<const Given extends SchemaGiven>(source: Source, schema: Given): Dataset<RowUnder<Given>>;
  /** Reads files with a schema that is found from their data, or a source with the schema that it states. */
  infer(path: FileInput | Source, options?: InferOptions): Promise<DataFrame>;
}

type RowOfTuple<Tuple extends readonly unknown[]> = number extends Tuple["length"]
  ? AnyRow
  : { -readonly [Index in keyof Tuple & `${number}` as `_${OneBased<Index>}`]: LiteralType<Tuple[Index]> };

type OneBased<Index> = Index extends `${infer Position extends number}` ? Add<Position, 1> : never;

/** Where Datasets come from. It holds settings, temporary views and registered functions. */
export interface Session {
  /** Ways to read files. */
  readonly read: Readers;
  /** A Dataset of rows, which are checked against the schema when they are read. */
  fromRows<const Given extends SchemaGiven>(
    rows: Iterable<NoInfer<RowGiven<RowUnder<Given>>>> | AsyncIterable<NoInfer<RowGiven<RowUnder<Given>>>>,
    schema: Given,
  ): Dataset<RowUnder<Given>>;
  /** A Dataset of tuples. Without a schema its columns are `_1`, `_2` and so on, which `toDF` can rename. */
  fromTuples<Tuple extends readonly unknown[] | [], const Given extends SchemaGiven = never>(
    tuples: Iterable<Tuple>,
    schema?: Given,
  ): Dataset<[Given] extends [never] ? RowOfTuple<Tuple> : RowUnder<Given>>;
  /** A Dataset of items in a number of partitions. Items that are not objects go in a column called `value`. */
  parallelize<Item, const Given extends SchemaGiven = never>(
    items: Iterable<Item>,
    partitions: number,
    schema?: Given,
  ): Dataset<[Given] extends [never] ? RowOfItem<LiteralType<Item>> : RowUnder<Given>>;
  /** A Dataset of an Arrow Table, which is checked against the schema if one is given. */
  fromArrow<const Given extends SchemaGiven = Schema>(table: Table, schema?: Given): Dataset<RowUnder<Given>>;
  /** The whole numbers from `start`, or 0, up to but not including `end`, in a column called `id`. */
  range(
    ...bounds: [end: number] | [start: number, end: number, step?: number, partitions?: number]
  ): Dataset<{ id: Long }>;
  /**
   * A query in SQL, over these tables and the session's views. A parameter is written `:name`, and is always a value.
   *
   *     sql("SELECT Country, sum(Quantity) AS n FROM sales WHERE Quantity > :min GROUP BY Country", { sales }, { min: 1 })
   */
  readonly sql: SqlStatement;
  /** A temporary view. */
  table(name: string): DataFrame;
  /** Makes a TypeScript function take columns. */
  readonly udf: UdfFunction;
  /** Forgets the session's views and functions. */
  close(): Promise<void>;
}
