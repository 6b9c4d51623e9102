import type { SessionOptions } from "../src/dataset/default-session.js";
import type { DataFrame, Dataset } from "./dataset/dataset.js";
import type { Receiver } from "./dataset/inputs.js";
import type { ActionOptions, CompiledQuery } from "./result.js";
import type { ColumnType } from "./schema.js";
import type { Readers, RowUnder, SchemaGiven, Session } from "./session.js";
import type { Udf } from "./user.js";
import type { SaveMode, WrittenColumn } from "./writer.js";

/** The settings of a Spark session. `threads` and `memoryLimit` are for the steps that run in this process. */
export interface ConnectOptions extends SessionOptions {
  /** The certificates to trust, as PEM, in place of Node's own. */
  readonly ca?: string | Uint8Array;
  /** How many milliseconds `connect` waits for a server that does not answer. The default is 10 seconds. */
  readonly connectTimeout?: number;
  /** For how many milliseconds an action tries to get a lost connection back. The default is a minute. */
  readonly reconnectTimeout?: number;
}

type OptionValue = string | number | boolean;

/** Reads through any of Spark's data sources. Options have Spark's names, and Spark's defaults. */
export interface FormatReader<out Loaded = Promise<DataFrame>> {
  /** Sets an option. */
  option(name: string, value: OptionValue): FormatReader<Loaded>;
  /** Sets several options. */
  options(options: Readonly<Record<string, OptionValue>>): FormatReader<Loaded>;
  /** Declares the columns to read, which are checked when an action runs. Without this, Spark is asked for them. */
  schema<const Given extends SchemaGiven>(schema: Given): FormatReader<Dataset<RowUnder<Given>>>;
  /** The table at these paths on the cluster, or with none the one that the options name. */
  load(...paths: (string | URL)[]): Loaded;
}

/** Writes through any of Spark's data sources. Options have Spark's names, and Spark's defaults. */
export interface SparkWriter<in Column extends string = string> {
  /** Sets the data source, such as `orc`, `jdbc` or `hive`. The default is the cluster's, which is usually Parquet. */
  format(name: string): SparkWriter<Column>;
  /** Sets what to do if the table exists. The default is to fail. */
  mode(mode: SaveMode): SparkWriter<Column>;
  /** Sets the columns whose values name folders. */
  partitionBy(...columns: Column[]): SparkWriter<Column>;
  /** Sets an option. */
  option(name: string, value: OptionValue): SparkWriter<Column>;
  /** Sets several options. */
  options(options: Readonly<Record<string, OptionValue>>): SparkWriter<Column>;
  /** Writes to a path on the cluster, or with none to where the options say. */
  save(path?: string | URL, options?: ActionOptions): Promise<void>;
  /** Writes a table of the cluster's catalog. */
  saveAsTable(name: string, options?: ActionOptions): Promise<void>;
  /** Adds the rows to a table that exists, matching columns by position. */
  insertInto(name: string, options?: ActionOptions): Promise<void>;
}

/** Ways to read. The paths of CSV, JSON, Parquet and Avro are the cluster's; all else is read here, and sent up. */
interface SparkReaders extends Readers {
  /** Reads through a data source that the cluster has, such as `orc` or `jdbc`. */
  format(name: string): FormatReader;
  /** A table of the cluster's catalog, with the columns that it says it has. */
  table(name: string): Promise<DataFrame>;
}

type ValueOf<Type> = Type extends ColumnType<infer Value> ? Value : never;

/** A session whose Datasets run on Spark. */
export interface SparkSession extends Session {
  /** Ways to read files and tables. */
  readonly read: SparkReaders;
  /** A temporary view of this session. */
  table(name: string): DataFrame;
  /** These columns of a table in the cluster's catalog, such as a Hive table. They are checked when an action runs. */
  table<const Given extends SchemaGiven>(name: string, schema: Given): Dataset<RowUnder<Given>>;
  /** Writes a Dataset in any format that the cluster has, or to its catalog. */
  write<R>(dataset: Receiver<R, unknown>): SparkWriter<WrittenColumn<R>>;
  /** A query of a query module, over these inputs, as a Dataset. A generated one must be built with `--spark`. */
  run<Inputs, R>(query: CompiledQuery<Inputs, R>, inputs: NoInfer<Inputs>): Dataset<R>;
  /** Gives Spark a statement as it is, and its `:name` parameters as values. A command runs now; a query, at an action. */
  execute(
    statement: string,
    values?: Readonly<Record<string, string | number | bigint | boolean | Date | Uint8Array | null>>,
    options?: ActionOptions,
  ): Promise<DataFrame>;
  /** Declares the types of a scalar function that the cluster has, such as a Hive UDF, and makes it known to `sql`. */
  declareFunction<const Params extends readonly ColumnType[], Returns>(
    name: string,
    types: { readonly params: Params; readonly returns: ColumnType<Returns> },
  ): Udf<{ -readonly [At in keyof Params]: ValueOf<Params[At]> }, Returns>;
  /** Stops its queries, and releases the session on the server. */
  close(): Promise<void>;
}
