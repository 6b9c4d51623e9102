import type { Int, Long, Schema } from "../schema.js";
import type { DigitsAtMost } from "./counting.js";
import type { KindOf } from "./kinds.js";
import type { IsUnion } from "./values.js";

/** A JavaScript value that can be a literal. */
export type Literal =
  | null
  | boolean
  | number
  | bigint
  | string
  | Date
  | Uint8Array
  | readonly unknown[]
  | ReadonlyMap<unknown, unknown>
  | Schema<unknown>
  | { readonly [field: string]: unknown };

/** A JavaScript value as a checked expression, as src/column/literal.ts makes it. */
export type LiteralValue<Given> = [NonNullable<Given>] extends [never]
  ? { type: null; facts: unknown }
  : [Given] extends [number | null]
    ? { type: LiteralType<Given>; facts: { literal: IsWritten<Given> extends true ? Given : number } }
    : [Given] extends [string | bigint | null]
      ? {
          type: LiteralType<Given>;
          facts: { literal: IsWritten<Given> extends true ? Given : Widened<NonNullable<Given>> };
        }
      : "~row" extends keyof Given
        ? { type: string; facts: { schema: Given extends Schema<infer R> ? R : unknown } }
        : { type: LiteralType<Given>; facts: unknown };

type Widened<Given> = Given extends string ? string : bigint;

/** Whether a type is that of one written-out value. */
type IsWritten<Given> =
  true extends IsUnion<Given> ? false : string extends Given ? false : number extends Given ? false : true;

export type LiteralType<Given> = Unified<EachType<Given>>;

/** A mixture of numbers is some number. */
type Unified<T> = KindOf<T> extends "double" ? number | (T & null) : KindOf<T> extends "unknown" ? unknown : T;

type EachType<Given> = Given extends { readonly "~node": infer Node }
  ? Node extends { type: infer T }
    ? T
    : unknown
  : Given extends number
    ? NumberType<Given>
    : Given extends string
      ? string
      : Given extends boolean
        ? boolean
        : Given extends bigint
          ? bigint
          : Given extends null | Date | Uint8Array
            ? Given
            : Given extends readonly (infer Element)[]
              ? LiteralType<Element>[]
              : Given extends ReadonlyMap<infer Key, infer Item>
                ? Map<LiteralType<Key>, LiteralType<Item>>
                : Given extends object
                  ? { -readonly [Name in keyof Given]: LiteralType<Given[Name]> }
                  : unknown;

type NumberType<Given extends number> = number extends Given
  ? number
  : `${Given}` extends `${bigint}`
    ? IntegerType<`${Given}`, number>
    : number;

/** The type of a whole number's text: an INT if it fits, else a BIGINT that a number can hold, else `Larger`. */
export type IntegerType<Text extends string, Larger> = Text extends "-2147483648"
  ? Int
  : Text extends `-${infer Magnitude}`
    ? IntegerType<Magnitude, Larger>
    : DigitsAtMost<Text, "2147483647"> extends true
      ? Int
      : DigitsAtMost<Text, "9007199254740991"> extends true
        ? Long
        : Larger;
