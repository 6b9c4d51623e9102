// Follows src/schema/coercion.ts, except that a string never becomes a number.
import type { DecimalResult, DigitsOf } from "./decimals.js";
import type {
  DateTimeKind,
  ElementOf,
  FloatingKind,
  ItemOf,
  KeyOf,
  KindOf,
  NestedKind,
  NullOf,
  NumericKind,
  Present,
  PresentOr,
  SimpleTypes,
} from "./kinds.js";

/** The type that values of both are cast to when they meet, or never when there is none. */
export type Common<Left, Right> =
  CommonPresent<Present<Left>, Present<Right>, KindOf<Left>, KindOf<Right>> extends infer Found
    ? [Found] extends [never]
      ? never
      : Found | NullOf<Left | Right>
    : never;

type CommonPresent<Left, Right, LeftKind, RightKind> = "unknown" extends LeftKind | RightKind
  ? unknown
  : "null" extends LeftKind | RightKind
    ? Left | Right | null
    : LeftKind extends RightKind
      ? CommonOfKind<Left, Right, LeftKind>
      : LeftKind | RightKind extends NumericKind
        ? WiderNumber<Left, Right, LeftKind | RightKind>
        : LeftKind | RightKind extends DateTimeKind
          ? SimpleTypes[Widest<LeftKind | RightKind, ["timestamp", "timestamp_ntz"]>]
          : "string" extends LeftKind | RightKind
            ? SimpleTypes[(LeftKind | RightKind) & ("boolean" | "binary" | DateTimeKind)]
            : never;

type CommonOfKind<Left, Right, Kind> = Kind extends "string"
  ? Left | Right
  : Kind extends keyof SimpleTypes
    ? SimpleTypes[Kind]
    : Kind extends "decimal"
      ? DecimalResult<"widen", DigitsOf<Left>, DigitsOf<Right>>
      : Kind extends "array"
        ? Unless<Common<ElementOf<Left>, ElementOf<Right>>, Common<ElementOf<Left>, ElementOf<Right>>[]>
        : Kind extends "map"
          ? CommonMap<Common<KeyOf<Left>, KeyOf<Right>>, Common<ItemOf<Left>, ItemOf<Right>>>
          : CommonStruct<Left, Right>;

type Unless<Missing, T> = [Missing] extends [never] ? never : T;

type CommonMap<Key, Item> = Unless<Key, Unless<Item, Map<PresentOr<Key, null>, Item>>>;

/** Spark pairs fields by position, which a TypeScript type does not record, so only like names say anything. */
type CommonStruct<Left, Right> = [keyof Left, keyof Right] extends [keyof Right, keyof Left]
  ? { [Name in keyof Left]: OrUnknown<Common<Left[Name], Right[Name & keyof Right]>> }
  : unknown;

export type OrUnknown<T> = [T] extends [never] ? unknown : T;

type WiderNumber<Left, Right, Kinds> = [Kinds & FloatingKind] extends [never]
  ? "decimal" extends Kinds
    ? DecimalResult<"widen", DigitsOf<Left>, DigitsOf<Right>>
    : SimpleTypes[Widest<Kinds, ["bigint", "long", "int", "short"]>]
  : number;

type Widest<Kinds, Order> = Order extends [infer Kind extends keyof SimpleTypes, ...infer Rest]
  ? Kind extends Kinds
    ? Kind
    : Widest<Kinds, Rest>
  : never;

/** Whether an argument of one kind is cast, unasked, for a parameter of another that is not nested. */
export type CastsImplicitly<From, To> = From extends "null" | "unknown"
  ? true
  : From extends NestedKind
    ? false
    : From extends "string"
      ? To extends NumericKind
        ? false
        : true
      : To extends "string"
        ? true
        : [From | To] extends [NumericKind]
          ? true
          : [From | To] extends [DateTimeKind]
            ? true
            : false;

/** Whether a value becomes one of another kind with nothing lost. */
export type Widens<T, To extends keyof SimpleTypes> =
  KindOf<T> extends "string"
    ? false
    : Common<T, SimpleTypes[To]> extends infer Wider
      ? [Wider] extends [never]
        ? false
        : KindOf<Wider> extends To
          ? true
          : false
      : never;
