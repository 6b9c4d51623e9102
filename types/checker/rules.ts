import type { Byte, DayTimeInterval, Decimal, Int, LocalDate, Long } from "../schema.js";
import type { DecimalResult, Digits, DigitsOf, Grown, OperandDigits, Rounded } from "./decimals.js";
import type { GeneratorRules } from "./generators.js";
import type { ElementOf, IntervalKind, ItemOf, KeyOf, KindOf, NullOf, Present } from "./kinds.js";
import type { FromJson, MapOf, NamedStruct, StructOf } from "./nested.js";
import type { Fact, IsExact, Value } from "./values.js";

/** The result of each signature that ends in `@rule`, given the arguments. A rule that is not here gives `unknown`. */
export interface Rules<
  Args extends readonly Value[],
  First = Args[0]["type"],
  Second = Args[1]["type"],
> extends GeneratorRules<Args> {
  decimalAdd: Arithmetic<"add", Args>;
  decimalMultiply: Arithmetic<"multiply", Args>;
  decimalDivide: Arithmetic<"divide", Args>;
  decimalRemainder: Arithmetic<"remainder", Args>;
  decimalWhole: DigitsOf<First>[1] extends 0 ? First : Rounded<DigitsOf<First>, "0">;
  decimalRound: Rounded<RoundedDigits<First>, Args extends readonly [unknown] ? "0" : LiteralText<Args[1]>>;
  decimalDefault: Decimal<10, 0>;
  quotient: "bigint" extends KindOf<First> | KindOf<Second> ? bigint : Long;
  shift: KindOf<First> extends "long" | "bigint" ? bigint : Int;
  whole: KindOf<First> extends "bigint" ? bigint : Long;

  sum: KindOf<First> extends "decimal" ? Grown<DigitsOf<First>, 10, 0> : First;
  avg: KindOf<First> extends "decimal" ? Grown<DigitsOf<First>, 4, 4> : First;

  dateShift: [Fact<Args[number], "unit">] extends [never]
    ? unknown
    : Fact<Args[number], "unit"> extends "day"
      ? LocalDate
      : Date;
  dayInterval: DayTimeInterval;
  widerInterval: First | Second;
  extractField: Extracted<Lowercase<LiteralText<Args[0]>>, KindOf<Second>>;

  struct: StructOf<Args>;
  mapEntries: { key: KeyOf<First>; value: ItemOf<First> }[];
  fromJson: FromJson<Args[1]>;
}

/** The outcome, in a tuple, of each function whose arguments repeat in pairs. */
export interface Irregular<Args extends readonly Value[]> {
  map: MapOf<Args>;
  named_struct: NamedStruct<Args>;
}

/** When a result is null, for each function that overrides its null rule. */
export interface NullOverrides<Args extends readonly Value[], Any = NullOf<Args[number]["type"]>> {
  element_at: KindOf<Args[0]["type"]> extends "array" ? Any | NullElements<Args[0]> : null;
  array_contains: Any | NullElements<Args[0]>;
  arrays_overlap: Any | NullElements<Args[number]>;
  flatten: Any | NullElements<Args[0]>;
  map_from_entries: Any | NullElements<Args[0]>;
  lag: NullsOfShift<Args>;
  lead: NullsOfShift<Args>;
  zip_with: NullOf<Args[0 | 1]["type"]>;
}

/** Where there is no such row, the result is the default. */
type NullsOfShift<Args extends readonly Value[]> = Args extends readonly [Value, Value, Value, ...Value[]]
  ? NullOf<Args[0 | 2]["type"]>
  : null;

type NullElements<Of extends Value> = NullOf<ElementOf<Of["type"]>>;

/** A bare null takes the type of the decimal beside it. */
type Arithmetic<Operation extends "add" | "multiply" | "divide" | "remainder", Args extends readonly Value[]> = [
  Present<Args[0]["type"]>,
  Operation,
] extends [never, "divide"]
  ? unknown
  : DecimalResult<
      Operation,
      OperandDigits<Args[0]["type"] extends null ? Args[1] : Args[0]>,
      OperandDigits<Args[1]["type"] extends null ? Args[0] : Args[1]>
    >;

type RoundedDigits<T> =
  KindOf<T> extends "float"
    ? [14, 7]
    : KindOf<T> extends "double"
      ? [30, 15]
      : KindOf<T> extends "null"
        ? Digits
        : DigitsOf<T>;

/** A literal's text, or `string`. */
type LiteralText<Of> = Of extends { facts: { literal: infer Known extends string | number | bigint } }
  ? `${Known}`
  : string;

type Extracted<Field extends string, Kind> =
  IsExact<Field> extends false
    ? unknown
    : Field extends "second" | "s" | "sec" | "secs" | "seconds"
      ? Decimal<8, 6>
      : Kind extends IntervalKind
        ? Field extends "year" | "y" | "yr" | "yrs" | "years" | "day" | "d" | "days"
          ? Int
          : Byte
        : Int;
