import type { Common } from "../checker/coercion.js";
import type { KindOf, Stored } from "../checker/kinds.js";
import type { Find, Scope } from "../checker/names.js";
import type { AcceptEach, IsExact, IsUnion, Output, Value } from "../checker/values.js";
import type { Long } from "../schema.js";
import type { DataFrame, Dataset } from "./dataset.js";
import type { EachGrouped } from "./grouped.js";
import type { CheckedItems, EachExisting, Item } from "./inputs.js";
import type { OutputsOf, RowOfOutputs } from "./outputs.js";
import type { Selected } from "./results.js";
import type { AnyRow } from "./rows.js";

/** Groups whose aggregates are spread over a column for each of the values that `Names` spells. */
export interface PivotedDataset<R, Keys, Names extends string, Tables = unknown> {
  /** For the compiler only. */
  readonly "~scope": { readonly scope: Scope<R, Tables> };
  /** One row a group. One aggregate's columns are named by the values; with several, as `value_name`. */
  agg<In extends Scope, const Items extends readonly Item<In>[]>(
    this: { readonly "~scope": { readonly scope: In } },
    ...items: AcceptEach<Items, EachGrouped<CheckedItems<In, Items, "sql">, unknown>>
  ): Dataset<RowOfOutputs<[{ row: Keys }, { row: Cells<Names, OutputsOf<CheckedItems<In, Items, "sql">, "whole">> }]>>;
  /** One row a group, with the number of its rows that have each value, or null where none has. */
  count(): Dataset<RowOfOutputs<[{ row: Keys }, { row: Cells<Names, [{ name: "count"; type: Long }]> }]>>;
}

/** A pivot whose values are not listed. Each method runs a query to find them, so it gives a promise. */
export interface OpenPivot<R, Tables = unknown> {
  /** For the compiler only. */
  readonly "~scope": { readonly scope: Scope<R, Tables> };
  /** One row a group, with these aggregates for each value, in the values' order. */
  agg<In extends Scope, const Items extends readonly Item<In>[]>(
    this: { readonly "~scope": { readonly scope: In } },
    ...items: AcceptEach<Items, EachGrouped<CheckedItems<In, Items, "sql">, unknown>>
  ): Promise<DataFrame>;
  /** One row a group, with the number of its rows that have each value, or null where none has. */
  count(): Promise<DataFrame>;
}

type Cells<Names extends string, Outputs, Row = RowOfOutputs<Outputs>> = string extends Names
  ? AnyRow
  : Outputs extends [infer Only extends Output]
    ? Record<Names, Only["type"] | null>
    : string extends keyof Row
      ? AnyRow
      : Outputs extends [unknown]
        ? true extends IsUnion<keyof Row>
          ? Prefixed<Names, Row>
          : Record<Names, Row[keyof Row] | null>
        : Prefixed<Names, Row>;

type Prefixed<Names extends string, Row> = {
  [Name in keyof Row as `${Names}_${Name & (string | number)}`]: Row[Name] | null;
};

/** What may be listed for a pivot column. */
export type PivotValue<Outcome> = Outcome extends Value ? Outcome["type"] | null : unknown;

/** The columns' names, or `string` unless each value is written out. */
export type PivotNames<Values extends readonly unknown[]> = number extends Values["length"]
  ? string
  : { [Index in keyof Values]: Spelled<Values[Index]> }[number];

type Spelled<Given> = [Given] extends [string | number | bigint | boolean | null]
  ? IsExact<`${Given}`> extends true
    ? `${Given}`
    : string
  : string;

export type Unpivoted<
  In extends Scope,
  Ids extends readonly string[],
  Values extends readonly string[],
  NameColumn extends string,
  ValueColumn extends string,
> = RowOfOutputs<
  [
    { row: Selected<CheckedItems<In, Ids, "names">> },
    { name: Exactly<NameColumn>; type: string },
    { name: Exactly<ValueColumn>; type: CommonOf<In["row"], Values> },
  ]
>;

type Exactly<Name extends string> = IsExact<Name> extends true ? Name : string;

type TypeOf<R, Name> = [Name] extends [string]
  ? IsExact<Name> extends true
    ? Find<R, Name> extends [infer Found]
      ? Stored<Found>
      : unknown
    : unknown
  : unknown;

/** Never, if the columns have no type in common. */
type CommonOf<R, Names> = Names extends readonly [infer Only]
  ? TypeOf<R, Only>
  : Names extends readonly [infer First, ...infer Rest]
    ? Meeting<TypeOf<R, First>, CommonOf<R, Rest>>
    : unknown;

/** Here a string is not read as a date or a boolean. */
type Meeting<Left, Right> = [Right] extends [never]
  ? never
  : "string" extends KindOf<Left> | KindOf<Right>
    ? KindOf<Left> | KindOf<Right> extends "string" | "null" | "unknown"
      ? Common<Left, Right>
      : never
    : Common<Left, Right>;

/** The failures among the columns to unpivot. */
export type CheckedValues<R, Names extends readonly string[]> =
  | EachExisting<R, Names>[number]
  | ([CommonOf<R, Names>] extends [never] ? { fail: "the columns to unpivot have no type in common" } : never);
