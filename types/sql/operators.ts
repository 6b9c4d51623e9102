import type { Call } from "../checker/calls.js";
import type { AtMost } from "../checker/counting.js";
import type { Scope } from "../checker/names.js";
import type { Plain, Unsure } from "../checker/values.js";
import type { NumberLiteral } from "./literals.js";
import type { Bracketed, List, Operand, PassOver } from "./operands.js";
import type { After, Lost, Next } from "./tokens.js";

/** How tightly each operator binds. */
// prettier-ignore
interface Levels {
  or: 1; and: 2;
  not: 4; is: 4; in: 4; between: 4; like: 4; ilike: 4; rlike: 4; regexp: 4;
  "=": 5; "==": 5; "<=>": 5; "<>": 5; "!=": 5; "<": 5; "<=": 5; ">": 5; ">=": 5; "!<": 5; "!>": 5;
  "|": 6; "^": 7; "&": 8; "<<": 9; ">>": 9; ">>>": 9; "+": 10; "-": 10; "||": 10; "*": 11; "/": 11; "%": 11; div: 11;
}

interface Prefixes {
  not: [3, "not", []];
  "!": [3, "not", []];
  "-": [12, "negative", []];
  "+": [12, "positive", []];
  "~": [12, "~", []];
}

/** Operators that have the type of a function with another name. */
interface Synonyms {
  "<>": "=";
  "!=": "=";
  "!<": ">=";
  "!>": "<=";
  "||": "concat";
  regexp: "rlike";
}

/** An operator that waits for its last operand. */
type Pending = [level: number, name: string, operands: unknown[]];

/**
 * Checks an expression as it reads it, and gives `[value, rest]`. It stops at an operator no tighter than `Floor`.
 * Operators wait on a stack and only brackets recurse, so that length costs none of the compiler's limited depth.
 * `Depth` has a mark for each open bracket.
 */
export type Expression<
  In extends Scope,
  Sql,
  Depth extends 0[],
  Floor extends number = 0,
  Stack extends Pending[] = [],
> =
  Next<Sql> extends [infer Key extends keyof Prefixes, string, infer Rest]
    ? [Key, Next<Rest>] extends ["-", ["#", infer Digits extends string, infer More]]
      ? Continue<In, [NumberLiteral<Digits, "-">, More], Depth, Floor, Stack>
      : Expression<In, Rest, Depth, Floor, [Prefixes[Key], ...Stack]>
    : Continue<In, Operand<In, Sql, Depth>, Depth, Floor, Stack>;

type Continue<In extends Scope, Read, Depth extends 0[], Floor extends number, Stack extends Pending[]> = Read extends [
  infer Current,
  infer Sql,
]
  ? OperatorAt<Sql> extends [infer Key extends keyof Levels, string, infer Rest]
    ? AtMost<Levels[Key], Floor> extends true
      ? [Reduce<Current, Stack, 0>[0], Sql]
      : Reduce<Current, Stack, Levels[Key]> extends [infer Left, infer Waiting extends Pending[]]
        ? Levels[Key] extends 4
          ? Predicate<In, Left, Key, Rest, Depth, Floor, Waiting>
          : Expression<In, Rest, Depth, Floor, [[Levels[Key], NameOf<Key>, [Left]], ...Waiting]>
        : never
    : [Reduce<Current, Stack, 0>[0], Sql]
  : Lost;

/** A shift is not a token, because `>>` also closes nested types. */
type OperatorAt<Sql> =
  Next<Sql> extends [infer Angle extends "<" | ">", string, infer Rest]
    ? `${Angle}${Rest & string}` extends `>>>${infer More}`
      ? [">>>", "", More]
      : Rest extends `${Angle}${infer More}`
        ? [`${Angle}${Angle}`, "", More]
        : Next<Sql>
    : Next<Sql>;

type NameOf<Key extends string> = Key extends keyof Synonyms ? Synonyms[Key] : Key;

/** Applies the waiting operators that bind at least as tightly as `Level`. */
type Reduce<Current, Stack, Level extends number> = Stack extends [infer Top extends Pending, ...infer Rest]
  ? AtMost<Level, Top[0]> extends true
    ? Reduce<Call<Top[1], [...Top[2], Current]>, Rest, Level>
    : [Current, Stack]
  : [Current, Stack];

/** A NOT before IN, BETWEEN or LIKE changes neither type nor nullability. */
type Predicate<
  In extends Scope,
  Left,
  Key,
  Sql,
  Depth extends 0[],
  Floor extends number,
  Stack extends Pending[],
> = Key extends "not"
  ? Next<Sql> extends [
      infer Negated extends "in" | "between" | "like" | "ilike" | "rlike" | "regexp",
      string,
      infer Rest,
    ]
    ? Predicate<In, Left, Negated, Rest, Depth, Floor, Stack>
    : Lost
  : Key extends "in"
    ? Continue<In, Membership<In, Left, After<Sql, "(">, Depth>, Depth, Floor, Stack>
    : Key extends "between"
      ? Expression<In, Sql, [...Depth, 0], 4> extends [infer Low, infer Rest]
        ? Expression<In, After<Rest, "and">, Depth, Floor, [[4, "between", [Left, Low]], ...Stack]>
        : Lost
      : Key extends "is"
        ? Test<In, Left, After<Sql, "not"> extends string ? ["not", After<Sql, "not">] : ["", Sql], Depth, Floor, Stack>
        : [Next<Sql>[0], After<Next<Sql>[2], "(">] extends ["any" | "some" | "all", infer Patterns extends string]
          ? Continue<In, PassOver<Patterns, Plain<boolean | null>>, Depth, Floor, Stack>
          : Expression<In, Sql, Depth, Floor, [[4, NameOf<Key & string>, [Left]], ...Stack]>;

type Membership<In extends Scope, Left, Sql, Depth extends 0[]> = Sql extends string
  ? Bracketed<List<In, Sql, Depth>, Sql> extends [infer Items, infer Rest]
    ? [Call<"in", [Left, ...(Items extends unknown[] ? Items : [Unsure])]>, Rest]
    : Lost
  : Lost;

type Test<
  In extends Scope,
  Left,
  Read extends [string, unknown],
  Depth extends 0[],
  Floor extends number,
  Stack extends Pending[],
> =
  Next<Read[1]> extends [infer Key, string, infer Rest]
    ? Key extends "null" | "unknown"
      ? Continue<In, [Call<`is${Read[0]}null`, [Left]>, Rest], Depth, Floor, Stack>
      : Key extends "true" | "false"
        ? Continue<In, [Call<"<=>", [Left, Plain<boolean>]>, Rest], Depth, Floor, Stack>
        : Key extends "distinct"
          ? Expression<In, After<Rest, "from">, Depth, Floor, [[4, "<=>", [Left]], ...Stack]>
          : Lost
    : never;
