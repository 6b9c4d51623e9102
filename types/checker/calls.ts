import type { FunctionSpec } from "../function.js";
import type { Int, Long } from "../schema.js";
import type { BuiltIn, SignaturesOf } from "./functions.js";
import type { KindOf, NestedKind, NullOf, Present, SimpleTypes } from "./kinds.js";
import type { Choose, KindsOf, Overload, Substitute } from "./overloads.js";
import type { Generated } from "./generators.js";
import type { Irregular, NullOverrides, Rules } from "./rules.js";
import type { Signature } from "./signatures.js";
import type { Assumed, Fact, Failure, FirstFailure, IsUnion, OverNoRows, Value } from "./values.js";
import type { Unwindowed } from "./windows.js";

/** A call of a built-in function. A failure's `at` is the position of the argument to blame. */
export type Call<Name extends string, Args> = Args extends readonly Value[]
  ? number extends Args["length"]
    ? Uncertain<Name>
    : WithFacts<Name, Args, Outcome<Name, Args>>
  : FirstFailure<Args>;

/** A call whose arguments are not known. */
export type Uncertain<Name> = { type: SharedResult<Name> | null; facts: unknown };

/** The result that every signature has, if they agree. */
type SharedResult<Name> =
  SignaturesOf<Name> extends readonly { result: infer Result }[]
    ? true extends IsUnion<Result>
      ? unknown
      : Substitute<Result, unknown>
    : unknown;

export type TypesOf<Args extends readonly Value[]> = { [Index in keyof Args]: Args[Index]["type"] };

/** The result's type in a tuple, or a failure. */
type Outcome<Name extends string, Args extends readonly Value[]> =
  number extends Fact<Args[number], "literal">
    ? Either<Resolve<Name, Assuming<Args, number>>, Resolve<Name, Assuming<Args, Int>>>
    : Resolve<Name, Args>;

/** A JavaScript number that is not written out is an INT, a BIGINT or a DOUBLE, by its value. */
type Assuming<Args extends readonly Value[], T> = {
  [Index in keyof Args]: number extends Fact<Args[Index], "literal">
    ? { type: T | NullOf<Args[Index]["type"]>; facts: { literal: number } }
    : Args[Index];
};

type Either<AsDouble, AsInt> = [AsDouble, AsInt] extends [[infer Left], [infer Right]]
  ? KindOf<Left> extends KindOf<Right>
    ? AsInt
    : Left | Right extends number | null
      ? [number | NullOf<Left>]
      : [unknown]
  : AsInt extends [infer Only]
    ? KindOf<Only> extends "int"
      ? [Long | NullOf<Only>]
      : AsInt
    : AsDouble;

type Resolve<Name extends string, Args extends readonly Value[]> = Name extends keyof Irregular<Args>
  ? Irregular<Args>[Name]
  : Choose<SignaturesOf<Name>, TypesOf<Args>> extends infer Chosen
    ? Chosen extends Overload
      ? [Present<ResultOf<Name, Chosen, Args>> | NullsOfCall<Name, Chosen, Args>]
      : "decimal" extends KindsOf<TypesOf<Args>>
        ? WithDecimalText<Name, Args, Chosen>
        : Mismatch<Name, Args, Chosen>
    : never;

/** A decimal has no JavaScript literal but a string, so one may stand beside it. */
type WithDecimalText<Name extends string, Args extends readonly Value[], Refusal> =
  Choose<
    SignaturesOf<Name>,
    { [Index in keyof Args]: Args[Index] extends { facts: { literal: string } } ? number : Args[Index]["type"] }
  > extends infer Chosen extends Overload
    ? [SharedResult<Name> | NullsOf<BuiltIn<Name>["nulls"], Chosen, Args>]
    : Mismatch<Name, Args, Refusal>;

type ResultOf<Name, Chosen extends Overload, Args extends readonly Value[]> =
  IsGuess<Name, Chosen, KindsOf<TypesOf<Args>>> extends true
    ? SharedResult<Name>
    : Chosen["result"] extends `@${infer Rule}`
      ? Rule extends keyof Rules<Args>
        ? Rules<Args>[Rule]
        : unknown
      : Substitute<Chosen["result"], Chosen["letters"]>;

/** Whether an argument of unknown type, or a bare null, could have met another signature. */
type IsGuess<Name, Chosen extends Overload, Kinds> =
  SignaturesOf<Name> extends readonly [Signature]
    ? false
    : "unknown" extends Kinds
      ? true
      : ["null", Chosen["result"]] extends [Kinds, keyof SimpleTypes]
        ? true
        : false;

type NullsOfCall<Name, Chosen extends Overload, Args extends readonly Value[]> = Name extends keyof NullOverrides<Args>
  ? NullOverrides<Args>[Name]
  : NullsOf<BuiltIn<Name>["nulls"], Chosen, Args>;

type NullsOf<Rule, Chosen extends Overload, Args extends readonly Value[]> = Rule extends
  "propagate" | "any" | "emptyGroup"
  ? NullOf<Args[number]["type"]>
  : Rule extends "never"
    ? never
    : Rule extends "first"
      ? NullOf<Args[0]["type"]>
      : Rule extends "branches"
        ? NullOf<Substitute<Chosen["result"], Chosen["letters"]>>
        : Rule extends "all"
          ? false extends { [Index in keyof Args]: null extends Args[Index]["type"] ? true : false }[number]
            ? never
            : null
          : null;

type Mismatch<Name extends string, Args extends readonly Value[], Refusal> = {
  fail: `'${Name}' cannot take (${Listed<TypesOf<Args>>})${Refusal extends { needsNumber: true } ? "; cast the string first" : Advice<Name>}`;
  at: Refusal extends { reached: { length: infer Position } } ? Position : 0;
};

export type Listed<Types, Text extends string = ""> = Types extends readonly [infer Head, ...infer Rest]
  ? Listed<Rest, `${Text}${Text extends "" ? "" : ", "}${KindOf<Head> & string}`>
  : Text;

/** A sole signature is worth showing, unless it is written with letters. */
type Advice<Name> = BuiltIn<Name>["signatures"] extends readonly [`${infer Params}) => ${infer Result}`]
  ? `${Params}${Result}` extends Lowercase<`${Params}${Result}`>
    ? `; it takes ${Params})`
    : ""
  : "";

type WithFacts<Name extends string, Args extends readonly Value[], Resolved> = Resolved extends [infer T]
  ? BuiltIn<Name>["kind"] extends "scalar"
    ? { type: T; facts: Proven<Name, Args> & Unsettled<Name, Args, T> & Aggregated<Name, Args> & Assumed<Args[number]> }
    : BuiltIn<Name>["kind"] extends "generator"
      ? Generated<Resolve<Name, Emptiest<Args>> extends [infer Columns] ? Columns : unknown>
      : BuiltIn<Name>["kind"] extends "window"
        ? Unwindowed<T, Args, `'${Name}' needs a window`, never>
        : AggregateOf<Name, Args, T, BuiltIn<Name>["nulls"]>
  : Extract<Resolved, Failure>;

/** A result that is a DOUBLE for some values of a JavaScript number, and whole for others, is like that number. */
type Unsettled<Name extends string, Args extends readonly Value[], T> = [number, KindOf<T>] extends [
  Fact<Args[number], "literal">,
  "double",
]
  ? Resolve<Name, Assuming<Args, Int>> extends [infer AsInt]
    ? KindOf<AsInt> extends "double"
      ? unknown
      : { literal: number }
    : unknown
  : unknown;

/** The columns that a condition proves not to be null. */
type Proven<Name, Args extends readonly Value[]> = Name extends "isnotnull"
  ? NotNull<Fact<Args[0], "column">>
  : Name extends "and"
    ? NotNull<Fact<Args[number], "notNull">>
    : unknown;

type NotNull<Names> = [Names] extends [never] ? unknown : string extends Names ? unknown : { notNull: Names };

/** A function of aggregates is null for an empty group if it would be with each of them at its emptiest. */
type Aggregated<Name extends string, Args extends readonly Value[]> = [Fact<Args[number], "aggregate">] extends [never]
  ? unknown
  : Resolve<Name, Emptiest<Args>> extends [infer T]
    ? KindOf<T> extends NestedKind
      ? { aggregate: "nullIfEmpty"; overNoRows: T }
      : { aggregate: null extends T ? "nullIfEmpty" : "total" }
    : { aggregate: "nullIfEmpty" };

type Emptiest<Args extends readonly Value[]> = {
  [Index in keyof Args]: { type: OverNoRows<Args[Index]>; facts: Args[Index]["facts"] };
};

export type AggregateOf<Name extends string, Args extends readonly Value[], T, Nulls extends FunctionSpec["nulls"]> = [
  Fact<Args[number], "aggregate">,
] extends [never]
  ? {
      type: T;
      facts: { aggregate: Nulls extends "never" ? "total" : "nullIfEmpty" } & DefaultName<Name, Args> &
        Assumed<Args[number]>;
    }
  : Unwindowed<T, Args, `'${Name}' cannot take another aggregate`, Nulls extends "never" ? never : null>;

type DefaultName<Name, Args> = [Name, Args] extends [
  infer Function extends "count" | "sum" | "avg" | "min" | "max",
  readonly [{ facts: { column: infer Column extends string } }],
]
  ? Column extends `${string}.${string}`
    ? unknown
    : string extends Column
      ? unknown
      : { name: `${Function}(${Column})` }
  : unknown;
