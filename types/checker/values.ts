/** An expression that has been checked: its type, which includes null where it can be null, and what else is known. */
export interface Value {
  readonly type: unknown;
  /** An intersection of the facts below, or `unknown` for none. */
  readonly facts: unknown;
}

/*
 * The facts. They appear in users' hovers and declaration files, so they are always written out, never named.
 *
 *     { column: "a" }            it is this top-level column, unchanged; "t.a" where a table was named
 *     { name: "b" }              the name that it has in a result
 *     { literal: 5 }             it is this literal; `number` or `string` for one whose value is not known
 *     { notNull: "a" | "b" }     it is true only where these columns are not null
 *     { aggregate: "nullIfEmpty" | "total" }     it holds an aggregate, and is or is not null for a group of no rows
 *     { overNoRows: T }          it is nested, and has this type where its aggregates had no rows
 *     { unwindowed: Mistake }    it is this mistake unless it is given a window
 *     { ifEmpty: null | never }  it has no window yet, and is or is not null for a frame of no rows
 *     { branches: T }            it is a `when` that has no `otherwise` yet, and its branches have this type
 *     { outputs: Output[] }      it makes these columns: it is a generator, or a star
 *     { unit: "day" | "other" }  it is an interval literal, of whole days or not
 *     { schema: R }              it is a Schema, given to `fromJson`
 *     { assumes: "a" }           its type holds only while these columns, taken with `ds.col`, cannot be null
 *     { free: Chain }            it has not met a Dataset yet: see steps.ts
 */

/** A column of a result. Its name is `string` where that is not certain. */
export interface Output {
  readonly name: string;
  readonly type: unknown;
}

/** Columns of a result that come together in an order that is not known, as those of `*` do. */
export interface Outputs {
  readonly row: unknown;
}

/** A mistake that is certain. */
export interface Failure {
  readonly fail: string;
}

/** The first failure in a list, or never. */
export type FirstFailure<List> = List extends readonly [infer Head, ...infer Rest]
  ? Head extends Failure
    ? Head
    : FirstFailure<Rest>
  : never;

export type Plain<T> = { type: T; facts: unknown };

/** What stands for anything that cannot be worked out. */
export type Unsure = { type: unknown; facts: unknown };

/** One fact about a value, or never. */
export type Fact<Of, Name extends string> = Of extends { facts: { [Key in Name]: infer Known } } ? Known : never;

/** A value that is null wherever one of its sources is. */
export type Derived<T, Sources> = {
  type: T;
  facts: Assumed<Sources> &
    ([Fact<Sources, "aggregate">] extends [never]
      ? unknown
      : { aggregate: "nullIfEmpty" extends Fact<Sources, "aggregate"> ? "nullIfEmpty" : "total" });
};

export type Assumed<Sources> = [Fact<Sources, "assumes">] extends [never]
  ? unknown
  : { assumes: Fact<Sources, "assumes"> };

/** A value's type where its aggregates may have had no rows. */
export type OverNoRows<Of extends Value> = Of extends { facts: { overNoRows: infer T } }
  ? T
  : "nullIfEmpty" extends Fact<Of, "aggregate">
    ? Of["type"] | null
    : Of["type"];

/** The name that a value has in a result, or `string`. */
export type NameOf<Of> = Of extends { facts: { name: infer Name extends string } }
  ? Name
  : Of extends { facts: { column: infer Name extends string } }
    ? Name
    : string;

/** A parameter's type: the argument itself where `Outcome` holds no failure, and otherwise a sentence. */
export type Accept<Argument, Outcome> = [Extract<Outcome, Failure>] extends [never] ? Argument : Sentence<Outcome>;

/** The same for a rest parameter, given an outcome for each argument. */
export type AcceptEach<Args extends readonly unknown[], Outcomes extends readonly unknown[]> = [
  Extract<Outcomes[number], Failure>,
] extends [never]
  ? Args
  : Sentences<Outcomes>;

type Sentences<Outcomes extends readonly unknown[]> = { [Index in keyof Outcomes]: Accept<unknown, Outcomes[Index]> };

export type Sentence<Outcome> = Outcome extends Failure ? `flintset: ${Outcome["fail"]}` : never;

/** Whether a string's type says exactly which string it is. */
export type IsExact<Text extends string> =
  Record<never, never> extends Record<Text, 0> ? false : true extends IsUnion<Text> ? false : true;

export type IsUnion<T, Whole = T> = T extends unknown ? ([Whole] extends [T] ? false : true) : never;
