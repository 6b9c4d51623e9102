import type { Call } from "./checker/calls.js";
import type { Parameter, Then } from "./checker/steps.js";
import type { Accept, Fact, Failure, Sentence, Unsure } from "./checker/values.js";
import type { AnyColumn, Argument, Column, ColumnOf, NodeOf, NodesOf } from "./column.js";

/**
 * When a function's result is null.
 *
 * - `propagate`: exactly when an argument is. The function's own code never sees a null.
 * - `propagateOrNull`: when an argument is, and for some other values too, as with `try_divide`.
 *
 * Under the other rules the function's code sees nulls, and the result can be null:
 *
 * - `any`: only if some argument can be (`and`, `in`).
 * - `all`: only if every argument can be (`coalesce`, `greatest`).
 * - `first`: only if the first argument can be (`concat_ws`).
 * - `branches`: only if an argument under the result's letter can be (`if`, `nvl2`).
 * - `never` (`isnull`, `count`), or `always` (`nullif`).
 * - `emptyGroup`, for aggregates: if some argument can be, or the group can be empty (no GROUP BY, or a FILTER).
 */
export type NullRule =
  "propagate" | "propagateOrNull" | "any" | "all" | "first" | "branches" | "never" | "always" | "emptyGroup";

/** What the compiler knows of a function, inferred from its definition. */
export interface FunctionSpec {
  readonly kind: "scalar" | "aggregate" | "generator" | "window";
  /** The SQL name that its builder uses. */
  readonly name?: string;
  /** The union of its SQL names. */
  readonly names: string;
  /** In the notation of src/functions/signature.ts. */
  readonly signatures: readonly string[];
  readonly nulls: NullRule;
}

/** The builder of a function. */
export type SqlFunction<Spec extends FunctionSpec> =
  Spec["signatures"][number] extends `(${infer Before}, (${string}) => ${string}) => ${string}`
    ? Before extends `map<${string}>, ${string}` | `array<${string}>, ${string}`
      ? FoldingFunction<Spec>
      : MappingFunction<Spec>
    : PlainFunction<Spec>;

interface Defined<Spec> {
  /** For the compiler only. */
  readonly "~spec"?: Spec;
}

type NameOf<Spec extends FunctionSpec> = Spec extends { name: infer Name extends string } ? Name : Spec["names"];

/** A function of some operands is a step from the first. */
type Applied<Spec extends FunctionSpec, Nodes> = Nodes extends readonly [infer First, ...infer Others]
  ? number extends Others["length"]
    ? Call<NameOf<Spec>, Unsure[]>
    : Then<First, { call: NameOf<Spec>; args: Others }>
  : Call<NameOf<Spec>, Nodes extends readonly [] ? [] : Unsure[]>;

/** An aggregate of a string would run, but whoever wrote it meant the column of that name. */
type Outcome<Spec extends FunctionSpec, Args extends readonly unknown[]> = [Spec["kind"], Args] extends [
  "aggregate" | "window",
  readonly [infer Text extends string, ...unknown[]],
]
  ? Text extends "*"
    ? Applied<Spec, NodesOf<Args>>
    : { fail: `a string is a literal here; for the column, write col('${Text}')` }
  : Applied<Spec, NodesOf<Args>>;

/** The arguments themselves, or on failure the same number with a sentence in place of the one to blame. */
export type AcceptCall<Args extends readonly unknown[], Outcome> = [Outcome] extends [Failure]
  ? Blamed<Args extends readonly [] ? [unknown] : Args, Outcome>
  : Args;

type Blamed<Args extends readonly unknown[], Outcome> = {
  [Index in keyof Args]: Index extends (
    Outcome extends { at: infer At extends number } ? (`${At}` extends keyof Args ? `${At}` : "0") : "0"
  )
    ? Sentence<Outcome>
    : unknown;
};

/** A function of columns and literals. */
export interface PlainFunction<Spec extends FunctionSpec> extends Defined<Spec> {
  <const Args extends readonly Argument[]>(
    ...args: AcceptCall<Args, Outcome<Spec, Args>>
  ): ColumnOf<Applied<Spec, NodesOf<Args>>>;
}

/** The builder of an aggregate that takes each distinct value once, given that of the plain one. */
export interface DistinctFunction<
  Plain extends Defined<FunctionSpec>,
  Spec extends FunctionSpec = NonNullable<Plain["~spec"]>,
> {
  <const Args extends readonly Argument[]>(
    ...args: AcceptCall<Args, Outcome<Spec, Args>>
  ): ColumnOf<Then<Applied<Spec, NodesOf<Args>>, { method: "distinct"; args: [] }>>;
}

type ParameterColumn<Spec extends FunctionSpec, Before extends unknown[], Position extends number> = [
  Fact<Before[number], "free">,
] extends [never]
  ? ColumnOf<Parameter<NameOf<Spec>, Before, Position>>
  : Column<unknown, { free: [{ parameter: Position; of: NameOf<Spec>; after: Before }] }>;

type Lambda<Spec extends FunctionSpec, Before extends unknown[], Body> = (
  first: ParameterColumn<Spec, Before, 0>,
  second: ParameterColumn<Spec, Before, 1>,
) => Body;

/** The operand that a lambda stands for, or none where it is left out. */
type Optional<Body> = [Body] extends [never] ? [] : [NodeOf<Body>];

/** A function of an array or a map, and a lambda. */
export interface MappingFunction<Spec extends FunctionSpec> extends Defined<Spec> {
  <const Source extends Argument, const Body extends Argument = never>(
    source: Source,
    lambda?: Lambda<
      Spec,
      [NodeOf<Source>],
      Accept<Body, [Body] extends [never] ? never : Applied<Spec, [NodeOf<Source>, NodeOf<Body>]>>
    >,
  ): ColumnOf<Applied<Spec, [NodeOf<Source>, ...Optional<Body>]>>;
}

/** A function of two operands and a lambda, and for some a second lambda that finishes the result. */
export interface FoldingFunction<Spec extends FunctionSpec> extends Defined<Spec> {
  <
    const Source extends Argument,
    const Other extends Argument,
    const Body extends Argument,
    const Last extends AnyColumn = never,
  >(
    source: Source,
    other: Other,
    lambda: Lambda<Spec, NodesOf<[Source, Other]>, Accept<Body, Applied<Spec, NodesOf<[Source, Other, Body]>>>>,
    finish?: Lambda<Spec, NodesOf<[Source, Other, Body]>, Last>,
  ): ColumnOf<Applied<Spec, [...NodesOf<[Source, Other, Body]>, ...Optional<Last>]>>;
}
