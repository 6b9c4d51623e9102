import type { NullRule, SqlFunction } from "../../types/function.js";
import type { Accumulator } from "../code/accumulator.js";
import type { Emitter } from "../code/emitter.js";
import type { Value } from "../code/value.js";
import { callColumn } from "../column/column.js";
import type { AggregateCall, Call, Expression, Frame } from "../plan/expression.js";
import type { DataType, Field } from "../runtime/data-type.js";

/** Builds checked expressions, for functions that are defined by others. */
export interface Composer {
  call(name: string, ...args: Expression[]): Expression;
  cast(expression: Expression, to: DataType): Expression;
}

export interface AggregateComposer extends Composer {
  /** The final state of an accumulator over the group's rows, with the call's DISTINCT and FILTER applied. */
  accumulate(accumulator: Accumulator, ...args: Expression[]): Expression[];
}

interface Common<Names, Signatures, Nulls> {
  /** Its SQL names, in lower case. Calls in a plan carry the first. */
  readonly names: Names;
  /** In the notation of signature.ts. */
  readonly signatures: Signatures;
  /** `propagate` for a scalar function, and `emptyGroup` for an aggregate, unless given. */
  readonly nulls?: Nulls;
  /** SQL expressions or queries, each with what Spark gives for it when cast to a string. A test runs them all. */
  readonly examples: readonly (readonly [sql: string, result: string | null])[];
  /** The result type of a signature that ends in `@rule`. It may throw a FlintsetError to refuse the arguments. */
  resultType?(args: readonly Expression[]): DataType;
  /** Adjusts or refuses the arguments before they meet the signatures. */
  prepare?(args: readonly Expression[], composer: Composer): readonly Expression[];
  /** Refuses arguments that fit a signature, once they are cast and their constants are known. */
  check?(args: readonly Expression[]): void;
  /** The signature for this many arguments, where they repeat in pairs and `signatures` only shows the pattern. */
  signatureFor?(count: number): string | undefined;
  /** How Spark names the column, given its arguments' names, where that is not `name(a, b)`. */
  columnName?(args: readonly string[], writtenName: string): string;
}

/** Give one of `emit`, `emitLazily` and `expand`. */
export interface ScalarDefinition<
  Names = readonly string[],
  Signatures = readonly string[],
  Nulls = NullRule,
> extends Common<Names, Signatures, Nulls> {
  /** Whether it gives a value for all arguments, and so may run on rows that the query would have dropped. */
  readonly neverFails?: boolean | ((call: Call) => boolean);
  /** `row`: each evaluation may differ, as with `rand`. `query`: it is fixed only while a query runs. */
  readonly varies?: "row" | "query";
  /** Whether its arguments are evaluated from last to first, which decides whether a null spares another's error. */
  evaluatesLastFirst?(call: Call): boolean;
  /** Overrides the null rule for a call, where types/ knows to do the same. */
  nullable?(args: readonly Expression[]): boolean;
  /** Writes the code, given the arguments' values. Text stands for a fixed-width result that is not null. */
  emit?(emitter: Emitter, args: readonly Value[], call: Call): Value | string;
  /** Writes the code, evaluating arguments as it needs them and handling nulls itself. */
  emitLazily?(emitter: Emitter, call: Call): Value;
  /** The same thing in terms of other functions. */
  expand?(composer: Composer, args: readonly Expression[], call: Call): Expression;
}

export interface AggregateDefinition<
  Names = readonly string[],
  Signatures = readonly string[],
  Nulls = NullRule,
> extends Common<Names, Signatures, Nulls> {
  /** The result, as an expression over the states of accumulators. */
  compose(composer: AggregateComposer, args: readonly Expression[], call: AggregateCall): Expression;
}

/** A function that makes any number of rows from one. Its signatures' results are read by types/ alone. */
export interface GeneratorDefinition<
  Names = readonly string[],
  Signatures = readonly string[],
  Nulls = NullRule,
> extends Common<Names, Signatures, Nulls> {
  /** Whether it makes one row of nulls where it would make none. */
  readonly outer?: boolean;
  /** Whether null arguments reach `emit`. Otherwise they make no rows. */
  readonly seesNulls?: boolean;
  readonly varies?: "row";
  columns(args: readonly Expression[]): Field[];
  /** Writes a loop, and calls `yieldRow` once, inside it. */
  emit(emitter: Emitter, args: readonly Value[], yieldRow: (values: readonly Value[]) => void, call: Call): void;
}

/** Where a row stands among the sorted rows. Each is code for a position, and an end is one past the last row. */
export interface WindowRow {
  readonly row: string;
  readonly partition: (side: "start" | "end") => string;
  /** The rows that tie with it. */
  readonly peers: (side: "start" | "end") => string;
  frame(): readonly [start: string, end: string];
  /** The value of an argument for the row at a position. */
  valueAt(arg: Expression, position: string): Value;
  /** Code for the `PresentRows` of an argument that is a column. */
  presentRows(arg: Expression): string;
}

/** A function of a row's place in an ordered partition. */
export interface WindowDefinition<
  Names = readonly string[],
  Signatures = readonly string[],
  Nulls = NullRule,
> extends Common<Names, Signatures, Nulls> {
  readonly varies?: never;
  /** Overrides the null rule for a call, where types/ knows to do the same. */
  nullable?(args: readonly Expression[]): boolean;
  /** The only frame that it takes, for one that reads none. Without this it takes any. */
  frame?(args: readonly Expression[]): Frame;
  /** Set for a ranking, which counts the rows ahead of a row or, if it is dense, their distinct keys. */
  readonly ranks?: "sparse" | "dense";
  /** Writes the code for one row. Rows come in order. Text stands for a fixed-width result that is not null. */
  emit(emitter: Emitter, place: WindowRow, call: Call): Value | string;
}

export type Definition =
  | (ScalarDefinition & { readonly kind: "scalar" })
  | (AggregateDefinition & { readonly kind: "aggregate" })
  | (WindowDefinition & { readonly kind: "window" })
  | (GeneratorDefinition & { readonly kind: "generator" });

const definitions = new WeakMap<object, Definition>();

/** The definition behind a builder. */
export function definitionOf(builder: unknown): Definition | undefined {
  return typeof builder === "function" ? definitions.get(builder) : undefined;
}

function define<Builder>(definition: Definition): Builder {
  const builder = (...args: unknown[]): unknown => callColumn(definition.names[0], args);
  definitions.set(builder, definition);
  return builder as Builder;
}

/** The builder of a function that is in no registry, such as a user's. */
export function anonymousBuilder(definition: Definition): (...args: unknown[]) => unknown {
  const builder = (...args: unknown[]): unknown => callColumn(definition.names[0], args, definition);
  definitions.set(builder, definition);
  return builder;
}

type Texts = readonly string[];

/** Defines a function, and returns its builder. Exporting that from a family's index makes it known to SQL. */
export function defineScalar<
  const Names extends Texts,
  const Signatures extends Texts,
  Nulls extends NullRule = "propagate",
>(
  definition: ScalarDefinition<Names, Signatures, Nulls>,
): SqlFunction<{ kind: "scalar"; name: Names[0]; names: Names[number]; signatures: Signatures; nulls: Nulls }> {
  return define({ nulls: "propagate", ...definition, kind: "scalar" });
}

export function defineAggregate<
  const Names extends Texts,
  const Signatures extends Texts,
  Nulls extends NullRule = "emptyGroup",
>(
  definition: AggregateDefinition<Names, Signatures, Nulls>,
): SqlFunction<{ kind: "aggregate"; name: Names[0]; names: Names[number]; signatures: Signatures; nulls: Nulls }> {
  return define({ nulls: "emptyGroup", ...definition, kind: "aggregate" });
}

export function defineWindow<
  const Names extends Texts,
  const Signatures extends Texts,
  Nulls extends NullRule = "never",
>(
  definition: WindowDefinition<Names, Signatures, Nulls>,
): SqlFunction<{ kind: "window"; name: Names[0]; names: Names[number]; signatures: Signatures; nulls: Nulls }> {
  return define({ nulls: "never", ...definition, kind: "window" });
}

export function defineGenerator<const Names extends Texts, const Signatures extends Texts>(
  definition: GeneratorDefinition<Names, Signatures, "never">,
): SqlFunction<{ kind: "generator"; name: Names[0]; names: Names[number]; signatures: Signatures; nulls: "never" }> {
  return define({ nulls: "never", ...definition, kind: "generator" });
}

/** Names a column as Spark does for an operator: `(a + b)`. */
export function infix(operator: string): (args: readonly string[]) => string {
  return ([left, right]) => `(${left} ${operator} ${right})`;
}
