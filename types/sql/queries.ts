import type { Common, OrUnknown } from "../checker/coercion.js";
import type { PresentOr } from "../checker/kinds.js";
import type { Scope } from "../checker/names.js";
import type { Failure, Output } from "../checker/values.js";
import type { RowOfOutputs } from "../dataset/outputs.js";
import type { AnyRow, Shared, Without } from "../dataset/rows.js";
import type { InlineTable } from "./inline-tables.js";
import type { Expression } from "./operators.js";
import type { Aliased, Relation, WithTitles } from "./relations.js";
import type { Select } from "./select.js";
import type { SortKey } from "./text.js";
import type { After, Lost, NameAt, NameList, Next, SkipTo } from "./tokens.js";

/** What a query is read in. */
export interface Environment<out Catalog = unknown, out Given = unknown, out Depth extends 0[] = 0[]> {
  /** The row of each table. */
  readonly catalog: Catalog;
  readonly given: Given;
  readonly depth: Depth;
}

/** A query that has been read, the mistakes found in it, and the text that is left. */
export interface Table<
  out Columns = unknown,
  out Failures = unknown,
  out Rest = unknown,
  out Sorting extends Scope = Scope<unknown>,
> {
  readonly columns: Columns;
  readonly failures: Failures;
  readonly rest: Rest;
  /** What ORDER BY can see besides its columns. */
  readonly sorting: Sorting;
}

export type Query<Sql, In extends Environment> =
  After<Sql, "with"> extends infer Rest extends string ? With<Rest, In> : Tail<SetOperations<Body<Sql, In>, In>, In>;

/** VALUES takes an alias even where it is a whole query. */
type Body<Sql, In extends Environment> = Next<Sql>[0] extends "values"
  ? Term<Sql, In> extends infer Rows extends Table
    ? Aliased<Rows, never> extends infer Named extends Relation
      ? Named["rest"] extends Rows["rest"]
        ? Rows
        : Table<[{ row: Named["row"] }], Named["failures"], Named["rest"]>
      : Lost
    : Lost
  : Term<Sql, In>;

export type Term<Sql, In extends Environment> =
  Next<Sql> extends [infer Key, string, infer Rest]
    ? Key extends "select"
      ? Select<Rest, In>
      : Key extends "values"
        ? InlineTable<Rest, In>
        : Key extends "("
          ? Subquery<Rest, In>
          : Lost
    : never;

/** A query up to its closing parenthesis. One that is not followed has columns that are not known. */
type Subquery<Sql, In extends Environment> = (
  In["depth"] extends [0, 0, 0, 0, ...0[]]
    ? Lost
    : Query<Sql, Environment<In["catalog"], In["given"], [...In["depth"], 0, 0]>>
) extends infer Inner
  ? [Inner, Inner extends Table ? After<Inner["rest"], ")"> : false] extends [
      infer Read extends Table,
      infer Rest extends string,
    ]
    ? Table<Read["columns"], Read["failures"], Rest, Scope<AnyRow>>
    : [Next<Sql>[0], After<SkipTo<Sql, never>, ")">] extends ["select" | "with" | "values", infer Rest extends string]
      ? Table<[{ row: AnyRow }], never, Rest>
      : Lost
  : never;

type With<Sql, In extends Environment, Failures = never> =
  NameAt<Sql, "recursive"> extends [infer Name extends string, infer Rest]
    ? (NameList<After<Rest, "(">> extends infer Listed extends unknown[] ? Listed : [[], Rest]) extends [
        infer Names extends string[],
        infer More,
      ]
      ? Term<After<More, "as"> extends string ? After<More, "as"> : More, In> extends infer Defined extends Table
        ? AfterDefinition<
            Defined["rest"],
            Defining<
              In,
              {
                [Key in Name]: RowOfOutputs<
                  Names extends [] ? Defined["columns"] : WithTitles<Defined["columns"], Names>
                >;
              }
            >,
            Failures | Defined["failures"]
          >
        : Lost
      : never
    : Lost;

type Defining<In extends Environment, Added> = Environment<
  Without<In["catalog"], Shared<In["catalog"], Added>> & Added,
  In["given"],
  In["depth"]
>;

type AfterDefinition<Sql, In extends Environment, Failures> =
  After<Sql, ","> extends infer Rest extends string
    ? With<Rest, In, Failures>
    : Query<Sql, In> extends infer Main extends Table
      ? Table<Main["columns"], Failures | Main["failures"], Main["rest"]>
      : Lost;

type SetOperations<Left, In extends Environment> = Left extends Table
  ? Next<Left["rest"]> extends [infer Operator extends "union" | "intersect" | "except" | "minus", string, infer Rest]
    ? Body<Next<Rest>[0] extends "all" | "distinct" ? Next<Rest>[2] : Rest, In> extends infer Right extends Table
      ? SetOperations<
          Table<
            Combined<Left["columns"], Right["columns"], Operator>,
            Left["failures"] | Right["failures"],
            Right["rest"]
          >,
          In
        >
      : Lost
    : Left
  : Lost;

/** Columns are paired by position, which is not known of a star's. */
type Combined<Left, Right, Operator> = Left extends Output[]
  ? {
      [Index in keyof Left]: {
        name: Left[Index]["name" & keyof Left[Index]];
        type: [Left[Index], Right extends Output[] ? Right[Index & keyof Right] : unknown] extends [
          { type: infer Ours },
          { type: infer Theirs },
        ]
          ? OrUnknown<Common<Ours, Operator extends "union" ? Theirs : PresentOr<Theirs, Ours>>>
          : unknown;
      };
    }
  : [{ row: AnyRow }];

/** ORDER BY, LIMIT and OFFSET, which change no type. */
type Tail<Read, In extends Environment> = Read extends Table
  ? (
      After<After<Read["rest"], "order">, "by"> extends infer Sql extends string
        ? SortKeys<
            Scope<
              Read["sorting"]["row"] & Unsorted<Read>,
              Read["sorting"]["tables"],
              Read["sorting"]["locals"],
              In["given"]
            >,
            Sql,
            In["depth"]
          >
        : [never, Read["rest"]]
    ) extends [infer Failures, infer Rest]
    ? Table<Read["columns"], Read["failures"] | Failures, AfterCount<AfterCount<Rest, "limit", In>, "offset", In>>
    : Lost
  : Lost;

/** The columns of a query that is not a single SELECT. */
type Unsorted<Read extends Table> = unknown extends Read["sorting"]["locals"] ? RowOfOutputs<Read["columns"]> : unknown;

type SortKeys<In extends Scope, Sql, Depth extends 0[], Failures = never> = Next<Sql>[0] extends "all"
  ? SortKeys<In, `1 ${Next<Sql>[2] & string}`, Depth, Failures>
  : SortKey<In, Sql, Depth> extends [infer Key, infer Rest]
    ? After<Rest, ","> extends infer More extends string
      ? SortKeys<In, More, Depth, Failures | Extract<Key, Failure>>
      : [Failures | Extract<Key, Failure>, Rest]
    : Lost;

type AfterCount<Sql, Word, In extends Environment> =
  Expression<Scope<AnyRow>, After<Sql, Word>, In["depth"]> extends [unknown, infer Rest] ? Rest : Sql;
