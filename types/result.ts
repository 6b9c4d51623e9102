import type { QueryProgress } from "../src/runtime/execution/observer.js";
import type { Writer, WrittenColumn } from "./writer.js";
import type { Table } from "apache-arrow";
import type { Source } from "../src/runtime/source.js";

import type { Schema } from "./schema.js";

/** A row going in. At any depth, what can be null may also be left out, and what may be left out can be null. */
export type RowGiven<R> = {
  readonly [Name in keyof R as MayLack<R[Name]> extends true ? never : Name]: ValueGiven<R[Name]>;
} & { readonly [Name in keyof R]?: ValueGiven<R[Name]> };

type MayLack<T> = null extends T ? true : undefined extends T ? true : false;

type ValueGiven<T> = T extends null | undefined
  ? null | undefined
  : T extends string | number | boolean | bigint | Date | Uint8Array
    ? T
    : T extends readonly (infer Element)[]
      ? readonly ValueGiven<Element>[]
      : T extends ReadonlyMap<infer Key, infer Item>
        ? ReadonlyMap<Key, ValueGiven<Item>>
        : T extends object
          ? RowGiven<T>
          : T;

/** What a query takes for a table of `R`: a source such as `csv(path)`, rows, an Arrow Table, a Dataset or a result. */
export type TableInput<R> = Source | Table | Iterable<RowGiven<R>> | AsyncIterable<RowGiven<R>>;

/** What every action takes. */
export interface ActionOptions {
  /** Stops the query. */
  readonly signal?: AbortSignal;
  /** Called as each stage starts and ends, and about ten times a second in between. */
  readonly onProgress?: (progress: QueryProgress) => void;
}

/** How to run a query. */
export interface RunOptions extends ActionOptions {
  /** The most threads to use. */
  readonly threads?: number;
  /** The most memory for rows, in bytes or as text such as `"512MB"`. Rows past it go to a temporary folder. */
  readonly memoryLimit?: number | string;
}

/** A query that is ready to run. Nothing is read until an action is called on its result. */
export interface CompiledQuery<in Inputs, out R> {
  (inputs: Inputs, options?: RunOptions): Result<R>;
}

/** The rows of a query. Each action runs it afresh, unless it is cached. */
export interface Result<out R> extends AsyncIterable<R> {
  /** Its columns. */
  readonly schema: Schema<R>;
  /** Ways to save the rows. */
  readonly write: Writer<WrittenColumn<R>>;
  /** All the rows. */
  collect(options?: ActionOptions): Promise<R[]>;
  /** The first rows. */
  take(count: number, options?: ActionOptions): Promise<R[]>;
  /** The first row, if there is one. */
  first(options?: ActionOptions): Promise<R | undefined>;
  /** The number of rows. */
  count(options?: ActionOptions): Promise<number>;
  /** Prints the first rows, 20 unless given, as a table. Cells are cut to `truncate` characters, 20 unless given. */
  show(rows?: number, truncate?: boolean | number, options?: ActionOptions): Promise<void>;
  /** All the rows, as an Arrow Table. */
  toArrow(options?: ActionOptions): Promise<Table>;
  /** Runs the query once, and keeps its rows in memory as columns. */
  cache(options?: ActionOptions): Promise<Result<R>>;
}
