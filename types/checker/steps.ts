import type { TypeFromText } from "../sql/type-names.js";
import type { CheckText } from "../sql/text.js";
import type { Call, TypesOf } from "./calls.js";
import type { Case, ContinueCase } from "./conditionals.js";
import type { SignaturesOf } from "./functions.js";
import type { NullOf, Present } from "./kinds.js";
import type { Find, LookupText, Scope, Subscript } from "./names.js";
import type { LambdaParams } from "./overloads.js";
import type { UserCall, UserSpec } from "./user-calls.js";
import type { Derived, Fact, Failure, IsExact, Output, Unsure, Value } from "./values.js";
import type { Over } from "./windows.js";

/*
 * A column that is bound to a Dataset has been checked. A free one holds a chain: where it starts, and then a step for each
 * method or function applied to it. A step's `args` are its other operands.
 *
 *     col("a").plus(1).alias("b")      ["a", { call: "+"; args: [one] }, { alias: ["b"]; args: [] }]
 *
 * A bound column takes each step at once, and a free one when it meets a Dataset.
 */

export interface Step {
  readonly args: readonly unknown[];
}

/** Takes a step now if every operand is bound, and otherwise adds it to a chain. */
export type Then<From, Next extends Step> = [Fact<From | Next["args"][number], "free">] extends [never]
  ? Take<From, Next, Next["args"]>
  : {
      type: unknown;
      facts: { free: [...(From extends { facts: { free: infer Chain extends unknown[] } } ? Chain : [From]), Next] };
    };

/** Checks a column where it meets a Dataset. */
export type Check<In extends Scope, Node> = Node extends { facts: { free: [infer Start, ...infer Steps] } }
  ? Follow<In, Begin<In, Start>, Steps>
  : Node extends { type: infer T; facts: infer Facts extends { assumes: string } }
    ? { type: T | NullsNow<In["row"], Facts["assumes"]>; facts: Facts }
    : Node;

/** An outer join may have made a column nullable since it was taken. */
type NullsNow<R, Name extends string> = Name extends unknown
  ? Find<R, Name> extends [NonNullable<unknown>]
    ? never
    : null
  : never;

type CheckEach<In extends Scope, Nodes> = { [Index in keyof Nodes]: Check<In, Nodes[Index]> };

type Begin<In extends Scope, Start> = Start extends string
  ? LookupText<In, Start>
  : Start extends { sql: infer Text extends string }
    ? CheckText<In, Text>
    : Start extends { parameter: infer Position extends number; of: infer Name; after: infer Nodes }
      ? Parameter<Name, CheckEach<In, Nodes>, Position>
      : Check<In, Start>;

/** A parameter of the lambda that follows these arguments of a function. */
export type Parameter<Name, Args, Position extends number> = Args extends readonly Value[]
  ? { type: LambdaParams<SignaturesOf<Name>, TypesOf<Args>>[Position]; facts: unknown }
  : Unsure;

type Follow<In extends Scope, Current, Steps> = Steps extends readonly [infer Next extends Step, ...infer Rest]
  ? Follow<In, Take<Current, Next, CheckEach<In, Next["args"]>>, Rest>
  : Current;

/** One step from a checked value, given its checked arguments. */
export type Take<From, Next, Args extends readonly unknown[]> = From extends Value
  ? Next extends { call: infer Name extends string }
    ? Name extends "when"
      ? Case<[From, ...Args]>
      : Call<Name, [From, ...Args]>
    : Next extends { alias: infer Names extends readonly string[] }
      ? Alias<From, Names>
      : Next extends { cast: infer To; orNull: infer Nulls }
        ? Cast<From, To extends string ? TypeFromText<To> : To, Nulls>
        : Next extends { user: infer Spec extends UserSpec }
          ? UserCall<"udf", Spec, [From, ...Args]>
          : Next extends { method: infer Name extends keyof Methods<From, Args> }
            ? Methods<From, Args>[Name]
            : Next extends { over: infer CanBeEmpty }
              ? Over<From, Args, CanBeEmpty>
              : Unsure
  : From;

interface Methods<From extends Value, Args extends readonly unknown[]> {
  item: Subscript<From, Args[0]>;
  case: ContinueCase<From, Args>;
  sort: Derived<From["type"], From>;
  distinct: Modified<From, "distinct", never>;
  filter: Filtered<From, Args[0]>;
}

/** An aggregate with a FILTER, which may leave a group with no rows. */
export type Filtered<From, Condition> =
  Call<"not", [Condition]> extends Failure
    ? Condition extends Failure
      ? Condition
      : { fail: "a filter must be boolean" }
    : Modified<From, "filter", "nullIfEmpty" extends Fact<From, "aggregate"> ? null : never>;

export type Modified<From, Method extends string, Nulls> = From extends Value
  ? From extends { facts: { ifEmpty: infer IfEmpty } }
    ? { type: From["type"] | IfEmpty; facts: From["facts"] }
    : [Fact<From, "aggregate">] extends [never]
      ? unknown extends From["type"]
        ? Unsure
        : { fail: `only an aggregate takes ${Method}` }
      : Derived<From["type"] | Nulls, From>
  : From;

/** A cast to `To`, a type in a tuple. */
export type Cast<From, To, Nulls> = [From, To] extends [infer Source extends Value, [infer T]]
  ? Derived<Present<T> | NullOf<Source["type"]> | Nulls, Source>
  : From extends Failure
    ? From
    : To;

/** Names a value, or the columns of a generator. */
export type Alias<From, Names extends readonly string[]> = From extends Value
  ? From extends { facts: { outputs: infer Columns extends readonly Output[] } }
    ? Names["length"] extends Columns["length"]
      ? { type: From["type"]; facts: { outputs: Renamed<Columns, Names> } }
      : { fail: `this makes ${Columns["length"]} columns, and needs a name for each` }
    : Names extends readonly [infer Name extends string]
      ? {
          type: From["type"];
          facts: { name: Name } & Derived<never, From>["facts"] &
            (From extends { facts: { overNoRows: infer T } } ? { overNoRows: T } : unknown);
        }
      : { type: unknown; facts: { outputs: Renamed<Unsure[], Names> } }
  : From;

export type Renamed<Columns extends readonly { type: unknown }[], Names extends readonly string[]> = {
  -readonly [Index in keyof Names]: {
    name: IsExact<Names[Index]> extends true ? Names[Index] : string;
    type: Index extends keyof Columns ? Columns[Index]["type" & keyof Columns[Index]] : unknown;
  };
};
