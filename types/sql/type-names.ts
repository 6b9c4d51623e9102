import type { SimpleTypes } from "../checker/kinds.js";
import type { IsExact } from "../checker/values.js";
import type { DayTimeInterval, Decimal, YearMonthInterval } from "../schema.js";
import type { After, Lost, NameAt, Next } from "./tokens.js";

interface NamedTypes extends Omit<SimpleTypes, "null" | `${string}_interval`> {
  void: null;
  tinyint: SimpleTypes["byte"];
  smallint: SimpleTypes["short"];
  integer: SimpleTypes["int"];
  real: SimpleTypes["float"];
  timestamp_ltz: Date;
}

export type YearMonthUnit = "year" | "years" | "month" | "months";
export type DayTimeUnit = `${"week" | "day" | "hour" | "minute" | "second" | "millisecond" | "microsecond"}${"" | "s"}`;

/** The type that a whole text names, in a tuple, or a failure. */
export type TypeFromText<Text extends string> =
  IsExact<Text> extends false
    ? [unknown]
    : TypeName<Text> extends [infer T, infer Rest]
      ? Next<Rest>[0] extends ""
        ? [T]
        : [unknown]
      : Next<Text> extends [string, infer Word extends string, ""]
        ? { fail: `no type '${Word}'` }
        : [unknown];

/** The row that DDL such as `a INT, b STRING NOT NULL` describes. */
export type RowFromDdl<Text extends string> =
  IsExact<Text> extends false
    ? Record<string, unknown>
    : (Next<Text> extends ["struct", string, `<${string}`] ? TypeName<Text> : Fields<Text, "">) extends [
          infer R,
          string,
        ]
      ? R
      : Record<string, unknown>;

/** A type, with the text after it. What a nested type holds may be null. */
export type TypeName<Sql> =
  Next<Sql> extends [infer Key, string, infer Rest]
    ? Key extends keyof NamedTypes
      ? [NamedTypes[Key], Rest]
      : Key extends "decimal" | "dec" | "numeric"
        ? DecimalName<Rest>
        : Key extends "varchar" | "char"
          ? [string, Rest extends `${string})${infer More}` ? More : Rest]
          : Key extends "interval"
            ? IntervalUnits<Rest>
            : NestedName<Key, After<Rest, "<">>
    : never;

type DecimalName<Sql> =
  After<Sql, "("> extends `${infer Inside})${infer Rest}`
    ? Next<Inside> extends ["#", `${infer Precision extends number}`, infer More]
      ? [Decimal<Precision, Next<After<More, ",">>[1] extends `${infer Scale extends number}` ? Scale : 0>, Rest]
      : Lost
    : [Decimal<10, 0>, Sql];

/** `DAY`, or `DAY TO SECOND`. */
export type IntervalUnits<Sql> =
  Next<Sql> extends [infer Unit extends YearMonthUnit | DayTimeUnit, string, infer Rest]
    ? [
        Unit extends YearMonthUnit ? YearMonthInterval : DayTimeInterval,
        After<Rest, "to"> extends string ? Next<After<Rest, "to">>[2] : Rest,
      ]
    : Lost;

type NestedName<Key, Sql> = Key extends "struct"
  ? Fields<Sql, ">">
  : Key extends "array" | "map"
    ? TypeName<Sql> extends [infer First, infer Rest]
      ? Key extends "array"
        ? Closed<(First | null)[], Rest>
        : TypeName<After<Rest, ",">> extends [infer Item, infer More]
          ? Closed<Map<First, Item | null>, More>
          : Lost
      : Lost
    : Lost;

type Closed<T, Sql> = After<Sql, ">"> extends infer Rest extends string ? [T, Rest] : Lost;

type Fields<Sql, End, Done = unknown> =
  NameAt<Sql> extends [infer Name extends string, infer Rest]
    ? TypeName<After<Rest, ":"> extends string ? After<Rest, ":"> : Rest> extends [infer T, infer More]
      ? After<After<More, "not">, "null"> extends infer Last extends string
        ? MoreFields<Last, End, Done & { [Key in Name]: T }>
        : MoreFields<More, End, Done & { [Key in Name]: T | null }>
      : Lost
    : Lost;

type MoreFields<Sql, End, Done> =
  Next<Sql> extends [infer Key, string, infer Rest]
    ? Key extends ","
      ? Fields<Rest, End, Done>
      : Key extends End
        ? [{ [Name in keyof Done]: Done[Name] }, Rest]
        : Key extends "comment"
          ? MoreFields<Next<Rest>[2], End, Done>
          : Lost
    : never;
