import type { DataType, Field } from "../../runtime/data-type.js";

/** A value on its way to or from a driver. Whatever a number cannot hold exactly is text or a bigint. */
export type Cell = null | string | number | bigint | Uint8Array;
export type CellRow = Cell[];

export interface Statement {
  readonly text: string;
  readonly values: readonly Cell[];
}

/** A column as the database describes it, with the type of ours that holds its values. */
export interface DatabaseColumn extends Field {
  /** Set when the database's `=` or IS NULL may miss a value that equals what is read, as with padded strings. */
  readonly isOpaque?: boolean;
  /** Set when it can be compared with any text, and not only with ASCII. */
  readonly isUnicode?: boolean;
  /** The digits that it keeps after the point of a number or of a second, if it rounds the rest. */
  readonly scale?: number;
  /** The significant digits that it keeps of a fraction, if it rounds the rest. */
  readonly digits?: number;
}

/** One session, whose time zone is UTC. Its errors are the driver's own. */
export interface Connection {
  /** Runs a statement, and gives the few rows that it has. */
  run(statement: Statement): Promise<CellRow[]>;
  /** Runs a query, and gives its rows a few megabytes at a time. Only `close` may follow. */
  stream(statement: Statement): AsyncIterator<CellRow[]> | Iterator<CellRow[]>;
  /** The columns of what FROM is given, without reading it. */
  describe(relation: Statement, isTable: boolean): Promise<DatabaseColumn[]>;
  /** The columns that the values turn out to need, where declared types do not bind them. */
  inspect?(relation: Statement, columns: readonly DatabaseColumn[]): Field[];
  estimateBytes(query: Statement): Promise<number>;
  hasTable(name: readonly string[]): Promise<boolean>;
  /** Throws if changes to a table cannot be rolled back. */
  requireTransactions?(name: readonly string[]): Promise<void>;
  /** Stops any statement that is under way, and rolls back. It does not throw. */
  close(): Promise<void>;
}

/** The groups of types whose values compare with each other. */
export type Family =
  "integer" | "decimal" | "double" | "boolean" | "string" | "binary" | "date" | "timestamp" | "timestamp_ntz";

/** What a write does to a table. */
export interface Load {
  readonly name: readonly string[];
  /** The quoted names of the columns that are written. */
  readonly columns: string;
  /** The columns' definitions, if the table must be made. */
  readonly definitions?: string;
  readonly clears: boolean;
}

/** The statements round a write's inserts. Other sessions see no change until the last of `after`. */
export interface LoadSteps {
  readonly before: readonly string[];
  readonly insertInto: string;
  readonly after: readonly string[];
  /** Removes, from a new session, what a rollback leaves. */
  readonly undo?: string;
}

export interface Dialect {
  readonly name: string;
  connect(target: string, access: "read" | "write"): Promise<Connection>;
  quote(identifier: string): string;
  /** Stands for the value at a position, counted from 1. Given a type, it is compared as one. */
  placeholder(position: number, type?: DataType): string;
  /** Spells a time in UTC as an instant. */
  instant(utc: string): string;
  /** Whether a bound value is a number that the database can hold. */
  holds(value: number): boolean;
  /** Set when a column can hold a value of any type: widens a test so that values of other types pass it. */
  loosen?(test: string, column: string, family: Family): string | undefined;
  /** Gives a column as JSON text, if it may not be that already. */
  asJson?(column: string): string;
  /** Set when ORDER BY is ignored in a subquery. */
  readonly dropsInnerOrder?: boolean;
  /** The type of a new column. Nested values are stored as JSON. */
  columnType(type: DataType): string | undefined;
  loadSteps(load: Load): LoadSteps;
}

/** About how much of a result is held at once. */
export const CHUNK_BYTES = 2 << 20;
const CELL_BYTES = 16;

export function rowBytes(row: readonly Cell[]): number {
  let bytes = CELL_BYTES * row.length;
  for (const cell of row) if (typeof cell === "string" || cell instanceof Uint8Array) bytes += cell.length;
  return bytes;
}

export function statement(text: string, ...values: Cell[]): Statement {
  return { text, values };
}

export function doubleQuoted(identifier: string): string {
  return `"${identifier.replaceAll('"', '""')}"`;
}

const MAX_PRECISION = 38;

/** A decimal too wide for ours is read as its text. */
export function decimalOrText(precision: number, scale: number): DataType {
  return precision <= MAX_PRECISION ? { kind: "decimal", precision, scale } : { kind: "string" };
}

export function familyOf({ kind }: DataType): Family | undefined {
  switch (kind) {
    case "byte":
    case "short":
    case "int":
    case "long":
    case "bigint":
      return "integer";
    case "float":
      return "double";
    case "array":
    case "map":
    case "struct":
    case "null":
    case "year_month_interval":
    case "day_time_interval":
      return undefined;
    default:
      return kind;
  }
}
