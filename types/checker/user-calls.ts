import type { RegisteredFunctions } from "../user.js";
import type { AggregateOf, Listed, TypesOf } from "./calls.js";
import type { CastsImplicitly } from "./coercion.js";
import type { KindOf, NullOf, Stored } from "./kinds.js";
import type { KeysNamed } from "./names.js";
import type { Derived, FirstFailure, Value } from "./values.js";

/** What the compiler knows of a user's function. */
export interface UserSpec {
  readonly kind: "scalar" | "aggregate";
  readonly params: readonly unknown[];
  readonly result: unknown;
}

/** The user's function of this name, among those passed to `sql` and then those registered, or never. */
export type UserFunction<Passed, Name extends string> = [KeysNamed<Passed, Name>] extends [never]
  ? SpecOf<RegisteredFunctions[KeysNamed<RegisteredFunctions, Name> & keyof RegisteredFunctions]>
  : SpecOf<Passed[KeysNamed<Passed, Name> & keyof Passed]>;

type SpecOf<Fn> = Fn extends { readonly "~user": infer Spec extends UserSpec }
  ? Spec
  : Fn extends (...args: infer Params) => infer Result
    ? { kind: "scalar"; params: Params; result: Result }
    : never;

export type UserCall<Name extends string, Spec extends UserSpec, Args> = Args extends readonly Value[]
  ? Pass<Spec["params"], TypesOf<Args>> extends infer Outcome
    ? Outcome extends { nulls: infer Nulls }
      ? Spec["kind"] extends "scalar"
        ? Derived<Stored<Spec["result"]> | Nulls, Args[number]>
        : AggregateOf<Name, Args, Stored<Spec["result"]>, "never">
      : Outcome & {
          fail: `'${Name}' cannot take (${Listed<TypesOf<Args>>}); it takes (${Listed<Required<Spec["params"]>>})`;
        }
    : never
  : FirstFailure<Args>;

/** A null for a parameter that admits none gives null, without a call. */
type Pass<Params extends readonly unknown[], Types, Nulls = never, Marks extends 0[] = []> = Types extends readonly [
  infer T,
  ...infer RestTypes,
]
  ? Params extends readonly []
    ? { at: Marks["length"] }
    : Takes<KindOf<T>, KindOf<Params[0]>> extends true
      ? Pass<
          Params extends readonly [unknown?, ...infer Rest] ? Rest : [],
          RestTypes,
          Nulls | (null extends Params[0] ? never : NullOf<T>),
          [...Marks, 0]
        >
      : { at: Marks["length"] }
  : Types extends readonly []
    ? [] extends Params
      ? { nulls: Nulls }
      : { at: 0 }
    : { nulls: null };

type Takes<From, To> = To extends From | "unknown" ? true : CastsImplicitly<From, To>;
