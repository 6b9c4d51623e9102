import type { Writer, WrittenColumn } from "../writer.js";
import type { Table } from "apache-arrow";
import type { KindOf, Row } from "../checker/kinds.js";
import type { ActionOptions } from "../result.js";
import type { Schema } from "../schema.js";
import type { Dataset } from "./dataset.js";
import type { Receiver } from "./inputs.js";

/** What `explain` shows. */
export interface ExplainOptions {
  /** Adds the generated code. */
  readonly code?: boolean;
  /** Gives the physical plan alone, as a Mermaid flowchart. */
  readonly format?: "mermaid";
}

type Of<R> = Receiver<R, unknown>;

/** Plain values make a table of one column, `value`. */
export type RowOfItem<T> = KindOf<T> extends "struct" ? NonNullable<T> : { value: T };

/** The members of a Dataset that describe it, run it, or hand its rows to a function. */
export interface Actions<out Own> {
  /** Its columns, with their types. */
  readonly schema: Schema<Own>;
  /** The names of its columns, in order. */
  readonly columns: string[];
  /** The name and SQL type of each column. */
  readonly dtypes: [name: string, type: string][];
  /** Prints the schema as a tree. */
  printSchema(): void;
  /** The logical, optimised and physical plans, and the generated code if asked. */
  explain(options?: ExplainOptions): string;
  /** Runs the query, drops its rows, and gives `explain` with the rows and time of each pipeline. */
  explainAnalyze(options?: ExplainOptions & ActionOptions): Promise<string>;
  /** Makes it known to this session's SQL under a name. */
  createOrReplaceTempView(name: string): void;

  /** Ways to save the rows, such as `write.parquet(path)`. */
  readonly write: Writer<WrittenColumn<Own>>;
  /** All the rows. */
  collect<R>(this: Of<R>, options?: ActionOptions): Promise<Row<R>[]>;
  /** The first rows. */
  take<R>(this: Of<R>, count: number, options?: ActionOptions): Promise<Row<R>[]>;
  /** The first row, if there is one. */
  first<R>(this: Of<R>, options?: ActionOptions): Promise<Row<R> | undefined>;
  /** The first row, or with a count the first rows. */
  head<R, Count extends [count?: number]>(
    this: Of<R>,
    ...count: Count
  ): Promise<Count extends [number] ? Row<R>[] : Row<R> | undefined>;
  /** The number of rows. */
  count(options?: ActionOptions): Promise<number>;
  /** Whether there are no rows. */
  isEmpty(options?: ActionOptions): Promise<boolean>;
  /** Prints the first rows, 20 unless given, as a table. Cells are cut to `truncate` characters, 20 unless given. */
  show(rows?: number, truncate?: boolean | number, options?: ActionOptions): Promise<void>;
  /** All the rows, as an Arrow Table. */
  toArrow(options?: ActionOptions): Promise<Table>;
  /** The rows, holding one partition in memory at a time. */
  toLocalIterator<R>(this: Of<R>, options?: ActionOptions): AsyncIterableIterator<Row<R>>;
  /** The rows, as they are computed. Threads work a few partitions ahead. */
  [Symbol.asyncIterator](): AsyncIterator<Row<Own>>;
  /** The number of partitions. */
  getNumPartitions(options?: ActionOptions): Promise<number>;
  /** Computes the rows once, and keeps them in memory as columns. */
  cache(options?: ActionOptions): Promise<this>;
  /** Frees what `cache` keeps. */
  unpersist(): this;

  /** Each row as JSON text. */
  toJSON(): Dataset<{ value: string }>;
  /** What a function makes of each row. Without the build step, give the result's schema. */
  map<R, U>(this: Of<R>, fn: (row: Row<R>) => U, schema?: Schema<RowOfItem<U>>): Dataset<RowOfItem<U>>;
  /** All that a function makes of each row. Without the build step, give the result's schema. */
  flatMap<R, U>(this: Of<R>, fn: (row: Row<R>) => Iterable<U>, schema?: Schema<RowOfItem<U>>): Dataset<RowOfItem<U>>;
  /** All that a function makes of each partition's rows. Without the build step, give the result's schema. */
  mapPartitions<R, U>(
    this: Of<R>,
    fn: (rows: Iterable<Row<R>>) => Iterable<U>,
    schema?: Schema<RowOfItem<U>>,
  ): Dataset<RowOfItem<U>>;
  /** The rows for which a function is true. */
  filterRows<R>(this: Of<R>, fn: (row: Row<R>) => boolean): Dataset<R>;
  /** Combines all the rows into one. It is an error if there are none. */
  reduce<R>(this: Of<R>, fn: (left: Row<R>, right: Row<R>) => NoInfer<Row<R>>): Promise<Row<R>>;
  /** Calls a function on each row, in order, waiting for any promise that it returns. */
  forEach<R>(this: Of<R>, fn: (row: Row<R>) => unknown): Promise<void>;
}
