import type { Field } from "../../runtime/data-type.js";

/** How to read a kind of table that Flintset does not know. `defineSource` makes a source of it. */
export interface SourceDefinition<Partition = undefined> {
  /** The table's columns, as a Schema or as DDL such as `"id INT, name STRING"`. Only `read.infer` asks for them. */
  schema?(): SchemaGiven | Promise<SchemaGiven>;
  /** Divides the table into parts, in row order. A part is any value that tells `read` what to do. The default is one. */
  partitions?(request: SourceRequest): readonly Partition[] | Promise<readonly Partition[]>;
  /**
   * Gives one part's data: rows, arrays of rows, or Arrow record batches or Tables. All is checked against the requested
   * columns. If a query stops early, the iterator is closed, so `finally` is the place to clean up.
   */
  read(partition: Partition, request: SourceRequest): SourceData | Promise<SourceData>;
  /** About how many rows a part has, which guides joins and the use of threads. The default is a million. */
  estimateRows?(partition: Partition): number;
  /**
   * The URL of a module that exports this same `read` function under that name, usually `import.meta.url`. Parts may
   * then be read on worker threads, so they must survive a structured clone.
   */
  readonly module?: string;
}

type SchemaGiven = string | { readonly fields: readonly Field[] };
type SourceData = Iterable<object> | AsyncIterable<object>;

/** What a query wants of a source. Heeding it saves work, and ignoring it gives the same answer. */
export interface SourceRequest {
  /** The table's whole declared schema. */
  readonly schema: readonly Field[];
  /** The columns that the query uses. With none, rows are only counted. */
  readonly columns: readonly Field[];
  /** A row that fails any of these may be left out. */
  readonly filters: readonly SourceFilter[];
  /** Set when only the first rows, this many, are wanted. There are then no filters. */
  readonly limit?: number;
  /** The zone of timestamps that name none. */
  readonly timeZone: string;
  /** Whether names that differ in case are different columns. */
  readonly caseSensitive: boolean;
}

/** A test of one column. Strings compare by their UTF-8 bytes, NaN is the greatest number, and null passes only `isnull`. */
export interface SourceFilter {
  /** The column to test. */
  readonly column: Field;
  /** The test. */
  readonly operator: "=" | "<" | "<=" | ">" | ">=" | "in" | "isnull" | "isnotnull";
  /** As a row would hold them, and never null: one for a comparison, any number for `in`, and none for a null test. */
  readonly values: readonly unknown[];
}
