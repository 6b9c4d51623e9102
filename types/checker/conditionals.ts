import type { Call } from "./calls.js";
import type { Fact, Failure, Plain, Value } from "./values.js";

/** CASE, given conditions and values by turns and then perhaps a last value. Each pair is checked as an `if`. */
export type Case<Args, Before = never> = Args extends readonly [infer Condition, infer Branch, ...infer Rest]
  ? Case<Rest, AddBranch<[Before] extends [never] ? Branch : Before, Condition, Branch>>
  : Args extends readonly [infer Otherwise]
    ? AddBranch<Before, Plain<boolean>, Otherwise>
    : Before extends Value
      ? { type: Before["type"] | null; facts: Before["facts"] & { branches: Before["type"] } }
      : Before;

type AddBranch<Before, Condition, Branch> =
  Call<"if", [Condition, Before, Branch]> extends infer Outcome
    ? Outcome extends { fail: `'if' cannot take (${infer Test}, ${infer Left}, ${infer Right})${string}`; at: infer At }
      ? At extends 0
        ? { fail: `a condition must be boolean, not ${Test}`; at: 0 }
        : { fail: `the branches of 'when' cannot be both ${Left} and ${Right}`; at: 1 }
      : Outcome
    : never;

/** `.when(...)` or `.otherwise(...)` on a value. */
export type ContinueCase<Open, Args> = Open extends Failure
  ? Open
  : Open extends { facts: { branches: infer T } }
    ? Case<
        Args,
        { type: T; facts: [Fact<Open, "aggregate">] extends [never] ? unknown : { aggregate: Fact<Open, "aggregate"> } }
      >
    : { fail: "this must follow when(...), before any otherwise(...)" };
