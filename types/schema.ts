import type { Field } from "../src/runtime/data-type.js";

// A brand is an optional property named "~sql" whose type spells the SQL type. Being optional, it needs no casts.

/** A TINYINT: a whole number from -128 to 127. */
export type Byte = number & { readonly "~sql"?: "byte" };
/** A SMALLINT: a whole number of 16 bits. */
export type Short = number & { readonly "~sql"?: "short" };
/** An INT: a whole number of 32 bits. */
export type Int = number & { readonly "~sql"?: "int" };
/** A BIGINT held as a number. A value past ±2^53 is an error: declare the column as `bigint` to have all 64 bits. */
export type Long = number & { readonly "~sql"?: "long" };
/** A FLOAT, of 32 bits. A plain `number` is a DOUBLE. */
export type Float = number & { readonly "~sql"?: "float" };
/** An exact DECIMAL of `Precision` digits, `Scale` of them after the point, held as text such as `"12.50"`. */
export type Decimal<Precision extends number, Scale extends number> = string & {
  readonly "~sql"?: `decimal(${Precision},${Scale})`;
};
/** A DATE, held as text such as `"2024-02-29"`. */
export type LocalDate = string & { readonly "~sql"?: "date" };
/** A TIMESTAMP_NTZ, held as ISO 8601 text with no zone. A `Date` is a TIMESTAMP. */
export type LocalDateTime = string & { readonly "~sql"?: "timestamp_ntz" };
/** An INTERVAL of years and months, held as an ISO 8601 duration such as `"P1Y2M"`. */
export type YearMonthInterval = string & { readonly "~sql"?: "year_month_interval" };
/** An INTERVAL of days to seconds, held as an ISO 8601 duration such as `"P1DT2H"`. */
export type DayTimeInterval = string & { readonly "~sql"?: "day_time_interval" };

/** The columns of a table whose rows have the type `R`. */
export interface Schema<out R = Record<string, unknown>> {
  /** The columns, in order. */
  readonly fields: readonly Field[];
  /** For the compiler only. */
  readonly "~row"?: { readonly row: R };
}

/** The type of the rows of a schema or a Dataset. */
export type RowOf<Table extends { readonly "~row"?: { readonly row: unknown } }> = NonNullable<Table["~row"]>["row"];

/** A column's type, made with `t`, whose values have the type `T`. */
export interface ColumnType<out T = unknown> {
  /** The same type, allowing null. */
  nullable(): ColumnType<T | null>;
  /** The same type, with notes that a schema keeps on the field. */
  metadata(entries: Readonly<Record<string, unknown>>): ColumnType<T>;
  /** For the compiler only. */
  readonly "~value"?: { readonly value: T };
}

type Shape = Readonly<Record<string, ColumnType>>;

type ValuesOf<Columns extends Shape> = {
  -readonly [Name in keyof Columns]: NonNullable<Columns[Name]["~value"]>["value"];
} & {};

/** The type of `t`, which names column types where there is no build step to read them from TypeScript. */
export interface ColumnTypes {
  /** BOOLEAN. */
  readonly boolean: ColumnType<boolean>;
  /** STRING. */
  readonly string: ColumnType<string>;
  /** BINARY. */
  readonly binary: ColumnType<Uint8Array>;
  /** TINYINT. */
  readonly byte: ColumnType<Byte>;
  /** SMALLINT. */
  readonly short: ColumnType<Short>;
  /** INT. */
  readonly int: ColumnType<Int>;
  /** BIGINT, held as a number within ±2^53. */
  readonly long: ColumnType<Long>;
  /** BIGINT, with all 64 bits. */
  readonly bigint: ColumnType<bigint>;
  /** FLOAT. */
  readonly float: ColumnType<Float>;
  /** DOUBLE. */
  readonly double: ColumnType<number>;
  /** DATE. */
  readonly date: ColumnType<LocalDate>;
  /** TIMESTAMP: an instant. */
  readonly timestamp: ColumnType<Date>;
  /** TIMESTAMP_NTZ: a date and a time of day, in no zone. */
  readonly timestampNtz: ColumnType<LocalDateTime>;
  /** DECIMAL, of up to 38 digits. */
  decimal<Precision extends number, Scale extends number>(
    precision: Precision,
    scale: Scale,
  ): ColumnType<Decimal<Precision, Scale>>;
  /** A STRING that must be one of these values. */
  enum<const Values extends readonly [string, ...string[]]>(...values: Values): ColumnType<Values[number]>;
  /** ARRAY. */
  array<Element>(element: ColumnType<Element>): ColumnType<Element[]>;
  /** MAP. Its keys are never null. */
  map<Key extends NonNullable<unknown>, Value>(
    key: ColumnType<Key>,
    value: ColumnType<Value>,
  ): ColumnType<Map<Key, Value>>;
  /** STRUCT. */
  struct<Fields extends Shape>(fields: Fields): ColumnType<ValuesOf<Fields>>;
}

/** The type of `schema`. */
export type SchemaFunction = <Columns extends Shape>(columns: Columns) => Schema<ValuesOf<Columns>>;
