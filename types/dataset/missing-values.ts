import type { KindOf, NumericKind, Stored } from "../checker/kinds.js";
import type { DeclaredKeys, KeysNamed, Scope } from "../checker/names.js";
import type { Accept } from "../checker/values.js";
import type { Dataset } from "./dataset.js";
import type { ColumnName, EachExisting, Existing, Listed, Possible } from "./inputs.js";
import type { Narrowed } from "./rows.js";

/** The `this` of a method of `na` or `stat`. */
export interface Part<out R, out In> {
  /** For the compiler only. */
  readonly "~of": { readonly row: R };
  /** For the compiler only. */
  readonly "~scope": { readonly scope: In };
}

export type ScopeOf<R> = R extends unknown ? { readonly scope: Scope<R> } : never;

export type Names<In extends Scope> = readonly ColumnName<In>[];

/** Which rows `na.drop` drops. A number is `minNonNulls`. */
export type DropRule<In extends Scope> =
  | "any"
  | "all"
  | number
  | Names<In>
  | {
      /** Whether a row goes when any of the columns is null, as by default, or only when all are. */
      readonly how?: "any" | "all";
      /** Keeps the rows in which at least this many of the columns are not null. */
      readonly minNonNulls?: number;
      /** The columns to look at, all unless given. */
      readonly subset?: Names<In>;
    };

type SubsetOf<Rule> = Rule extends readonly string[]
  ? Rule
  : Rule extends { subset: infer Subset extends readonly string[] }
    ? Subset
    : [];

export type CheckedRule<R, Rule> = EachExisting<R, SubsetOf<Rule>>[number];

/** The columns that a rule leaves with no null. */
export type Cleared<R, Rule, Subset extends readonly string[]> = [Rule] extends ["any"]
  ? [Subset] extends [never]
    ? DeclaredKeys<R>
    : Listed<R, Subset>
  : [Rule] extends [readonly string[]]
    ? Listed<R, Rule>
    : [Rule] extends [{ how?: "any"; minNonNulls?: undefined; subset?: unknown }]
      ? "subset" extends keyof Rule
        ? Listed<R, SubsetOf<Rule>>
        : Cleared<R, "any", Subset>
      : never;

type Scalar = number | bigint | string | boolean;

type Family<Given> = Given extends string ? "string" : Given extends boolean ? "boolean" : NumericKind;

/** The keys, among some, of the columns that a value can go into. */
type Taking<R, Keys, Given> = Keys extends keyof R
  ? KindOf<Stored<R[Keys]>> extends Family<Given>
    ? Keys
    : never
  : never;

/** Columns that may gain new values: a union of strings becomes `string`. */
type Opened<R, Keys, Nulls = never> = R extends unknown
  ? {
      [Name in keyof R]: Name extends Keys
        ? (KindOf<Stored<R[Name]>> extends "string" ? string | R[Name] : R[Name]) | Nulls
        : R[Name];
    }
  : never;

type Filled<R, Maybe, Surely> = Narrowed<Opened<R, Maybe>, Opened<R, Maybe>, Surely>;

/** The sole family of a value, or never if its type allows several. */
type OfOneFamily<Given> = [Given] extends [string] | [boolean] | [number | bigint] ? Given : never;

/** Ways to deal with nulls. */
export interface MissingValues<out Of> {
  /** For the compiler only. */
  readonly "~of": { readonly row: Of };
  /** For the compiler only. */
  readonly "~scope": ScopeOf<Of>;
  /** Drops rows with nulls or NaN. Where any null drops a row, the columns are no longer nullable. */
  drop<R, In extends Scope, const Rule extends DropRule<In> = "any", const Subset extends Names<In> = never>(
    this: Part<R, In>,
    rule?: Accept<Rule, CheckedRule<In["row"], Rule>>,
    subset?: Accept<Subset, EachExisting<In["row"], Subset>[number]>,
  ): Dataset<Narrowed<R, In["row"], Cleared<In["row"], Rule, Subset>>>;
  /**
   * Replaces nulls and NaN: with one value, in the columns of its sort (numbers, strings or booleans), or with a value
   * for each named column.
   */
  fill<
    In extends Scope,
    const Given extends Scalar | { readonly [Name in ColumnName<In>]?: Scalar | Date },
    const Subset extends Names<In> = never,
  >(
    this: Part<unknown, In>,
    value: Accept<Given, [Given] extends [Scalar] ? never : NamedFailures<In["row"], keyof Given>>,
    subset?: Accept<Subset, EachExisting<In["row"], Subset>[number]>,
  ): Dataset<
    [Given] extends [Scalar]
      ? [Subset] extends [never]
        ? Filled<
            In["row"],
            Taking<In["row"], keyof In["row"], Given>,
            Taking<In["row"], keyof In["row"], OfOneFamily<Given>>
          >
        : Filled<
            In["row"],
            Taking<In["row"], Possible<In["row"], Subset[number]>, Given>,
            Taking<In["row"], Listed<In["row"], Subset>, OfOneFamily<Given>>
          >
      : Filled<In["row"], Possible<In["row"], keyof Given & string>, KeysNamed<In["row"], RequiredKeys<Given>>>
  >;
  /** Replaces some values with others, in the named columns or in all (`"*"`) that are of their sort. */
  replace<
    In extends Scope,
    const Where extends ColumnName<In> | Names<In>,
    From extends Scalar = string,
    To extends Scalar | null = never,
  >(
    this: Part<unknown, In>,
    columns: Accept<Where, NamedFailures<In["row"], Exclude<NamesIn<Where>, "*">>>,
    replacements: ReadonlyMap<From, To> | Readonly<Record<string, To & (string | null)>>,
  ): Dataset<
    Opened<
      In["row"],
      Taking<In["row"], "*" extends NamesIn<Where> ? keyof In["row"] : Possible<In["row"], NamesIn<Where>>, From>,
      To & null
    >
  >;
}

type NamesIn<Where> = Where extends readonly string[] ? Where[number] : Where & string;
type NamedFailures<R, Name> = Name extends unknown ? Existing<R, Name> : never;
type RequiredKeys<Given> = { [Name in keyof Given]-?: undefined extends Given[Name] ? never : Name }[keyof Given] &
  string;
