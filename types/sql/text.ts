import type { Scope } from "../checker/names.js";
import type { Alias } from "../checker/steps.js";
import type { Failure, IsExact, Unsure } from "../checker/values.js";
import type { Expression } from "./operators.js";
import type { After, Lost, NameAt, NameList, Next } from "./tokens.js";

/** Checks a whole string that holds one expression, perhaps with a name. */
export type CheckText<In extends Scope, Text extends string> =
  IsExact<Text> extends true ? Whole<NamedExpression<In, Text, [], never>> : Unsure;

/** Checks a whole string that holds one sort key. */
export type CheckSortText<In extends Scope, Text extends string> =
  IsExact<Text> extends true ? Whole<SortKey<In, Text, []>> : Unsure;

/** A mistake counts only where all of the text was followed: otherwise it may be a misreading. */
type Whole<Read> = Read extends [infer Found, infer Rest] ? (Next<Rest>[0] extends "" ? Found : Unsure) : Unsure;

/** An expression and its name or names, with or without AS. A name without AS is none of the `Reserved` words. */
export type NamedExpression<In extends Scope, Sql, Depth extends 0[], Reserved> =
  Expression<In, Sql, Depth> extends [infer Found, infer Rest]
    ? After<Rest, "as"> extends infer More extends string
      ? WithNames<Found, More, never>
      : WithNames<Found, Rest, Reserved>
    : Lost;

type WithNames<Found, Sql, Reserved> =
  NameAt<Sql, Reserved> extends [infer Name extends string, infer Rest]
    ? [Alias<Found, [Name]>, Rest]
    : NameList<After<Sql, "(">> extends [infer Names extends string[], infer Rest]
      ? [Alias<Found, Names>, Rest]
      : [Found, Sql];

export type SortKey<In extends Scope, Sql, Depth extends 0[]> =
  Expression<In, Sql, Depth> extends [infer Found, infer Rest]
    ? [Found extends Failure ? Found : Unsure, AfterNulls<Next<Rest>[0] extends "asc" | "desc" ? Next<Rest>[2] : Rest>]
    : Lost;

type AfterNulls<Sql> = After<After<Sql, "nulls">, "first" | "last"> extends infer Rest extends string ? Rest : Sql;
