import type { Datum } from "./columns/datum.js";
import type { Batch } from "./columns/vector.js";
import type { Field } from "./data-type.js";

/** The key under which a value offers itself as a table. Registered, so that two copies of the package agree. */
export const planScan: unique symbol = Symbol.for("flintset.planScan");

/**
 * A table that a query can read: what `csv`, `parquet`, `database` and their kin return. `defineSource` is the way to
 * make another kind. Nothing is opened until an action runs.
 */
export interface Source {
  /** Divides the table into splits, in row order. They must not depend on the number of threads. */
  [planScan](request: ScanRequest): Promise<readonly Split[]>;
  /** Set when filters let it skip rows, which makes it worth working out more of them from a join's other side. */
  readonly usesFilters?: boolean;
  /** What it knows of its rows without reading them, for ordering joins. */
  statistics?(request: ScanRequest): Promise<TableStatistics>;
}

export interface ScanRequest {
  /** The table's whole declared schema. */
  readonly schema: readonly Field[];
  /** The columns to read, in the order that batches must hold them. It may be empty: then only rows are counted. */
  readonly columns: readonly Field[];
  /** The zone of timestamps that name none. */
  readonly timeZone: string;
  readonly caseSensitive: boolean;
  /** Rows that fail any of these may be left out. The engine tests every row itself, so none need be. */
  readonly filters?: readonly ScanFilter[];
  /** Set when only the first rows, this many, are wanted. There are then no filters. */
  readonly limit?: number;
  /** The query's own, for a source that has slow work to do. */
  readonly signal?: AbortSignal;
  /** Set when the query has a memory limit, so that a source must not hold all its rows. */
  readonly isMemoryLimited?: boolean;
}

/** A test of one column, with the engine's meaning: strings compare by bytes, and NaN is the greatest number. */
export interface ScanFilter {
  readonly column: Field;
  readonly operator: "=" | "<" | "<=" | ">" | ">=" | "in" | "isnull" | "isnotnull";
  /** Of the column's type, and never null: one for a comparison, any number for `in`, and none for a null test. */
  readonly values: readonly Datum[];
}

export interface TableStatistics {
  readonly rows: number;
  /** Bounds on a column's values, where they are held as numbers, and on how many distinct ones it has. */
  column?(name: string): { readonly min?: number; readonly max?: number; readonly distinct?: number } | undefined;
}

/** One partition of a table. */
export interface Split<Spec = unknown> {
  readonly reader: SplitReader<Spec>;
  /** What to read. It must survive a structured clone when the reader has a `module`. */
  readonly spec: Spec;
  /** About how many bytes there are to read, for balancing threads and for keeping small inputs off them. */
  readonly bytes: number;
  /** How many rows it has, if that is known. */
  readonly rows?: number;
  /** Whether this split starts exactly where the one before it stops, which only reading that one can tell. */
  readonly continues?: boolean;
}

export interface SplitReader<Spec = unknown> {
  /** The URL of a module that exports this object as `reader`. Without it, splits are read on the calling thread. */
  readonly module?: string;
  /**
   * Yields batches of the requested columns, having enforced their types and nullability. A batch is valid only until
   * the next is asked for, so its buffers may be reused.
   */
  read(spec: Spec, cursor: Cursor): AsyncIterable<Batch> | Iterable<Batch>;
}

/**
 * Lets text be read in parallel though a record's start cannot be recognised from the middle of a file. When `start` is
 * set, the reader begins there. Otherwise it guesses, and sets `start` before it yields or throws. It sets `end` when it
 * is done. Where a guess differs from the `end` of the split before, the engine discards that work, errors included,
 * and reads the split again from the right place.
 */
export interface Cursor {
  start?: number;
  end?: number;
}

export function isSource(value: unknown): value is Source {
  return typeof value === "object" && value !== null && planScan in value;
}
