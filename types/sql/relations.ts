import type { Find, KeysNamed, Scope } from "../checker/names.js";
import type { Renamed } from "../checker/steps.js";
import type { Failure, Output } from "../checker/values.js";
import type { Condition, PerRow } from "../dataset/inputs.js";
import type { CheckedUsing, JoinedTables, JoinKind, LeftSide, MergedKeys, RightSide } from "../dataset/joins.js";
import type { RowOfOutputs } from "../dataset/outputs.js";
import type { AnyRow, Beside, Shared, Without } from "../dataset/rows.js";
import type { Long } from "../schema.js";
import type { Operand, PassOver } from "./operands.js";
import type { Expression } from "./operators.js";
import type { Environment, Table, Term } from "./queries.js";
import type { After, ClauseWord, Lost, NameAt, NameList, Next } from "./tokens.js";

/** What has been read of a FROM clause, the mistakes found in it, and the text that is left. */
export interface Relation<out R = unknown, out Tables = unknown, out Failures = unknown, out Rest = unknown> {
  readonly row: R;
  readonly tables: Tables;
  readonly failures: Failures;
  readonly rest: Rest;
}

export type From<Sql, In extends Environment> = Joins<Source<Sql, In>, In>;

/** One table, with its alias. One that was not passed may be a view of the session, whose columns are not known. */
type Source<Sql, In extends Environment> =
  Next<Sql> extends [infer Key, infer Name extends string, infer Rest]
    ? Key extends "(" | "values"
      ? Aliased<Term<Sql, In>, never>
      : Key extends "lateral"
        ? Lost
        : NameAt<Sql> extends false
          ? Lost
          : Next<Rest> extends ["(", string, infer Inside]
            ? Aliased<
                Key extends "range"
                  ? Range<PassOver<Inside, never>>
                  : Generated<Operand<Scope<unknown, unknown, unknown, In["given"]>, Sql, In["depth"]>>,
                never
              >
            : Aliased<
                Table<
                  [
                    {
                      row: Find<In["catalog"], Name> extends false
                        ? AnyRow
                        : In["catalog"][KeysNamed<In["catalog"], Name> & keyof In["catalog"]];
                    },
                  ],
                  never,
                  Rest
                >,
                Name
              >
    : never;

type Range<Read> = Read extends [unknown, infer Rest] ? Table<[{ name: "id"; type: Long }], never, Rest> : Lost;

type Generated<Read> = Read extends [infer Made, infer Rest]
  ? Made extends { facts: { outputs: infer Columns } }
    ? Table<Columns, never, Rest>
    : Table<[{ row: AnyRow }], Exclude<Extract<Made, Failure>, { fail: `no function ${string}` }>, Rest>
  : Lost;

type NotAnAlias =
  | ClauseWord
  | "join"
  | "on"
  | "using"
  | "natural"
  | "inner"
  | "cross"
  | "left"
  | "right"
  | "full"
  | "semi"
  | "anti"
  | "lateral"
  | "pivot"
  | "unpivot"
  | "tablesample";

/** Takes `[AS] name [(columns)]` after a table. */
export type Aliased<Read, Default extends string> = Read extends Table
  ? (
      After<Read["rest"], "as"> extends infer Rest extends string ? NameAt<Rest> : NameAt<Read["rest"], NotAnAlias>
    ) extends [infer Name extends string, infer Rest]
    ? NameList<After<Rest, "(">> extends [infer Names extends string[], infer More]
      ? Titled<WithTitles<Read["columns"], Names>, Name, Read["failures"], More>
      : Titled<Read["columns"], Name, Read["failures"], Rest>
    : Titled<Read["columns"], Default, Read["failures"], Read["rest"]>
  : Lost;

export type WithTitles<Columns, Names extends string[]> = Renamed<Columns extends Output[] ? Columns : [], Names>;

type Titled<Columns, Name extends string, Failures, Rest> = (
  Columns extends [{ row: infer Whole }] ? Whole : RowOfOutputs<Columns>
) extends infer R
  ? Relation<R, [Name] extends [never] ? unknown : { [Alias in Name]: R }, Failures, Rest>
  : never;

type Joins<Left, In extends Environment> = Left extends Relation
  ? JoinWords<Left["rest"]> extends [infer Kind extends JoinKind, infer Natural, infer Rest]
    ? Joins<Join<Left, Source<Rest, In>, Kind, Natural, In>, In>
    : After<After<Left["rest"], "lateral">, "view"> extends infer Rest extends string
      ? Joins<LateralView<Left, Rest, In>, In>
      : Left
  : Lost;

interface JoinKinds {
  inner: "inner";
  cross: "inner";
  left: "left";
  right: "right";
  full: "full";
  semi: "semi";
  anti: "semi";
}

/** `[kind, whether it is natural, rest]`, or false. */
type JoinWords<Sql, Kind = "inner", Natural = false> =
  Next<Sql> extends [infer Key, string, infer Rest]
    ? Key extends "join" | ","
      ? [Kind, Natural, Rest]
      : Key extends keyof JoinKinds
        ? JoinWords<Rest, JoinKinds[Key], Natural>
        : Key extends "outer" | "natural"
          ? JoinWords<Rest, Kind, Key extends "natural" ? true : Natural>
          : false
    : never;

type Join<Left extends Relation, Right, Kind extends JoinKind, Natural, In extends Environment> = Right extends Relation
  ? Natural extends true
    ? string extends keyof Left["row"] | keyof Right["row"]
      ? Lost
      : Joined<Left, Right, Kind, Shared<Left["row"], Right["row"]> & string, never, Right["rest"]>
    : Next<Right["rest"]> extends [infer Key extends "on" | "using", string, infer Rest]
      ? Key extends "on"
        ? Expression<
            Scope<Beside<Left["row"], Right["row"]>, Left["tables"] & Right["tables"], unknown, In["given"]>,
            Rest,
            In["depth"]
          > extends [infer Test, infer More]
          ? Joined<Left, Right, Kind, never, PerRow<Condition<Test>>, More>
          : Lost
        : NameList<After<Rest, "(">> extends [infer Names extends string[], infer More]
          ? Joined<Left, Right, Kind, Names[number], CheckedUsing<Left["row"], Right["row"], Names[number]>, More>
          : Lost
      : Joined<Left, Right, Kind, never, never, Right["rest"]>
  : Lost;

type Joined<
  Left extends Relation,
  Right extends Relation,
  Kind extends JoinKind,
  Names extends string,
  Checks,
  Rest,
> = Relation<
  Kind extends "semi" ? Left["row"] : JoinedRow<Left["row"], Right["row"], Names, Kind>,
  JoinedTables<Left["tables"], Right["tables"], Kind>,
  Left["failures"] | Right["failures"] | Extract<Checks, Failure>,
  Rest
>;

type JoinedRow<Left, Right, Names extends string, Kind> = Kind extends "inner" | "left"
  ? Beside<Left, RightSide<Without<Right, KeysNamed<Right, Names>>, Kind>>
  : MergedKeys<Left, Right, Names, Kind> &
      Beside<
        LeftSide<Without<Left, KeysNamed<Left, Names>>, Kind>,
        RightSide<Without<Right, KeysNamed<Right, Names>>, Kind>
      >;

/** `[OUTER] generator(...) name [[AS] column, ...]`. */
type LateralView<Left extends Relation, Sql, In extends Environment, Outer = After<Sql, "outer">> =
  Generated<
    Operand<Scope<Left["row"], Left["tables"], unknown, In["given"]>, Outer extends string ? Outer : Sql, In["depth"]>
  > extends infer Made extends Table
    ? (After<Made["rest"], "as"> extends string ? ["", Made["rest"]] : NameAt<Made["rest"], NotAnAlias>) extends [
        infer Name extends string,
        infer Rest,
      ]
      ? BareNames<After<Rest, "as"> extends string ? After<Rest, "as"> : Rest> extends [
          infer Names extends string[],
          infer More,
        ]
        ? Joined<
            Left,
            Titled<
              Names extends [] ? Made["columns"] : WithTitles<Made["columns"], Names>,
              Name,
              Made["failures"],
              More
            >,
            Outer extends string ? "left" : "inner",
            never,
            never,
            More
          >
        : never
      : Lost
    : Lost;

type BareNames<Sql, Names extends string[] = []> =
  NameAt<Sql, NotAnAlias> extends [infer Name extends string, infer Rest]
    ? After<Rest, ","> extends infer More extends string
      ? BareNames<More, [...Names, Name]>
      : [[...Names, Name], Rest]
    : [Names, Sql];
