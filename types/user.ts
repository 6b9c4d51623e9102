import type { Then } from "./checker/steps.js";
import type { UserCall, UserSpec } from "./checker/user-calls.js";
import type { Argument, ColumnOf, NodesOf } from "./column.js";
import type { AcceptCall } from "./function.js";
import type { ColumnType, Schema } from "./schema.js";

/**
 * The registered functions that SQL strings may call. Add yours, so that the compiler knows their signatures:
 *
 *     declare module "flintset" {
 *       interface RegisteredFunctions {
 *         cube: typeof cube;
 *       }
 *     }
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- users add to it
export interface RegisteredFunctions {}

type Applied<Spec extends UserSpec, Nodes> = Nodes extends readonly [infer First, ...infer Others]
  ? Then<First, { user: Spec; args: Others }>
  : UserCall<"udf", Spec, Nodes>;

interface UserFunction<Spec extends UserSpec> {
  <const Args extends readonly Argument[]>(
    ...args: AcceptCall<Args, Applied<Spec, NodesOf<Args>>>
  ): ColumnOf<Applied<Spec, NodesOf<Args>>>;
  /** For the compiler only. */
  readonly "~user": Spec;
}

/** A TypeScript function that takes columns. Where a parameter that admits no null meets one, the result is null. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an interface keeps its name in hovers
export interface Udf<Params extends readonly unknown[], Returns> extends UserFunction<{
  kind: "scalar";
  params: Params;
  result: Returns;
}> {}

/** An aggregate that is written in TypeScript. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an interface keeps its name in hovers
export interface Udaf<Params extends readonly unknown[], Returns> extends UserFunction<{
  kind: "aggregate";
  params: Params;
  result: Returns;
}> {}

/** A type in SQL, which is then not nullable, or one made with `t` or `schema`. */
type TypeGiven = string | ColumnType | Schema<unknown>;

/** A function's SQL types, which the build step fills in from its signature where they are left out. */
export interface UdfOptions {
  /** The type of each parameter. */
  readonly params?: readonly TypeGiven[];
  /** The type of the result. */
  readonly returns?: TypeGiven;
  /** What plans, column names and errors call it. */
  readonly name?: string;
  /** False if the same arguments may give different results. */
  readonly deterministic?: boolean;
}

/** The type of `udf`. */
export interface UdfFunction {
  <Params extends readonly unknown[], Returns>(
    fn: (...args: Params) => Returns,
    options?: UdfOptions,
  ): Udf<Params, Returns>;
  /** Makes a function known to this session's SQL. To make it known to the compiler too, see `RegisteredFunctions`. */
  register<Fn extends { readonly "~user": UserSpec } | ((...args: never) => unknown)>(
    name: string,
    fn: Fn,
    options?: UdfOptions,
  ): Fn extends { readonly "~user": UserSpec }
    ? Fn
    : Fn extends (...args: infer Params) => infer Returns
      ? Udf<Params, Returns>
      : never;
}

/** The steps of an aggregate. */
export interface Aggregator<Params extends readonly unknown[], State, Returns> {
  /** The state of a group with no rows. */
  readonly zero: () => State;
  /** The state after one more row. */
  readonly reduce: (state: State, ...args: Params) => State;
  /** The state of two parts of a group together. */
  readonly merge: (left: State, right: State) => State;
  /** The result. */
  readonly finish: (state: State) => Returns;
}

/** The type of `udaf`. */
export type UdafFunction = <Params extends readonly unknown[], State, Returns>(
  aggregator: Aggregator<Params, State, Returns>,
  options?: UdfOptions & {
    /** The type of the state. */
    readonly state?: TypeGiven;
  },
) => Udaf<Params, Returns>;
