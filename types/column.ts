import type { Literal, LiteralValue } from "./checker/literals.js";
import type { Step, Then } from "./checker/steps.js";
import type { Accept, AcceptEach, Failure, Unsure, Value } from "./checker/values.js";
import type { ColumnType, Schema } from "./schema.js";
import type { OverMethod } from "./window.js";

/**
 * An expression whose values have the type `T`. `Facts` is what else the compiler knows of it, such as its name; leave
 * it out when you write the type. A column from `col` or `expr` is `unknown` until it meets a Dataset.
 */
export interface Column<out T = unknown, out Facts = unknown> extends ColumnMethods {
  /** For the compiler only. */
  readonly "~node": { type: T; facts: Facts };
}

/** Matches a column by its marker alone, which costs the compiler far less than comparing its methods. */
export interface AnyColumn<out Node = Value> {
  readonly "~node": Node;
}

/** What a method or function takes: a column, or a JavaScript value as a literal. */
export type Argument = AnyColumn | Literal;

export type NodeOf<Given> = [Given] extends [AnyColumn]
  ? Given["~node"]
  : [Extract<Given, AnyColumn>] extends [never]
    ? LiteralValue<Given>
    : { type: unknown; facts: unknown };
export type NodesOf<Args extends readonly unknown[]> = { -readonly [Index in keyof Args]: NodeOf<Args[Index]> };

/** After a failure, which has been reported, a column fits anywhere. */
export type ColumnOf<Outcome> = [Outcome] extends [Value] ? Column<Outcome["type"], Outcome["facts"]> : Column;

// No method's type mentions T. Each infers it from `this`, so that columns are cheap to make and to compare.

/** A method with no operand. */
type Unary<Next extends Step> = <Self>(this: Accept<AnyColumn<Self>, Then<Self, Next>>) => ColumnOf<Then<Self, Next>>;

type Test<Name> = Unary<{ call: Name; args: [] }>;
type Sort = Unary<{ method: "sort"; args: [] }>;

/** A method with one operand. `Operation` is its step, without the operands. */
type Binary<Operation> = <Self, const Other extends Argument>(
  this: AnyColumn<Self>,
  other: Accept<Other, With<Self, Operation, [NodeOf<Other>]>>,
) => ColumnOf<With<Self, Operation, [NodeOf<Other>]>>;

type Operator<Name> = Binary<{ call: Name }>;

type Ternary<Operation> = <Self, const First extends Argument, const Second extends Argument>(
  this: AnyColumn<Self>,
  first: Accept<First, FailureAt<With<Self, Operation, [NodeOf<First>, NodeOf<Second>]>, Operation, true>>,
  second: Accept<Second, FailureAt<With<Self, Operation, [NodeOf<First>, NodeOf<Second>]>, Operation, false>>,
) => ColumnOf<With<Self, Operation, [NodeOf<First>, NodeOf<Second>]>>;

/** A call counts the column itself among its operands, and a case does not. */
type FailureAt<Outcome, Operation, IsFirst> = (
  Outcome extends { at: Operation extends { call: string } ? 2 : 1 } ? false : true
) extends IsFirst
  ? Outcome
  : never;

type With<Self, Operation, Args extends readonly unknown[]> = Then<Self, Operation & { args: Args }>;

type Among<Self, Items extends readonly unknown[]> = With<
  Self,
  { call: "in" },
  Items extends readonly [readonly (infer Item)[]]
    ? [NodeOf<Item>]
    : number extends Items["length"]
      ? [NodeOf<Items[number]>]
      : NodesOf<Items>
>;

type Casting<Nulls> = <Self, const To extends string | ColumnType | Schema<unknown>>(
  this: AnyColumn<Self>,
  to: Accept<To, Extract<Converted<Unsure, To, Nulls>, Failure>>,
) => ColumnOf<Converted<Self, To, Nulls>>;

type Converted<Self, To, Nulls> = Then<
  Self,
  {
    cast: To extends string ? To : To extends ColumnType<infer T> ? [T] : To extends Schema<infer R> ? [R] : never;
    orNull: Nulls;
    args: [];
  }
>;

type Naming = <Self, const Names extends readonly [string, ...string[]]>(
  this: AnyColumn<Self>,
  ...names: AcceptEach<Names, [Then<Self, { alias: Names; args: [] }>, ...never[]]>
) => ColumnOf<Then<Self, { alias: Names; args: [] }>>;

interface ColumnMethods {
  /** Whether this equals another value. It is null where either is. */
  readonly eq: Operator<"=">;
  /** The same as `eq`. */
  readonly equalTo: Operator<"=">;
  /** Whether this differs from another value. It is null where either is. */
  readonly notEqual: Operator<"=">;
  /** Whether this equals another value, or both are null. */
  readonly eqNullSafe: Operator<"<=>">;
  /** Whether this is less than another value. */
  readonly lt: Operator<"<">;
  /** Whether this is at most another value. */
  readonly leq: Operator<"<=">;
  /** Whether this is greater than another value. */
  readonly gt: Operator<">">;
  /** Whether this is at least another value. */
  readonly geq: Operator<">=">;
  /** Whether this lies between two values, both included. */
  readonly between: Ternary<{ call: "between" }>;
  /** Whether this equals one of the items, which may also be given as one array. */
  isin<Self, const Items extends readonly Argument[]>(
    this: AnyColumn<Self>,
    ...items: AcceptEach<Items, [Among<Self, Items>, ...never[]]>
  ): ColumnOf<Among<Self, Items>>;

  /** True when both are true, false when either is false, and otherwise null. */
  readonly and: Operator<"and">;
  /** True when either is true, false when both are false, and otherwise null. */
  readonly or: Operator<"or">;
  /** The opposite of this boolean. */
  readonly not: Test<"not">;
  /** Whether this is null. */
  readonly isNull: Test<"isnull">;
  /** Whether this is not null. A filter on it makes the column non-nullable. */
  readonly isNotNull: Test<"isnotnull">;
  /** Whether this is NaN. */
  readonly isNaN: Test<"isnan">;

  /** The sum. Overflow is an error. */
  readonly plus: Operator<"+">;
  /** The difference. Overflow is an error. */
  readonly minus: Operator<"-">;
  /** The product. Overflow is an error. */
  readonly times: Operator<"*">;
  /** The same as `times`. */
  readonly multiply: Operator<"*">;
  /** The quotient, with its fraction. Division by zero is an error. */
  readonly divide: Operator<"/">;
  /** The remainder, which has the sign of this value. */
  readonly mod: Operator<"%">;
  /** The bits that both integers have. */
  readonly bitwiseAND: Operator<"&">;
  /** The bits that either integer has. */
  readonly bitwiseOR: Operator<"|">;
  /** The bits that exactly one of the integers has. */
  readonly bitwiseXOR: Operator<"^">;

  /** Whether this string holds another. */
  readonly contains: Operator<"contains">;
  /** Whether this string starts with another. */
  readonly startsWith: Operator<"startswith">;
  /** Whether this string ends with another. */
  readonly endsWith: Operator<"endswith">;
  /** Whether this string matches a SQL pattern, in which `%` is any text and `_` any character. */
  readonly like: Operator<"like">;
  /** The same as `like`, ignoring case. */
  readonly ilike: Operator<"ilike">;
  /** Whether a regular expression, in Java's syntax, matches somewhere in this string. */
  readonly rlike: Operator<"rlike">;
  /** The part of this string at a position, counted from 1, and of a length. */
  readonly substr: Ternary<{ call: "substring" }>;

  /** A field of this struct, or that field of each struct in this array. */
  readonly getField: Binary<{ method: "item" }>;
  /** An element of this array, counted from 0, or the value under a key of this map. */
  readonly getItem: Binary<{ method: "item" }>;

  /** Adds a condition and its value to a `when`. */
  readonly when: Ternary<{ method: "case" }>;
  /** Ends a `when` with the value for rows that meet none of its conditions. */
  readonly otherwise: Binary<{ method: "case" }>;

  /** Converts to a type, given in SQL or with `t`. A value that does not convert is an error. */
  readonly cast: Casting<never>;
  /** Converts to a type, giving null for a value that does not convert. */
  readonly tryCast: Casting<null>;

  /** Names this column, or each column of a generator. */
  readonly alias: Naming;
  /** The same as `alias`. */
  readonly as: Naming;

  /** Sorts upwards, with nulls first. */
  readonly asc: Sort;
  /** Sorts downwards, with nulls last. */
  readonly desc: Sort;
  /** Sorts upwards, with nulls first. */
  readonly ascNullsFirst: Sort;
  /** Sorts upwards, with nulls last. */
  readonly ascNullsLast: Sort;
  /** Sorts downwards, with nulls first. */
  readonly descNullsFirst: Sort;
  /** Sorts downwards, with nulls last. */
  readonly descNullsLast: Sort;

  /** Makes this aggregate take each distinct value once. */
  readonly distinct: Unary<{ method: "distinct"; args: [] }>;
  /** Makes this aggregate take only the rows that meet a condition. */
  readonly filter: Binary<{ method: "filter" }>;
  /** Computes this aggregate or window function for each row, over a window. With none, it is over all rows. */
  readonly over: OverMethod;
}
