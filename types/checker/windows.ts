import type { KindOf, NestedKind } from "./kinds.js";
import type { Assumed, Derived, Fact, Failure, FirstFailure, Unsure, Value } from "./values.js";

/** A call that means nothing until it is given a window: a window function, or an aggregate of aggregates. */
export type Unwindowed<T, Args extends readonly Value[], Mistake extends string, IfEmpty> = {
  type: T;
  facts: { unwindowed: Mistake; ifEmpty: IfEmpty } & Derived<never, Args[number]>["facts"];
};

/** A failure for a call that is still without the window that it needs. */
export type Windowed<Outcome> = Outcome extends { facts: { unwindowed: infer Mistake extends string } }
  ? { fail: Mistake }
  : Outcome;

/** A call over a window, given its checked keys and whether its frame can be empty. */
export type Over<From, Keys, CanBeEmpty> = From extends Value
  ? [FirstFailure<Keys>] extends [infer Mistake extends Failure]
    ? [Mistake] extends [never]
      ? OverFrame<From, true extends CanBeEmpty ? null : never>
      : Mistake
    : never
  : From;

type OverFrame<From extends Value, Empty> = From extends { facts: { ifEmpty: infer Nulls } }
  ? { type: From["type"] | (Nulls & Empty); facts: Derived<never, From>["facts"] & NestedOverNoRows<From> }
  : [Fact<From, "aggregate">] extends [never]
    ? unknown extends From["type"]
      ? Unsure
      : { fail: "only an aggregate or a window function takes a window" }
    : { type: From["type"] | ("nullIfEmpty" extends Fact<From, "aggregate"> ? Empty : never); facts: Assumed<From> };

/** Aggregates of no rows may put nulls anywhere inside a nested value. */
type NestedOverNoRows<From extends Value> =
  "nullIfEmpty" extends Fact<From, "aggregate">
    ? KindOf<From["type"]> extends NestedKind
      ? { overNoRows: unknown }
      : unknown
    : unknown;
