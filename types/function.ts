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
  readonly kind: "scalar" | "aggregate" | "generator";
  /** The union of its SQL names. */
  readonly names: string;
  /** In the notation of src/functions/signature.ts. */
  readonly signatures: readonly string[];
  readonly nulls: NullRule;
}

/** The builder of a function. */
export interface SqlFunction<Spec extends FunctionSpec> {
  (...args: unknown[]): unknown;
  readonly spec?: Spec;
}
