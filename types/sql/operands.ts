import type { Call } from "../checker/calls.js";
import type { Case } from "../checker/conditionals.js";
import type { Find, Lookup, Scope, Subscript } from "../checker/names.js";
import type { Cast } from "../checker/steps.js";
import type { Failure, Plain, Unsure } from "../checker/values.js";
import type { LocalDate } from "../schema.js";
import type { FunctionCall } from "./function-calls.js";
import type { IntervalLiteral, NumberLiteral, TypedStrings } from "./literals.js";
import type { Expression } from "./operators.js";
import type { After, Lost, NameAt, Next, NotAName, SkipTo } from "./tokens.js";
import type { TypeName } from "./type-names.js";

/** Brackets nested deeper than this are not followed, which keeps within the compiler's depth. */
type TooDeep = [0, 0, 0, 0, 0, 0, 0, ...0[]];

/** What an operator works on, as `[value, rest]`. */
export type Operand<In extends Scope, Sql, Depth extends 0[]> = Sql extends string
  ? Depth extends TooDeep
    ? Lost
    : Primary<In, Next<Sql>, Depth> extends [infer Found, infer Rest]
      ? Postfix<In, Found, Rest, Depth>
      : Lost
  : Lost;

type Primary<In extends Scope, Token, Depth extends 0[]> = Token extends [
  infer Key extends string,
  infer Text extends string,
  infer Rest,
]
  ? Key extends NotAName
    ? Key extends "#"
      ? [NumberLiteral<Text>, Rest]
      : Key extends "'"
        ? [{ type: string; facts: { literal: Text } }, Rest]
        : Key extends "("
          ? Parenthesised<Bracketed<List<In, Rest, Depth>, Rest>>
          : Key extends ":"
            ? Parameter<In["given"], NameAt<Rest>>
            : Key extends "*"
              ? [Lookup<In, ["*"]>, Rest]
              : Key extends ""
                ? [{ fail: "the expression ends early" }, ""]
                : Lost
    : Key extends Keyword
      ? KeywordOperand<In, Key, Text, Rest, Depth>
      : Next<Rest> extends ["(", string, infer Inside]
        ? FunctionCall<In, Lowercase<Text>, Inside, Depth>
        : Path<In, [Text], Rest>
  : never;

interface Constants {
  null: null;
  true: boolean;
  false: boolean;
}

/** Functions that need no parentheses, unless a column has the name. */
interface Niladic {
  current_date: LocalDate;
  current_timestamp: Date;
  current_time: unknown;
  current_user: unknown;
  session_user: unknown;
  user: unknown;
  grouping__id: unknown;
}

type Keyword =
  keyof Constants | keyof Niladic | keyof TypedStrings | "case" | "cast" | "try_cast" | "interval" | "select";

type KeywordOperand<
  In extends Scope,
  Key extends string,
  Text extends string,
  Sql,
  Depth extends 0[],
> = Key extends keyof Constants
  ? [Plain<Constants[Key]>, Sql]
  : Key extends "select"
    ? Lost
    : Key extends "case"
      ? CaseStart<In, Sql, [...Depth, 0]>
      : Next<Sql> extends ["(", string, infer Inside]
        ? Key extends "cast" | "try_cast"
          ? Bracketed<CastInside<Expression<In, Inside, [...Depth, 0]>, Key extends "cast" ? never : null>, Inside>
          : FunctionCall<In, Key, Inside, Depth>
        : [Key, Next<Sql>] extends [infer Word extends keyof TypedStrings, ["'", string, infer Rest]]
          ? [Plain<TypedStrings[Word]>, Rest]
          : [Key, IntervalLiteral<Sql>] extends ["interval", infer Interval extends unknown[]]
            ? Interval
            : [Key, Find<In["row"], Text>] extends [infer Word extends keyof Niladic, false]
              ? [Plain<Niladic[Word]>, Sql]
              : Path<In, [Text], Sql>;

type Path<In extends Scope, Parts extends string[], Sql> =
  Next<Sql> extends [".", string, infer Rest]
    ? Next<Rest> extends [infer Key, infer Part extends string, infer More]
      ? Key extends Exclude<NotAName, "*">
        ? Lost
        : Path<In, [...Parts, Part], More>
      : never
    : [Lookup<In, Parts>, Sql];

type Parameter<Given, Read> = Read extends [infer Name extends string, infer Rest]
  ? Given extends { params: infer Params }
    ? [Name extends keyof Params ? Params[Name] : { fail: `no parameter '${Name}'` }, Rest]
    : [Unsure, Rest]
  : Lost;

/** Expressions between commas, as `[values, rest]`. */
export type List<In extends Scope, Sql, Depth extends 0[], Items extends unknown[] = []> = Next<Sql>[0] extends
  "values" | "with" | "table" | "from"
  ? Lost
  : Expression<In, Sql, [...Depth, 0]> extends [infer Item, infer Rest]
    ? Next<Rest> extends [",", string, infer More]
      ? List<In, More, Depth, [...Items, Item]>
      : [[...Items, Item], Rest]
    : Lost;

/** Takes the parenthesis that closes what was read from `Start`. What was not followed up to it is passed over. */
export type Bracketed<Read, Start, Otherwise = Unsure> = Read extends [infer Inside, infer Rest]
  ? Next<Rest> extends [")", string, infer More]
    ? [Inside, More]
    : PassOver<Start, Otherwise>
  : PassOver<Start, Otherwise>;

export type PassOver<Start, Otherwise> =
  Next<SkipTo<Start, never>> extends [")", string, infer Rest] ? [Otherwise, Rest] : [{ fail: "a ')' is missing" }, ""];

type Parenthesised<Read> = Read extends [infer Inside, infer Rest]
  ? [Inside extends [infer Only] ? Only : Inside extends unknown[] ? Call<"struct", Inside> : Inside, Rest]
  : Lost;

type CastInside<Read, Nulls> = Read extends [infer From, infer Rest] ? CastTo<From, After<Rest, "as">, Nulls> : Lost;

type CastTo<From, Sql, Nulls> = TypeName<Sql> extends [infer T, infer Rest] ? [Cast<From, [T], Nulls>, Rest] : Lost;

type CaseStart<In extends Scope, Sql, Depth extends 0[]> = Next<Sql>[0] extends "when"
  ? Branches<In, Sql, Depth, [], []>
  : Expression<In, Sql, Depth> extends [infer Subject, infer Rest]
    ? Branches<In, Rest, Depth, [Subject], []>
    : Lost;

type Branches<In extends Scope, Sql, Depth extends 0[], Subject extends unknown[], Args extends unknown[]> =
  Next<Sql> extends [infer Key, string, infer Rest]
    ? Key extends "when" | "then" | "else"
      ? Expression<In, Rest, Depth> extends [infer Part, infer More]
        ? Branches<
            In,
            More,
            Depth,
            Subject,
            [...Args, [Key, Subject] extends ["when", [unknown]] ? Call<"=", [Subject[0], Part]> : Part]
          >
        : Lost
      : Key extends "end"
        ? [Args extends [unknown, unknown, ...unknown[]] ? Case<Args> : Unsure, Rest]
        : Lost
    : never;

/** Subscripts, fields and casts. The ESCAPE that may follow a pattern changes no type. */
type Postfix<In extends Scope, Current, Sql, Depth extends 0[]> =
  Next<Sql> extends [infer Key extends "[" | "." | "::", string, infer Rest]
    ? (
        Key extends "::"
          ? CastTo<Current, Rest, never>
          : Key extends "."
            ? FieldAccess<Current, NameAt<Rest>>
            : ItemAccess<Current, Expression<In, Rest, [...Depth, 0]>>
      ) extends [infer Found, infer More]
      ? Postfix<In, Found, More, Depth>
      : Lost
    : [Current, After<After<Sql, "escape">, "'"> extends infer Rest extends string ? Rest : Sql];

type FieldAccess<Parent, Read> = Read extends [infer Name, infer Rest]
  ? [Subscript<Parent, { type: string; facts: { literal: Name } }>, Rest]
  : Lost;

type ItemAccess<Parent, Read> = Read extends [infer Key, infer Rest]
  ? After<Rest, "]"> extends infer More extends string
    ? [Parent extends Failure ? Parent : Subscript<Parent, Key>, More]
    : Lost
  : Lost;
