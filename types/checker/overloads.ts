import type { CastsImplicitly, Common, Widens } from "./coercion.js";
import type {
  ElementOf,
  IntegralKind,
  ItemOf,
  KeyOf,
  KindOf,
  NullOf,
  NumericKind,
  PresentOr,
  SimpleTypes,
} from "./kinds.js";
import type { Omissible, ParseSignature, PatternOf, Signature } from "./signatures.js";

type Letter = "T" | "U" | "K" | "V" | "O" | "N" | "I";

/**
 * How arguments may meet parameters: as they are, by casts that lose nothing, or by any implicit cast. Spark also lets
 * strings be numbers, and a call that it would resolve that way is refused.
 */
type Pass = "exact" | "widening" | "cast" | "strings as numbers";

/** The signature that a call takes, with the type that each of its letters stands for. */
export interface Overload {
  readonly result: string;
  readonly letters: unknown;
}

/** The overload for arguments of these types, or else `{ reached }`: a mark for each leading argument that fitted. */
export type Choose<Signatures, Types extends readonly unknown[]> =
  FirstMatch<Signatures, Types, "exact"> extends infer Found extends Overload
    ? Found
    : FirstMatch<Signatures, Types, "widening"> extends infer Found extends Overload
      ? Found
      : FirstMatch<Signatures, Types, "cast">;

type FirstMatch<
  Signatures,
  Types extends readonly unknown[],
  How extends Pass,
  Furthest extends 0[] = [],
> = Signatures extends readonly [infer Head extends Signature, ...infer Rest]
  ? Match<Head["params"], Types, How, KindsOf<Types>> extends infer Outcome
    ? Outcome extends Complete
      ? { result: Head["result"]; letters: Outcome["letters"] }
      : NeedsNumber<Head, Types, How> extends true
        ? Outcome & { needsNumber: true }
        : FirstMatch<
            Rest,
            Types,
            How,
            Outcome extends { reached: infer Marks extends [...Furthest, ...0[]] } ? Marks : Furthest
          >
    : never
  : { reached: Furthest };

type Complete = { letters: unknown; unused: readonly [] | readonly [Omissible, ...unknown[]] };

type NeedsNumber<Of extends Signature, Types extends readonly unknown[], How> = [How, "string"] extends [
  "cast",
  KindsOf<Types>,
]
  ? Match<Of["params"], Types, "strings as numbers", KindsOf<Types>> extends Complete
    ? true
    : false
  : false;

export type KindsOf<Types extends readonly unknown[]> = { [Index in keyof Types]: KindOf<Types[Index]> }[number];

/** Fits each argument to its parameter, and says which parameters are left. */
type Match<
  Params,
  Types,
  How extends Pass,
  Kinds,
  Letters = NonNullable<unknown>,
  Marks extends 0[] = [],
> = Types extends readonly [infer T, ...infer RestTypes]
  ? Params extends readonly [infer Param, ...infer RestParams]
    ? FitArgument<PatternOf<Param>, T, How, Kinds, Letters> extends [infer Next]
      ? Match<Param extends `...${string}` ? Params : RestParams, RestTypes, How, Kinds, Next, [...Marks, 0]>
      : { reached: Marks }
    : { reached: Marks }
  : { letters: Letters; unused: Params };

type FitArgument<Pattern, T, How extends Pass, Kinds, Letters> = How extends "strings as numbers"
  ? [KindOf<T>, Pattern] extends ["string", Letter | Exclude<NumericKind, "decimal">]
    ? Pattern extends "T" | "U" | "K" | "V" | "O"
      ? [Kinds & NumericKind] extends [never]
        ? Fit<Pattern, T, KindOf<T>, "cast", Kinds, Letters>
        : Fit<Pattern, number, "double", "cast", Kinds, Letters>
      : [Letters]
    : Fit<Pattern, T, KindOf<T>, "cast", Kinds, Letters>
  : Fit<Pattern, T, KindOf<T>, How, Kinds, Letters>;

/** The letters after one more argument, in a tuple, or false. A lambda is represented by the type of its body. */
type Fit<Pattern, T, Kind, How extends Pass, Kinds, Letters> = Pattern extends Letter
  ? Kind extends Admitted<Pattern> | "null" | "unknown"
    ? Bind<Letters, Pattern, Pattern extends keyof Letters ? Common<Letters[Pattern], T> : T>
    : false
  : Pattern extends Kind | "any"
    ? [Letters]
    : Pattern extends keyof SimpleTypes
      ? (
          How extends "cast" ? CastsImplicitly<Kind, Pattern> : How extends "widening" ? Widens<T, Pattern> : false
        ) extends true
        ? [Letters]
        : false
      : Pattern extends `(${string}`
        ? Fit<ParseSignature<Pattern>["result"], T, Kind, How, Kinds, Letters>
        : FitCompound<Pattern, T, Kind, How, Kinds, Letters>;

type FitCompound<Pattern, T, Kind, How extends Pass, Kinds, Letters> = [Pattern, Kind] extends [
  `array<${infer Element}>`,
  "array" | "null" | "unknown",
]
  ? FitPart<Element, Kind extends "null" ? null : ElementOf<T>, How, Letters>
  : [Pattern, Kind] extends [`map<${infer Key}, ${infer Item}>`, "map" | "null" | "unknown"]
    ? FitPart<Key, Kind extends "null" ? null : KeyOf<T>, How, Letters> extends [infer Next]
      ? FitPart<Item, Kind extends "null" ? null : ItemOf<T>, How, Next>
      : false
    : [Pattern, Kind, "decimal"] extends ["decimal", IntegralKind | "null", Kinds]
      ? [Letters]
      : [How, Kind] extends ["cast", "unknown"]
        ? [Letters]
        : false;

type FitPart<Pattern, T, How extends Pass, Letters> = Fit<Pattern, T, KindOf<T>, How, never, Letters>;

type Admitted<Name> = Name extends "N"
  ? NumericKind
  : Name extends "I"
    ? IntegralKind
    : Name extends "O"
      ? keyof SimpleTypes | "decimal" | "array" | "struct"
      : string;

type Bind<Letters, Name extends Letter, T> = [T] extends [never]
  ? false
  : [{ [Key in keyof Letters | Name]: Key extends Name ? T : Letters[Key & keyof Letters] }];

/** The type that a pattern in a result stands for. A letter keeps the nulls of what was bound to it, and is null if nothing was. */
export type Substitute<Pattern, Letters> = Pattern extends keyof SimpleTypes
  ? SimpleTypes[Pattern]
  : Pattern extends keyof Letters
    ? Pattern extends "N" | "I"
      ? Computed<Letters[Pattern], Pattern>
      : Letters[Pattern]
    : Pattern extends `array<${infer Element}>`
      ? Substitute<Element, Letters>[]
      : Pattern extends `map<${infer Key}, ${infer Item}>`
        ? Map<PresentOr<Substitute<Key, Letters>, null>, Substitute<Item, Letters>>
        : Pattern extends `${infer Inner}?` | `nullable ${infer Inner}`
          ? Substitute<Inner, Letters> | null
          : Pattern extends `${infer Inner}!`
            ? PresentOr<Substitute<Inner, Letters>, null>
            : Pattern extends Letter
              ? unknown extends Letters
                ? unknown
                : null
              : unknown;

/** Arithmetic on a column declared as `1 | 2` may give any number, and so may that on a bare null. */
type Computed<T, Name> = [T] extends [null]
  ? SimpleTypes[Name extends "N" ? "double" : "int"] | null
  : KindOf<T> extends infer Kind extends keyof SimpleTypes
    ? SimpleTypes[Kind] | NullOf<T>
    : T;

/** The types of the parameters of the lambda that follows arguments of these types. */
export type LambdaParams<Signatures, Types extends readonly unknown[]> = Signatures extends readonly [
  infer Head extends Signature,
  ...infer Rest,
]
  ? Match<Head["params"], Types, "cast", never> extends {
      letters: infer Letters;
      unused: readonly [infer Lambda extends `(${string}`, ...unknown[]];
    }
    ? SubstituteEach<ParseSignature<PatternOf<Lambda>>["params"], Letters>
    : LambdaParams<Rest, Types>
  : unknown[];

type SubstituteEach<Params, Letters> = { [Index in keyof Params]: Substitute<PatternOf<Params[Index]>, Letters> };
