import type { Call, TypesOf, Uncertain } from "../checker/calls.js";
import type { BuiltIns, SignaturesOf } from "../checker/functions.js";
import type { Scope } from "../checker/names.js";
import type { LambdaParams } from "../checker/overloads.js";
import type { Alias, Filtered, Modified } from "../checker/steps.js";
import type { UserCall, UserFunction, UserSpec } from "../checker/user-calls.js";
import type { Plain, Unsure, Value } from "../checker/values.js";
import type { Windowed } from "../checker/windows.js";
import type { Int } from "../schema.js";
import type { Bracketed, PassOver } from "./operands.js";
import type { Expression } from "./operators.js";
import type { After, Lost, NameAt, NameList, Next, SkipTo } from "./tokens.js";
import type { DayTimeUnit, YearMonthUnit } from "./type-names.js";
import type { OverClause } from "./windows.js";

/** A call, from just inside its parenthesis, as `[value, rest]`. */
export type FunctionCall<In extends Scope, Name extends string, Sql, Depth extends 0[]> =
  Bracketed<Arguments<In, Name, Sql, Depth>, Sql, Lost> extends [infer Args, infer Rest]
    ? Clauses<
        In,
        Args extends unknown[]
          ? Next<Sql>[0] extends "distinct"
            ? Modified<Named<In, Name, Args>, "distinct", never>
            : Named<In, Name, Args>
          : Args extends Lost
            ? Name extends keyof BuiltIns
              ? Uncertain<Name>
              : Unsure
            : Args,
        Rest,
        Depth
      >
    : Lost;

/** Words of the grammar that a parenthesis may follow. */
type NotAFunction = "identifier" | "values" | "distinct";

type Named<In extends Scope, Name extends string, Args> =
  UserFunction<In["given"] extends { functions: infer Passed } ? Passed : unknown, Name> extends infer Spec extends
    UserSpec
    ? [Spec] extends [never]
      ? Name extends keyof BuiltIns
        ? Call<Name, Args>
        : Name extends NotAFunction
          ? Unsure
          : { fail: `no function '${Name}'` }
      : UserCall<Name, Spec, Args>
    : never;

type TakesUnit = "timestampadd" | "timestampdiff" | "dateadd" | "date_add" | "datediff" | "date_diff" | "timediff";

type Arguments<In extends Scope, Name extends string, Sql, Depth extends 0[]> =
  Next<Sql> extends [infer Key, infer Text, infer Rest]
    ? Key extends ")"
      ? [[], Sql]
      : Key extends "distinct" | "all"
        ? MoreArguments<In, Name, Rest, Depth, []>
        : [Name, Key] extends ["count", "*"]
          ? [[Plain<Int>], Rest]
          : Name extends "extract"
            ? MoreArguments<In, Name, After<Rest, "from">, Depth, [{ type: string; facts: { literal: Text } }]>
            : [Name, Key] extends [TakesUnit, YearMonthUnit | DayTimeUnit | "quarter" | "dayofyear"]
              ? [Unsure, SkipTo<Sql, never>]
              : MoreArguments<In, Name, Sql, Depth, []>
    : never;

type MoreArguments<In extends Scope, Name extends string, Sql, Depth extends 0[], Args extends unknown[]> = (
  LambdaHead<Sql> extends [infer Names, infer Body]
    ? Expression<
        WithParameters<In, Names, Args extends Value[] ? LambdaParams<SignaturesOf<Name>, TypesOf<Args>> : unknown[]>,
        Body,
        [...Depth, 0]
      >
    : Expression<In, Sql, [...Depth, 0]>
) extends [infer Found, infer Rest]
  ? Aliased<Found, Rest> extends [infer Arg, infer More]
    ? Next<More> extends [",", string, infer Others]
      ? MoreArguments<In, Name, Others, Depth, [...Args, Arg]>
      : [[...Args, Arg], More]
    : never
  : Lost;

/** An argument of `struct` may be named. */
type Aliased<Arg, Sql> =
  NameAt<After<Sql, "as">> extends [infer Name extends string, infer Rest] ? [Alias<Arg, [Name]>, Rest] : [Arg, Sql];

/** `x ->` or `(x, y) ->`, as `[names, body]`, or false. */
type LambdaHead<Sql> = Sql extends `${string}->${string}`
  ? (Next<Sql> extends ["(", string, infer Rest] ? NameList<Rest> : [[Next<Sql>[1]], Next<Sql>[2]]) extends [
      infer Names,
      infer Rest,
    ]
    ? After<Rest, "->"> extends infer Body extends string
      ? [Names, Body]
      : false
    : false
  : false;

type WithParameters<In extends Scope, Names, Types> = Scope<
  In["row"],
  In["tables"],
  Hiding<
    In["locals"],
    {
      [Index in keyof Names & `${number}` as Lowercase<Names[Index] & string>]: Index extends keyof Types
        ? Types[Index]
        : unknown;
    }
  >,
  In["given"]
>;

type Hiding<Outer, Inner> = Omit<Outer, keyof Inner> & Inner;

/** What may follow a call. */
type Clauses<In extends Scope, Called, Sql, Depth extends 0[]> =
  Next<Sql> extends [infer Key extends "filter" | "over" | "within" | "ignore" | "respect", string, infer Rest]
    ? (
        Key extends "filter"
          ? FilterClause<In, Called, After<Rest, "(">, Depth>
          : Key extends "over"
            ? OverClause<In, Called, Rest, Depth>
            : Key extends "within"
              ? PassOver<After<After<Rest, "group">, "(">, Unsure>
              : [Modified<Called, "ignore nulls", null>, After<Rest, "nulls">]
      ) extends [infer Found, infer More extends string]
      ? Clauses<In, Found, More, Depth>
      : Lost
    : [Windowed<Called>, Sql];

type FilterClause<In extends Scope, Called, Sql, Depth extends 0[]> = Sql extends string
  ? Bracketed<Expression<In, After<Sql, "where">, [...Depth, 0]>, Sql> extends [infer Condition, infer Rest]
    ? [Filtered<Called, Condition>, Rest]
    : Lost
  : Lost;
