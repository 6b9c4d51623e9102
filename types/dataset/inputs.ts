// What Dataset's methods take, and how each spelling of an expression reaches the checker.
import type { KindOf, Stored } from "../checker/kinds.js";
import type { DeclaredKeys, Find, KeysNamed, LookupText, NoColumn, Scope } from "../checker/names.js";
import type { Check } from "../checker/steps.js";
import type { Fact, Failure, IsExact, Unsure, Value } from "../checker/values.js";
import type { Windowed } from "../checker/windows.js";
import type { AnyColumn, Column } from "../column.js";
import type { CheckSortText, CheckText } from "../sql/text.js";

/**
 * The `this` of a method. Inferring the row from it keeps `Dataset<R>` cheap to compare, and inside a generic function
 * it makes `In` the scope of R's constraint, which the checker can look into.
 */
export interface Receiver<out R, out In> {
  readonly "~row"?: { readonly row: R };
  readonly "~scope": { readonly scope: In };
}

/** The columns of a row, as a callback receives them. */
export type Columns<R> = { readonly [Name in keyof R]-?: Column<Stored<R[Name]>, { column: Name }> };

export type Callback<In extends Scope, Returns> = (columns: Columns<In["row"]>) => Returns;

/** Any string, with the columns' names offered as completions. */
export type ColumnName<In extends Scope> = (keyof In["row"] & string) | (string & NonNullable<unknown>);

/** An expression in any of its spellings. */
export type Expression<In extends Scope> = string | AnyColumn | Callback<In, AnyColumn>;

export type Checked<In extends Scope, Given> = [Given] extends [string]
  ? NameOrSql<In, Given>
  : [Given] extends [AnyColumn]
    ? Windowed<Check<In, Given["~node"]>>
    : [Given] extends [(columns: never) => AnyColumn<infer Node>]
      ? Windowed<Check<In, Node>>
      : Unsure;

/** A column's exact name needs no back-ticks, whatever it holds. */
type NameOrSql<In extends Scope, Text extends string> =
  Text extends DeclaredKeys<In["row"]> ? LookupText<In, Text> : CheckText<In, Text>;

/** An expression that is evaluated for each row. */
export type PerRow<Outcome> = [Fact<Outcome, "aggregate">] extends [never]
  ? Outcome
  : { fail: "an aggregate belongs in agg()" };

export type Condition<Outcome> = Outcome extends Value
  ? KindOf<Outcome["type"]> extends "boolean" | "null" | "unknown"
    ? Outcome
    : { fail: `a condition must be boolean, not ${KindOf<Outcome["type"]> & string}` }
  : Outcome;

/** An item of `select`, `groupBy` or `agg`. */
export type Item<In extends Scope> =
  | ColumnName<In>
  | AnyColumn
  | Callback<In, Readonly<Record<string, AnyColumn>> | AnyColumn | readonly AnyColumn[] | readonly []>;

/** Whether strings are names or SQL. */
type Strings = "names" | "sql";

export type CheckedItems<In extends Scope, Items extends readonly unknown[], As extends Strings> = {
  -readonly [Index in keyof Items]: CheckedItem<In, Items[Index], As>;
};

type CheckedItem<In extends Scope, Given, As extends Strings> = [Given] extends [string]
  ? As extends "sql"
    ? NameOrSql<In, Given>
    : LookupText<In, Given>
  : [Given] extends [(columns: never) => infer Returned]
    ? [Returned] extends [AnyColumn]
      ? Checked<In, Returned>
      : CheckedRecord<In, Returned>
    : Checked<In, Given>;

/** Expressions under names, or in a list, as one value. */
export type CheckedRecord<In extends Scope, Named> = {
  [Name in keyof Named]: Checked<In, Named[Name]>;
} extends infer Values
  ? [Extract<Members<Values>, Failure>] extends [never]
    ? { type: unknown; facts: { record: Values } }
    : Extract<Members<Values>, Failure>
  : never;

type Members<Values> = Values extends readonly unknown[] ? Values[number] : Values[keyof Values];

/** The values that an item stands for. */
export type Parts<Outcome> = Outcome extends { facts: { record: infer Values } } ? Members<Values> : Outcome;

export type EachPerRow<Outcomes extends readonly unknown[]> = {
  [Index in keyof Outcomes]: PerRow<Parts<Outcomes[Index]>>;
};

/** A key of a sort or of a partitioning. */
export type Key<In extends Scope> = ColumnName<In> | AnyColumn | Callback<In, AnyColumn | readonly AnyColumn[]>;

export type CheckedKeys<In extends Scope, Keys extends readonly unknown[]> = {
  [Index in keyof Keys]: CheckedKey<In, Keys[Index]>;
};

type CheckedKey<In extends Scope, Given> = [Given] extends [string]
  ? Find<In["row"], Given> extends false
    ? CheckSortText<In, Given>
    : Unsure
  : [Given] extends [(columns: never) => readonly AnyColumn<infer Node>[]]
    ? Check<In, Node>
    : Checked<In, Given>;

/** A failure unless the row has, or may have, a top-level column of this name. */
export type Existing<R, Name> = [Name] extends [DeclaredKeys<R>]
  ? never
  : [Name] extends [string]
    ? IsExact<Name> extends true
      ? Find<R, Name> extends false
        ? NoColumn<Name>
        : never
      : never
    : never;

export type EachExisting<R, Names extends readonly unknown[]> = {
  [Index in keyof Names]: Names[Index] extends readonly string[]
    ? EachExisting<R, Names[Index]>[number]
    : Existing<R, Names[Index]>;
};

/** The name of each column, where one is given as a Column. */
export type NamesOf<Given extends readonly unknown[]> = {
  [Index in keyof Given]: Given[Index] extends string
    ? Given[Index]
    : Given[Index] extends AnyColumn<{
          facts: { column: infer Name extends string } | { free: [infer Name extends string] };
        }>
      ? Name
      : string;
};

/** The keys that a list certainly names. */
export type Listed<R, Names extends readonly unknown[]> = number extends Names["length"]
  ? never
  : {
      [Index in keyof Names]: IsExact<Names[Index] & string> extends true ? KeysNamed<R, Names[Index] & string> : never;
    }[number];

/** The keys that a list may name. */
export type Possible<R, Name extends string> = string extends Name ? DeclaredKeys<R> : KeysNamed<R, Name>;
