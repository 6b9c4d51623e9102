import type { IsUnion } from "./values.js";
import type {
  Byte,
  DayTimeInterval,
  Float,
  Int,
  LocalDate,
  LocalDateTime,
  Long,
  Short,
  YearMonthInterval,
} from "../schema.js";

/** The TypeScript type of each SQL type that has no parameters, under its name in src/runtime/data-type.ts. */
export interface SimpleTypes {
  null: null;
  boolean: boolean;
  byte: Byte;
  short: Short;
  int: Int;
  long: Long;
  bigint: bigint;
  float: Float;
  double: number;
  string: string;
  binary: Uint8Array;
  date: LocalDate;
  timestamp: Date;
  timestamp_ntz: LocalDateTime;
  year_month_interval: YearMonthInterval;
  day_time_interval: DayTimeInterval;
}

export type IntegralKind = "byte" | "short" | "int" | "long" | "bigint";
export type FloatingKind = "float" | "double";
export type NumericKind = IntegralKind | FloatingKind | "decimal";
export type DateTimeKind = "date" | "timestamp" | "timestamp_ntz";
export type IntervalKind = "year_month_interval" | "day_time_interval";
export type NestedKind = "array" | "map" | "struct";

/** The kind of SQL type that a TypeScript type stands for, or "unknown". */
export type KindOf<T> = unknown extends T
  ? "unknown"
  : [T] extends [null]
    ? "null"
    : Single<KindOfPresent<NonNullable<T>>>;

/** A choice among numbers is some number. No other choice of kinds is worked out. */
type Single<Kinds> =
  true extends IsUnion<Kinds>
    ? [Kinds] extends [Exclude<NumericKind, "bigint" | "decimal">]
      ? "double"
      : "unknown"
    : Kinds;

type KindOfPresent<T> = T extends number
  ? BrandOf<T, "double">
  : T extends string
    ? BrandOf<T, "string">
    : T extends boolean
      ? "boolean"
      : T extends bigint
        ? "bigint"
        : T extends readonly unknown[]
          ? "array"
          : T extends Date
            ? "timestamp"
            : T extends Uint8Array
              ? "binary"
              : T extends ReadonlyMap<unknown, unknown>
                ? "map"
                : "struct";

type BrandOf<T, Otherwise> = "~sql" extends keyof T
  ? NonNullable<T["~sql" & keyof T]> extends `decimal${string}`
    ? "decimal"
    : NonNullable<T["~sql" & keyof T]>
  : Otherwise;

/** `null` where a type admits it, and otherwise never. */
export type NullOf<T> = null extends T ? null : never;

/** A type without null. What is unknown stays so. */
export type Present<T> = Exclude<T, null>;

/** The same, but for a bare null, which would leave nothing. */
export type PresentOr<T, Otherwise> = [T] extends [null] ? Otherwise : Present<T>;

/** A declared type as it comes out of a query, where a missing value is always null. */
export type Stored<T> = T extends string | number | boolean | bigint | null
  ? T
  : T extends undefined | void
    ? null
    : T extends readonly (infer Element)[]
      ? Stored<Element>[]
      : T extends Date | Uint8Array
        ? T
        : T extends ReadonlyMap<infer Key, infer Item>
          ? Map<Stored<Key>, Stored<Item>>
          : T extends object
            ? { -readonly [Name in keyof T]-?: Stored<T[Name]> }
            : T;

/** A row as it comes out of a query, as one flat object. */
export type Row<R> = R extends unknown ? { -readonly [Name in keyof R]-?: Stored<R[Name]> } : never;

export type ElementOf<T> = unknown extends T ? unknown : T extends readonly (infer Element)[] ? Element : never;
export type KeyOf<T> = unknown extends T ? unknown : T extends ReadonlyMap<infer Key, unknown> ? Key : never;
export type ItemOf<T> = unknown extends T ? unknown : T extends ReadonlyMap<unknown, infer Item> ? Item : never;
