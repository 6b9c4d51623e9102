import type { KeysNamed, LookupText, Scope } from "../checker/names.js";
import type { Accept, AcceptEach } from "../checker/values.js";
import type { AnyColumn } from "../column.js";
import type { Schema } from "../schema.js";
import type { RowFromDdl } from "../sql/type-names.js";
import type { Actions } from "./actions.js";
import type { EachGrouped, GroupedDataset } from "./grouped.js";
import type {
  Callback,
  Checked,
  CheckedItems,
  CheckedKeys,
  CheckedRecord,
  ColumnName,
  Condition,
  EachExisting,
  EachPerRow,
  Existing,
  Expression,
  Item,
  Key,
  NamesOf,
  Parts,
  PerRow,
  Receiver,
} from "./inputs.js";
import type { CheckedJoin, Clash, JoinCondition, Joined, JoinedTables, JoinTypes, UsingNames } from "./joins.js";
import type { CheckedRule, Cleared, DropRule, MissingValues, Names, ScopeOf } from "./missing-values.js";
import type { CheckedValues, Unpivoted } from "./pivots.js";
import type {
  Dropped,
  Filtered,
  Keeping,
  NameTaken,
  Renamed,
  Retitled,
  Selected,
  Taken,
  Unlike,
  WithColumn,
  WithColumns,
} from "./results.js";
import type { Compared, Narrowed, United } from "./rows.js";
import type { Statistics, Summary } from "./statistics.js";
import type { Totalled } from "./totals.js";

/** A Dataset whose columns the compiler does not know. They are checked when its plan is built. */
export type DataFrame = Dataset<Record<string, unknown>>;

/** A Dataset with table aliases: `Tables` has the row that each stands for. */
export interface AliasedDataset<out R, out Tables> extends Dataset<R> {
  /** For the compiler only. */
  readonly "~scope": ScopeOf<R> & { readonly scope: { readonly tables: Tables } };
}

type Where = <R, In extends Scope, const Test extends Expression<In>>(
  this: Receiver<R, In>,
  condition: Accept<Test, PerRow<Condition<Checked<In, Test>>>>,
) => Filtered<R, In, Checked<In, Test>>;

type Sort = <R, In extends Scope, const Keys extends readonly Key<In>[]>(
  this: Receiver<R, In>,
  ...keys: AcceptEach<Keys, CheckedKeys<In, Keys>>
) => Keeping<R, In["tables"]>;

type Totals = <In extends Scope, const Items extends readonly Item<In>[]>(
  this: Receiver<unknown, In>,
  ...keys: AcceptEach<Items, EachPerRow<CheckedItems<In, Items, "names">>>
) => Totalled<In, Items>;

type Comparison = <Left extends Scope, Right extends Scope>(
  this: Receiver<unknown, Left>,
  other: Accept<Receiver<unknown, Right>, Unlike<Left["row"], Right["row"]>>,
) => Dataset<Compared<Left["row"], Right["row"]>>;

/**
 * A table whose rows have the type `Own`, as a plan that runs when an action is called. It never changes: each method
 * gives a new one. An expression is a callback over the columns, a Column, or a SQL string.
 */
export interface Dataset<out Own> extends Actions<Own> {
  /** For the compiler only. */
  readonly "~row"?: { readonly row: Own };
  /** For the compiler only. */
  readonly "~scope": ScopeOf<Own>;

  /** The same rows under a schema, which is checked against their columns. For a table alias, see `alias`. */
  as<R>(schema: Schema<R>): Dataset<R>;
  /** The same, with the schema in DDL, such as `"name STRING NOT NULL, age INT"`. */
  as<Ddl extends string>(schema: Ddl): Dataset<RowFromDdl<Ddl>>;
  /** Gives it a table alias, so that `name.column` works in joins and SQL strings. */
  alias<R, In extends Scope, const Name extends string>(
    this: Receiver<R, In>,
    name: Name,
  ): AliasedDataset<R, { [Alias in Name]: In["row"] }>;
  /** Renames all the columns, in order. With no names it keeps them, in a type that fits where a DataFrame is wanted. */
  toDF<In extends Scope, const Titles extends readonly string[]>(
    this: Receiver<unknown, In>,
    ...names: Titles
  ): Dataset<Retitled<In["row"], Titles>>;
  /** One of its columns, or a field such as `"address.city"`. */
  col<In extends Scope, const Name extends ColumnName<In>>(
    this: Receiver<unknown, In>,
    name: Accept<Name, LookupText<In, Name>>,
  ): Taken<LookupText<In, AsDeclared<In["row"], Name>>>;

  /**
   * Chooses and computes columns: by name (`"a"`, `"s.x"`, `"*"`, `"s.*"`), as Columns, or with a callback.
   *
   *     sales.select((c) => ({ total: c.Quantity.times(c.UnitPrice) }))
   */
  select<In extends Scope, const Items extends readonly Item<In>[]>(
    this: Receiver<unknown, In>,
    ...items: AcceptEach<Items, CheckedItems<In, Items, "names">>
  ): Keeping<Selected<CheckedItems<In, Items, "names">>, In["tables"]>;
  /** Chooses and computes columns in SQL, as in `selectExpr("*", "a + 1 AS b")`. */
  selectExpr<In extends Scope, const Items extends readonly string[]>(
    this: Receiver<unknown, In>,
    ...items: AcceptEach<Items, CheckedItems<In, Items, "sql">>
  ): Keeping<Selected<CheckedItems<In, Items, "sql">>, In["tables"]>;
  /** Adds a column, or replaces the one of that name. */
  withColumn<R, In extends Scope, Name extends string, const Given extends Expression<In>>(
    this: Receiver<R, In>,
    name: Name,
    value: Accept<Given, PerRow<Checked<In, Given>>>,
  ): WithColumn<R, In, Name, Checked<In, Given>>;
  /** Adds or replaces several columns, each computed from the present ones. */
  withColumns<
    R,
    In extends Scope,
    const Given extends Callback<In, Readonly<Record<string, AnyColumn>>> | Readonly<Record<string, Expression<In>>>,
  >(
    this: Receiver<R, In>,
    columns: Accept<Given, PerRow<Parts<CheckedColumns<In, Given>>>>,
  ): WithColumns<R, In, CheckedColumns<In, Given>>;
  /** Renames a column. */
  withColumnRenamed<R, In extends Scope, const From extends ColumnName<In>, To extends string>(
    this: Receiver<R, In>,
    from: Accept<From, Existing<In["row"], From>>,
    to: Accept<To, NameTaken<In["row"], From, To>>,
  ): Keeping<Renamed<R, In["row"], From, To>, In["tables"]>;
  /** Leaves columns out. */
  drop<R, In extends Scope, const Given extends readonly (ColumnName<In> | AnyColumn)[]>(
    this: Receiver<R, In>,
    ...columns: AcceptEach<Given, EachExisting<In["row"], NamesOf<Given>>>
  ): Keeping<Dropped<R, In["row"], NamesOf<Given>>, In["tables"]>;

  /** The rows for which a condition is true. Columns that it requires not to be null are no longer nullable. */
  readonly where: Where;
  /** The same as `where`. */
  readonly filter: Where;
  /** Each different row once. */
  distinct(): this;
  /** One row for each different value of these columns, or of all columns if none is named. */
  dropDuplicates<R, In extends Scope, const Given extends Names<In> | readonly [Names<In>]>(
    this: Receiver<R, In>,
    ...names: AcceptEach<Given, EachExisting<In["row"], Given>>
  ): Keeping<R, In["tables"]>;
  /** About this fraction of the rows. The same seed gives the same rows. */
  sample(
    ...args:
      | [fraction: number, seedOrOptions?: number | { readonly withReplacement?: boolean; readonly seed?: number }]
      | [withReplacement: boolean, fraction: number, seed?: number]
  ): this;
  /** Divides the rows at random, in proportion to the weights. */
  randomSplit<R, const Weights extends readonly number[]>(
    this: Receiver<R, unknown>,
    weights: Weights,
    seed?: number,
  ): { -readonly [Index in keyof Weights]: Dataset<R> };
  /** The first rows. */
  limit(count: number): this;
  /** All but the first rows. */
  offset(count: number): this;

  /** The rows of both, duplicates included. Columns are matched by name. */
  union<Left extends Scope, Right extends Scope>(
    this: Receiver<unknown, Left>,
    other: Accept<Receiver<unknown, Right>, Unlike<Left["row"], Right["row"]>>,
  ): Dataset<United<Left["row"], Right["row"]>>;
  /** The same as `union`, but it can fill a column that one side lacks with nulls. */
  unionByName<Left extends Scope, Right extends Scope, AllowsMissing extends boolean = false>(
    this: Receiver<unknown, Left>,
    other: Accept<Receiver<unknown, Right>, Unlike<Left["row"], Right["row"], AllowsMissing>>,
    options?: { readonly allowMissingColumns?: AllowsMissing },
  ): Dataset<United<Left["row"], Right["row"]>>;
  /** The different rows that both have. */
  readonly intersect: Comparison;
  /** The rows that both have, each as often as the side with fewer has it. */
  readonly intersectAll: Comparison;
  /** The different rows that the other does not have. */
  readonly except: Comparison;
  /** The rows that are left when each of the other's takes away one like it. */
  readonly exceptAll: Comparison;

  /** Sorts by names, SQL such as `"a DESC NULLS LAST"`, Columns, or a callback. Equal rows keep their order. */
  readonly orderBy: Sort;
  /** The same as `orderBy`. */
  readonly sort: Sort;
  /** Sorts each partition by itself. */
  readonly sortWithinPartitions: Sort;
  /** Spreads the rows over a number of partitions: evenly, or so that rows with equal keys are together. */
  repartition<R, In extends Scope, const Keys extends readonly [number | Key<In>, ...Key<In>[]]>(
    this: Receiver<R, In>,
    ...keys: AcceptEach<Keys, CheckedKeys<In, Keys>>
  ): Keeping<R, In["tables"]>;
  /** Joins neighbouring partitions until there are at most this many. */
  coalesce(partitions: number): this;

  /** Groups the rows by keys, which are given as to `select`. */
  groupBy<In extends Scope, const Items extends readonly Item<In>[]>(
    this: Receiver<unknown, In>,
    ...keys: AcceptEach<Items, EachPerRow<CheckedItems<In, Items, "names">>>
  ): GroupedDataset<In["row"], Selected<CheckedItems<In, Items, "names">>, In["tables"]>;
  /** Groups by all the keys, then by all but the last, and so on down to one total. */
  readonly rollup: Totals;
  /** Groups by every choice among the keys, none included. */
  readonly cube: Totals;
  /**
   * Turns columns into rows. Each row gives one for each of `values`: the `ids`, that column's name, and its value.
   *
   *     sales.unpivot(["Country"], ["q1", "q2"], "quarter", "amount")
   */
  unpivot<
    In extends Scope,
    const Ids extends readonly ColumnName<In>[],
    const Values extends readonly ColumnName<In>[],
    NameColumn extends string,
    ValueColumn extends string,
  >(
    this: Receiver<unknown, In>,
    ids: Accept<Ids, EachExisting<In["row"], Ids>[number]>,
    values: Accept<Values, CheckedValues<In["row"], Values>>,
    nameColumn: NameColumn,
    valueColumn: ValueColumn,
  ): Dataset<Unpivoted<In, Ids, Values, NameColumn, ValueColumn>>;
  /** One row of aggregates over all the rows. Strings are SQL. With no rows, most aggregates are null. */
  agg<In extends Scope, const Items extends readonly Item<In>[]>(
    this: Receiver<unknown, In>,
    ...items: AcceptEach<Items, EachGrouped<CheckedItems<In, Items, "sql">, unknown>>
  ): Dataset<Selected<CheckedItems<In, Items, "sql">>>;

  /**
   * Joins on columns that both sides have, by name, or on a condition. The join is inner unless `how` says otherwise,
   * and an outer join makes the other side's columns nullable. No other name may be on both sides.
   *
   *     orders.join(customers, "customerId", "left")
   *     orders.join(customers, (order, customer) => order.buyer.eq(customer.id))
   */
  join<
    R,
    Left extends Scope,
    Right extends Scope,
    const On extends JoinCondition<Left, Right>,
    How extends keyof JoinTypes = "inner",
  >(
    this: Receiver<R, Left>,
    right: Accept<Receiver<unknown, Right>, JoinClash<Left, Right, On, JoinTypes[How]>>,
    on: Accept<On, CheckedJoin<Left, Right, On>>,
    how?: How,
  ): Keeping<
    Joined<R, Left["row"], Right["row"], UsingNames<Left["row"], Right["row"], On>, JoinTypes[How]>,
    JoinedTables<Left["tables"], Right["tables"], JoinTypes[How]>
  >;
  /** Every row of this with every row of the other. No name may be on both sides. */
  crossJoin<R, Left extends Scope, Right extends Scope>(
    this: Receiver<R, Left>,
    right: Accept<Receiver<unknown, Right>, Clash<Left["row"], Right["row"], never, "inner">>,
  ): Keeping<R & Right["row"], Left["tables"] & Right["tables"]>;

  /** Calls a function with this Dataset, so that your own steps fit in a chain. */
  transform<Self, Returned>(this: Self, fn: (dataset: Self) => Returned): Returned;

  /** Ways to deal with nulls. */
  readonly na: MissingValues<Own>;
  /** The same as `na.drop`. */
  dropna<R, In extends Scope, const Rule extends DropRule<In> = "any", const Subset extends Names<In> = never>(
    this: Receiver<R, In>,
    rule?: Accept<Rule, CheckedRule<In["row"], Rule>>,
    subset?: Accept<Subset, EachExisting<In["row"], Subset>[number]>,
  ): Dataset<Narrowed<R, In["row"], Cleared<In["row"], Rule, Subset>>>;
  /** Statistics of its columns. */
  readonly stat: Statistics<Own>;
  /** The count, mean, standard deviation, minimum and maximum of these columns, or of all numbers and strings. */
  describe<In extends Scope, const Given extends Names<In>>(
    this: Receiver<unknown, In>,
    ...names: AcceptEach<Given, EachExisting<In["row"], Given>>
  ): Dataset<Summary<In["row"], Given>>;
  /** Statistics such as `"count"` or `"75%"` of all numbers and strings: by default `describe`'s and the quartiles. */
  summary<In extends Scope>(this: Receiver<unknown, In>, ...statistics: string[]): Dataset<Summary<In["row"]>>;
}

type AsDeclared<R, Name extends string> = [KeysNamed<R, Name>] extends [never] ? Name : KeysNamed<R, Name> & string;

type CheckedColumns<In extends Scope, Given> = CheckedRecord<
  In,
  [Given] extends [(columns: never) => infer Named] ? Named : Given
>;

/** A misspelled key is the mistake to report, not the clash that follows from it. */
type JoinClash<Left extends Scope, Right extends Scope, On, Kind> = [On] extends [string | readonly string[]]
  ? [Extract<CheckedJoin<Left, Right, On>, { fail: `no column ${string} side of the join` }>] extends [never]
    ? Clash<Left["row"], Right["row"], UsingNames<Left["row"], Right["row"], On>, Kind>
    : never
  : Clash<Left["row"], Right["row"], never, Kind>;
