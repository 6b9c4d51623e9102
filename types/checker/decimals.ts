import type { Decimal } from "../schema.js";
import type { Add, AtMost, LengthOf, Max, Min, Subtract } from "./counting.js";
import type { KindOf } from "./kinds.js";
import type { Fact, Value } from "./values.js";

export type Digits = [precision: number, scale: number];

interface IntegralDigits {
  byte: 3;
  short: 5;
  int: 10;
  long: 20;
  bigint: 20;
}

/** The precision and scale that hold every value of a decimal or integer type. They are `number` where not known. */
export type DigitsOf<T> =
  KindOf<T> extends infer Kind extends keyof IntegralDigits
    ? [IntegralDigits[Kind], 0]
    : NonNullable<
          NonNullable<T>["~sql" & keyof NonNullable<T>]
        > extends `decimal(${infer Precision extends number},${infer Scale extends number})`
      ? [Precision, Scale]
      : Digits;

/** In arithmetic, an integer literal counts for only the digits that it has. */
export type OperandDigits<Operand extends Value> = [Fact<Operand, "literal">] extends [never]
  ? DigitsOf<Operand["type"]>
  : [KindOf<Operand["type"]>, Fact<Operand, "literal">] extends [
        "short" | "int" | "long" | "bigint",
        infer Literal extends number | bigint,
      ]
    ? number extends Literal
      ? Digits
      : bigint extends Literal
        ? Digits
        : [LengthOf<`${Literal}` extends `-${infer Magnitude}` ? Magnitude : `${Literal}`>, 0]
    : DigitsOf<Operand["type"]>;

type Whole<Of extends Digits> = Subtract<Of[0], Of[1]>;

/** A decimal, with each of its precision and scale cut to 38. */
type Bounded<Precision extends number, Scale extends number> = Precision extends unknown
  ? Decimal<Min<Precision, 38>, Min<Scale, 38>>
  : never;

/** Past 38 digits, Spark gives up the fraction of a result, but keeps six digits of it. */
type Adjusted<WholeDigits extends number, Scale extends number> =
  AtMost<Add<WholeDigits, Scale>, 38> extends true
    ? Decimal<Add<WholeDigits, Scale>, Scale>
    : Decimal<38, Max<Subtract<38, WholeDigits>, Min<Scale, 6>>>;

interface Operations<Left extends Digits, Right extends Digits> {
  add: Adjusted<Add<Max<Whole<Left>, Whole<Right>>, 1>, Max<Left[1], Right[1]>>;
  multiply: Adjusted<Add<Add<Whole<Left>, Whole<Right>>, 1>, Add<Left[1], Right[1]>>;
  divide: Adjusted<Add<Whole<Left>, Right[1]>, Max<6, Add<Add<Left[1], Right[0]>, 1>>>;
  remainder: Adjusted<Min<Whole<Left>, Whole<Right>>, Max<Left[1], Right[1]>>;
  widen: Widened<Max<Whole<Left>, Whole<Right>>, Max<Left[1], Right[1]>>;
}

type Widened<WholeDigits extends number, Scale extends number> = Bounded<
  Add<WholeDigits, Scale>,
  Min<Scale, Subtract<38, WholeDigits>>
>;

/** The decimal type that Spark gives to an operation on two others. */
export type DecimalResult<
  Operation extends keyof Operations<Digits, Digits>,
  Left extends Digits,
  Right extends Digits,
> = number extends Left[number] | Right[number] ? Decimal<number, number> : Operations<Left, Right>[Operation];

/** A decimal with more digits, for a sum or a mean. */
export type Grown<Of extends Digits, Precision extends number, Scale extends number> = number extends Of[number]
  ? Decimal<number, number>
  : Bounded<Add<Of[0], Precision>, Add<Of[1], Scale>>;

/** A decimal rounded to a number of places, which is text such as "2" or "-1". */
export type Rounded<Of extends Digits, Places extends string> = number extends Of[number]
  ? Decimal<number, number>
  : Places extends `${Small}`
    ? Places extends `${infer Kept extends number}`
      ? Bounded<Add<Add<Whole<Of>, 1>, Min<Of[1], Kept>>, Min<Of[1], Kept>>
      : never
    : Places extends `-${infer Dropped extends number}`
      ? `${Dropped}` extends Small
        ? Bounded<Add<Max<Whole<Of>, Dropped>, 1>, 0>
        : Decimal<number, number>
      : Decimal<number, number>;

type Small = `${"" | 1 | 2 | 3}${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}`;
