import type { Find, Scope } from "../checker/names.js";
import type { Accept, AcceptEach, Fact } from "../checker/values.js";
import type { AnyColumn } from "../column.js";
import type { ActionOptions } from "../result.js";
import type { Long } from "../schema.js";
import type { Dataset } from "./dataset.js";
import type { Callback, CheckedItems, ColumnName, Item, Parts, PerRow } from "./inputs.js";
import type { OutputsOf, RowOfOutputs } from "./outputs.js";
import type { OpenPivot, PivotedDataset, PivotNames, PivotValue } from "./pivots.js";

/** Rows of the type `R` in groups, each with its own values of the columns in `Keys`. */
export interface GroupedDataset<R, Keys, Tables = unknown> {
  /** For the compiler only. */
  readonly "~scope": { readonly scope: Scope<R, Tables> };
  /**
   * One row a group: its keys, and then these aggregates. Strings are SQL.
   *
   *     sales.groupBy("Country").agg((c) => ({ total: sum(c.Quantity) }))
   */
  agg<In extends Scope, const Items extends readonly Item<In>[]>(
    this: { readonly "~scope": { readonly scope: In } },
    ...items: AcceptEach<Items, EachGrouped<CheckedItems<In, Items, "sql">, Keys>>
  ): Dataset<
    RowOfOutputs<
      [{ row: Keys }, ...OutputsOf<CheckedItems<In, Items, "sql">, [keyof Keys] extends [never] ? "whole" : "grouped">]
    >
  >;
  /** One row a group: its keys, and its number of rows as `count`. */
  count(): Dataset<RowOfOutputs<[{ row: Keys }, { name: "count"; type: Long }]>>;
  /**
   * Gives each of these values of a column its own columns in the result. With no list a query finds the values, so
   * the result is a promise of a DataFrame.
   *
   *     sales.groupBy("Country").pivot("size", ["S", "M"]).agg((c) => sum(c.Quantity))
   *     await sales.groupBy("Country").pivot("size").count()
   */
  pivot<
    In extends Scope,
    const By extends ColumnName<In> | AnyColumn | Callback<In, AnyColumn>,
    const Values extends readonly PivotValue<CheckedItems<In, [By], "names">[0]>[] | ActionOptions = ActionOptions,
  >(
    this: { readonly "~scope": { readonly scope: In } },
    column: Accept<By, PerRow<CheckedItems<In, [By], "names">[0]>>,
    values?: Values,
  ): Values extends readonly unknown[]
    ? PivotedDataset<In["row"], Keys, PivotNames<Values>, In["tables"]>
    : OpenPivot<In["row"], In["tables"]>;
}

export type EachGrouped<Outcomes extends readonly unknown[], Keys> = {
  [Index in keyof Outcomes]: Grouped<Parts<Outcomes[Index]>, Keys>;
};

/** Refuses a bare column that is not a key. */
type Grouped<Outcome, Keys> = Outcome extends { facts: { column: infer Name extends string } }
  ? [Find<Keys, Name>, Fact<Outcome, "name">] extends [false, never]
    ? { fail: `'${Name}' is not a key of the groups, so it needs an aggregate` }
    : Outcome
  : Outcome;
