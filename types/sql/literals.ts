import type { AtMost, DigitsAtMost, LengthOf } from "../checker/counting.js";
import type { IntegerType } from "../checker/literals.js";
import type { Plain, Unsure } from "../checker/values.js";
import type { Byte, Decimal, Float, LocalDate, LocalDateTime, Short } from "../schema.js";
import type { After, Digit, Lost, Next } from "./tokens.js";
import type { IntervalUnits } from "./type-names.js";

/** The type of a string that follows each of these words. */
export interface TypedStrings {
  date: LocalDate;
  timestamp: Date;
  timestamp_ltz: Date;
  timestamp_ntz: LocalDateTime;
  x: Uint8Array;
}

interface Suffixes {
  y: Byte;
  s: Short;
  f: Float;
  d: number;
}

/** A number token as a value. */
export type NumberLiteral<Text extends string, Sign extends "" | "-" = ""> = Text extends `${infer Digits}bd`
  ? Digits extends `${string}e${string}`
    ? Plain<Decimal<number, number>>
    : Plain<DecimalType<Digits>>
  : Text extends `${string}${Digit | "."}`
    ? Text extends `${string}e${string}`
      ? Plain<number>
      : Text extends `${string}.${string}`
        ? Plain<DecimalType<Text>>
        : Whole<`${Sign}${Trimmed<Text>}`, IntegerType<`${Sign}${Trimmed<Text>}`, Huge<Trimmed<Text>, Sign>>>
    : Text extends `${infer Digits}l`
      ? Whole<`${Sign}${Trimmed<Digits>}`, bigint>
      : Suffixed<Text, Sign>;

type Suffixed<Text, Sign extends string, Suffix extends keyof Suffixes = keyof Suffixes> = [
  Suffix extends unknown ? (Text extends `${infer Digits}${Suffix}` ? [Suffix, Digits] : never) : never,
] extends [[infer Found extends keyof Suffixes, infer Digits extends string]]
  ? [Found] extends [never]
    ? Unsure
    : Found extends "y" | "s"
      ? Whole<`${Sign}${Trimmed<Digits>}`, Suffixes[Found]>
      : Plain<Suffixes[Found]>
  : Unsure;

type Whole<Text, T> = Text extends `${infer Literal extends bigint}`
  ? { type: T; facts: { literal: Literal } }
  : Plain<T>;

type Huge<Digits extends string, Sign> =
  DigitsAtMost<Digits, Sign extends "-" ? "9223372036854775808" : "9223372036854775807"> extends true
    ? bigint
    : DecimalType<Digits>;

type Trimmed<Digits extends string> = Digits extends `0${infer Rest extends `${Digit}${string}`}`
  ? Trimmed<Rest>
  : Digits;

type DecimalType<Text extends string> = Text extends `${infer Before}.${infer Fraction}`
  ? Sized<LengthOf<`${Trimmed<Before> extends "0" ? "" : Trimmed<Before>}${Fraction}`>, LengthOf<Fraction>>
  : Sized<LengthOf<Trimmed<Text>>, 0>;

type Sized<Precision extends number, Scale extends number> =
  AtMost<Precision, 38> extends true ? Decimal<Precision extends 0 ? 1 : Precision, Scale> : unknown;

/** What follows INTERVAL: amounts with their units, or one string that holds both. */
export type IntervalLiteral<Sql, Before = Lost> =
  Next<Next<Sql>[0] extends "+" | "-" ? Next<Sql>[2] : Sql> extends [
    infer Key extends "#" | "'",
    infer Text,
    infer Rest,
  ]
    ? IntervalUnits<Rest> extends [infer T, infer More]
      ? IntervalLiteral<More, [{ type: T; facts: { unit: UnitOf<Rest, Before> } }, More]>
      : [Key, Before] extends ["'", Lost]
        ? [IntervalUnits<Next<Text>[2]> extends [infer T, string] ? Plain<T> : Unsure, Rest]
        : Before
    : Before;

/** Whether an interval has only whole days, which decides what adding it to a date gives. */
type UnitOf<Sql, Before> = [Next<Sql>[0], After<Next<Sql>[2], "to">, Before] extends [
  "day" | "days" | "week" | "weeks",
  false,
  Lost | [{ facts: { unit: "day" } }, unknown],
]
  ? "day"
  : "other";
