import { fail } from "../../runtime/errors.js";
import type { Controls } from "../../runtime/execution/observer.js";
import { checkAgainst, type OptionRule } from "../options.js";
import type { SaveMode } from "../write/destination.js";

/** `"orders"` or `"sales.orders"`, in the case that the database has it. A name with a dot in it goes in a list of parts. */
export type TableName = string | readonly string[];

/** What to read from a database: a table or view, or a query in the database's own SQL. */
export type DatabaseInput =
  | {
      /** A table or a view, with its schema before a dot if it has one. */
      readonly table: TableName;
      readonly query?: undefined;
      readonly params?: undefined;
    }
  | {
      /** A statement that gives rows. */
      readonly query: string;
      /** The values of `$1`, `$2` and so on in PostgreSQL, and of each `?` elsewhere. */
      readonly params?: readonly (null | boolean | number | bigint | string | Date | Uint8Array)[];
      readonly table?: undefined;
    };

/** How to read from a database. */
export interface DatabaseOptions {
  /** A column of integers, dates or timestamps, best indexed, by whose ranges the rows are read in parallel. */
  readonly partitionColumn?: string;
  /** How many ranges there are. The default is 8. */
  readonly partitions?: number;
}

/** How to write to a database. */
export interface DatabaseWriteOptions {
  /** What to do if the table exists. The default is `"error"`. `"overwrite"` replaces its rows and keeps its definition. */
  readonly mode?: SaveMode;
  /** Stops the write, and leaves the table as it was. */
  readonly signal?: AbortSignal;
  /** Hears how far the query has got. */
  readonly onProgress?: Controls["onProgress"];
}

const MAX_PARTITIONS = 10_000;
const NAME_FORMS = '"table", "schema.table" or ["schema", "table"]';
const A_STRING: OptionRule = [(value) => typeof value === "string", "a string"];
const A_TABLE: OptionRule = [isTableName, NAME_FORMS];
const PARAMETERS: OptionRule = [
  (value) => Array.isArray(value) && [...value].every(isParameter),
  "a list of nulls, booleans, numbers, bigints, strings, Dates and Uint8Arrays",
];
const A_PARTITION_COUNT: OptionRule = [
  (value) => Number.isInteger(value) && (value as number) >= 1 && (value as number) <= MAX_PARTITIONS,
  "a whole number from 1 to 10,000",
];

export function nameParts(table: TableName): readonly string[] {
  return typeof table === "string" ? table.split(".") : table;
}

function isTableName(table: unknown): boolean {
  const parts: unknown = nameParts(table as TableName);
  return (
    Array.isArray(parts) &&
    [1, 2].includes(parts.length) &&
    parts.every((part) => typeof part === "string" && /^[^\0]+$/.test(part))
  );
}

function isParameter(value: unknown): boolean {
  if (value instanceof Date) return !Number.isNaN(value.getTime());
  return (
    value === null || value instanceof Uint8Array || ["boolean", "number", "bigint", "string"].includes(typeof value)
  );
}

export function checkRead(input: DatabaseInput, options: DatabaseOptions): void {
  if ((input?.table === undefined) === (input?.query === undefined))
    fail("INVALID_OPTIONS", "a database is read by a table or by a query", "Pass { table } or { query, params }.");
  checkAgainst(input, input.table === undefined ? { query: A_STRING, params: PARAMETERS } : { table: A_TABLE });
  checkAgainst(options, { partitionColumn: A_STRING, partitions: A_PARTITION_COUNT });
  if (options.partitions !== undefined && options.partitionColumn === undefined)
    fail(
      "INVALID_OPTIONS",
      "reading in partitions needs a partitionColumn",
      "Name a column of integers, dates or timestamps.",
    );
}

export function checkWrite(table: TableName, options: DatabaseWriteOptions): void {
  if (!isTableName(table)) fail("INVALID_OPTIONS", `the table's name must be ${NAME_FORMS}`);
  checkAgainst(options, {
    mode: [
      (mode) => /^(error|overwrite|append|ignore)$/.test(String(mode)),
      '"error", "overwrite", "append" or "ignore"',
    ],
    signal: [(signal) => signal instanceof AbortSignal, "an AbortSignal"],
    onProgress: [(value) => typeof value === "function", "a function"],
  });
}
