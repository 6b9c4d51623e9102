import type { KeysNamed, Scope } from "../checker/names.js";
import type { AcceptEach } from "../checker/values.js";
import type { Long } from "../schema.js";
import type { Dataset } from "./dataset.js";
import type { EachGrouped } from "./grouped.js";
import type { CheckedItems, Item, Parts } from "./inputs.js";
import type { OutputsOf, RowOfOutputs } from "./outputs.js";
import type { Selected } from "./results.js";
import type { Nullable } from "./rows.js";

/** Rows of the type `R` in groups at several levels. A key is null in the rows that total over it. */
export interface TotalledDataset<R, Keys, Tables = unknown, HasComputedKeys = false> {
  /** For the compiler only. */
  readonly "~scope": { readonly scope: Scope<R, Tables> };
  /**
   * One row for each group of each level: its keys, and then these aggregates. Strings are SQL.
   *
   *     sales.rollup("Country", "City").agg((c) => ({ total: sum(c.Quantity), level: groupingId() }))
   */
  agg<In extends Scope, const Items extends readonly Item<In>[]>(
    this: { readonly "~scope": { readonly scope: In } },
    ...items: AcceptEach<Items, EachGrouped<CheckedItems<In, Items, "sql">, Keys>>
  ): Dataset<
    RowOfOutputs<[{ row: Keys }, ...Doubted<OutputsOf<CheckedItems<In, Items, "sql">, "grouped">, HasComputedKeys>]>
  >;
  /** One row for each group of each level: its keys, and its number of rows as `count`. */
  count(): Dataset<RowOfOutputs<[{ row: Keys }, { name: "count"; type: Long }]>>;
}

/** An item may repeat a computed key, and so be null with it, which the compiler cannot see. */
type Doubted<Outputs extends unknown[], HasComputedKeys> = true extends HasComputedKeys
  ? [{ row: Nullable<RowOfOutputs<Outputs>> }]
  : Outputs;

/** What `rollup` and `cube` give. The keys are nullable to the aggregates too, which may read them. */
export type Totalled<
  In extends Scope,
  Items extends readonly unknown[],
  Checked extends readonly unknown[] = CheckedItems<In, Items, "names">,
  Names extends string = {
    [Index in keyof Items]: KeyColumn<In["row"], Items[Index], Checked[Index & keyof Checked]>;
  }[number],
> = TotalledDataset<
  WithNulls<In["row"], Names>,
  Nullable<Selected<Checked>>,
  unknown extends In["tables"] ? unknown : { [Alias in keyof In["tables"]]: WithNulls<In["tables"][Alias], Names> },
  string extends Names ? true : false
>;

/** The name of the column that a key is, or `string` if it may be computed from any. */
type KeyColumn<R, Given, Outcome> = Given extends string
  ? Given extends keyof R
    ? Given
    : string
  : Given extends (columns: never) => unknown
    ? ColumnOf<Parts<Outcome>>
    : string;

type ColumnOf<Outcome> = Outcome extends { facts: { column: infer Name extends string } } ? Name : string;

type WithNulls<R, Names extends string> = string extends Names
  ? Nullable<R>
  : { [Name in keyof R]: Name extends KeysNamed<R, Names> ? R[Name] | null : R[Name] };
