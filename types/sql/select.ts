import type { Scope } from "../checker/names.js";
import type { Fact, Failure, NameOf } from "../checker/values.js";
import type { EachGrouped } from "../dataset/grouped.js";
import type { Condition, PerRow } from "../dataset/inputs.js";
import type { Grouping, OutputsOf, RowOfOutputs } from "../dataset/outputs.js";
import type { Narrowed, Shared, Without } from "../dataset/rows.js";
import type { Expression } from "./operators.js";
import type { Environment, Table } from "./queries.js";
import type { From, Relation } from "./relations.js";
import type { NamedExpression } from "./text.js";
import type { After, ClauseWord, Lost, Next, SkipTo } from "./tokens.js";
import type { AfterNamedWindows } from "./windows.js";

/** What follows SELECT. The select list is passed over until FROM and WHERE have said what its names mean. */
export type Select<
  Sql,
  In extends Environment,
  List = Next<Sql>[0] extends "distinct" | "all" ? Next<Sql>[2] : Sql,
  End = SkipTo<List, ClauseWord | ";">,
> = (
  After<End, "from"> extends infer Rest extends string ? From<Rest, In> : Relation<unknown, unknown, never, End>
) extends infer Input extends Relation
  ? Where<Input, In> extends infer Kept extends Relation
    ? Project<Scope<Kept["row"], Kept["tables"], unknown, In["given"]>, List, End, Kept, In["depth"]>
    : Lost
  : Lost;

type Where<Input extends Relation, In extends Environment> =
  After<Input["rest"], "where"> extends infer Sql extends string
    ? Expression<Scope<Input["row"], Input["tables"], unknown, In["given"]>, Sql, In["depth"]> extends [
        infer Test,
        infer Rest,
      ]
      ? Relation<
          Narrowed<Input["row"], Input["row"], Fact<Test, "notNull">>,
          NarrowedTables<Input["tables"], Fact<Test, "notNull">>,
          Input["failures"] | Extract<PerRow<Condition<Test>>, Failure>,
          Rest
        >
      : Lost
    : Input;

type NarrowedTables<Tables, Names> = [Extract<Names, `${string}.${string}`>] extends [never]
  ? Tables
  : {
      [Alias in keyof Tables]: Narrowed<
        Tables[Alias],
        Tables[Alias],
        Names extends `${Alias & string}.${infer Name}` ? Name : never
      >;
    };

/** GROUP BY ALL may find no keys, and then there is one group even with no rows. */
type GroupingAt<Sql> =
  After<After<Sql, "group">, "by"> extends infer Keys extends string
    ? Next<Keys>[0] extends "all"
      ? "whole"
      : "grouped"
    : "whole";

type Project<
  In extends Scope,
  List,
  End,
  Input extends Relation,
  Depth extends 0[],
  How extends Grouping = GroupingAt<Input["rest"]>,
> =
  Items<In, List, Depth, How> extends [infer Found extends unknown[], infer Rest]
    ? Next<Rest> extends Next<End>
      ? Grouped<WithOutputs<In, OutputsOf<Found, How>>, Found, OutputsOf<Found, How>, Input, Depth>
      : Lost
    : Lost;

/** An item that fails may yet be using the alias of one before it. */
type Items<In extends Scope, Sql, Depth extends 0[], How extends Grouping, Done extends unknown[] = []> = (
  NamedExpression<In, Sql, Depth, ClauseWord> extends [Failure, unknown]
    ? NamedExpression<WithOutputs<In, OutputsOf<Done, How>>, Sql, Depth, ClauseWord>
    : NamedExpression<In, Sql, Depth, ClauseWord>
) extends [infer Item, infer Rest]
  ? After<Rest, ","> extends infer More extends string
    ? Items<In, More, Depth, How, [...Done, Item]>
    : [[...Done, Item], Rest]
  : Lost;

/** A scope in which a name that is not a column's may be that of an item in the select list. */
type WithOutputs<In extends Scope, Columns, Selected = Declared<RowOfOutputs<Columns>>> = Scope<
  In["row"] & Without<Selected, Shared<Selected, In["row"]>>,
  In["tables"],
  unknown,
  In["given"]
>;

type Declared<R> = { [Name in keyof R as string extends Name ? never : Name]: R[Name] };

type Grouped<In extends Scope, Found extends unknown[], Columns, Input extends Relation, Depth extends 0[]> = (
  After<After<Input["rest"], "group">, "by"> extends infer Sql extends string
    ? Keys<In, Sql, Depth>
    : [[], Input["rest"]]
) extends [infer By extends unknown[], infer Rest]
  ? Having<Scope<In["row"], In["tables"], Unsettled<Columns>, In["given"]>, Rest, Depth> extends [
      infer Test,
      infer More,
    ]
    ? Table<
        Columns,
        Input["failures"] | Extract<Found[number] | PerRow<By[number]> | Test, Failure> | Ungrouped<Found, By>,
        AfterNamedWindows<More>,
        Scope<In["row"], In["tables"], Unsettled<Columns>, In["given"]>
      >
    : Lost
  : Lost;

/** In HAVING and ORDER BY a name may mean an item or a column, by where it stands, so its type is left open. */
type Unsettled<Columns> = { [Name in keyof Declared<RowOfOutputs<Columns>>]: unknown };

type Keys<In extends Scope, Sql, Depth extends 0[], Done extends unknown[] = []> =
  Next<Sql> extends [infer Key, string, infer Rest]
    ? [Key, Next<Rest>[0]] extends ["rollup" | "cube", "("] | ["grouping", "sets"] | ["(", ")"]
      ? Lost
      : Key extends "all"
        ? [[unknown], Rest]
        : Expression<In, Sql, Depth> extends [infer Found, infer More]
          ? After<More, ","> extends infer Others extends string
            ? Keys<In, Others, Depth, [...Done, Found]>
            : [[...Done, Found], More]
          : Lost
    : never;

type Having<In extends Scope, Sql, Depth extends 0[]> =
  After<Sql, "having"> extends infer Rest extends string ? Expression<In, Rest, Depth> : [never, Sql];

/** A bare column beside aggregates must be a key. That is checked where every key is a bare column too. */
type Ungrouped<Found extends unknown[], By extends unknown[]> = [By, Fact<Found[number], "aggregate">] extends [
  [],
  never,
]
  ? never
  : By[number] extends { facts: { column: string } }
    ? Extract<EachGrouped<Found, Record<NameOf<By[number]>, unknown>>[number], Failure>
    : never;
