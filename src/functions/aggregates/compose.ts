import type { DistinctFunction, FunctionSpec, NullRule, SqlFunction } from "../../../types/function.js";
import { callColumn } from "../../column/column.js";
import { type AggregateCall, type Call, type Expression, literal } from "../../plan/expression.js";
import type { DataType } from "../../runtime/data-type.js";
import { LONG } from "../../schema/data-types.js";
import { type AggregateComposer, defineScalar, definitionOf, type ScalarDefinition } from "../definition.js";
import { countAccumulator, nullCountAccumulator } from "./accumulators/count.js";

/** A function that turns the states of accumulators into a result. It has no signature, so no query can call it. */
export type Finisher = SqlFunction<{ kind: "scalar"; names: never; signatures: []; nulls: NullRule }>;

export function defineFinisher(
  name: string,
  nulls: "propagate" | "propagateOrNull",
  emit: NonNullable<ScalarDefinition["emit"]>,
): Finisher {
  return defineScalar({ names: [`<${name}>` as never], signatures: [], nulls, emit, examples: [] });
}

export function finish(
  finisher: Finisher,
  args: readonly Expression[],
  type: DataType,
  { origin }: AggregateCall,
): Call {
  const { names, nulls } = definitionOf(finisher)!;
  const nullable = nulls === "propagateOrNull" || args.some((arg) => arg.nullable);
  return { kind: "call", name: names[0], args, type, nullable, origin };
}

/**
 * How many rows have no null among `args`. Most columns that may hold nulls have few, so those are what is counted, and
 * one count of the rows serves all.
 */
export function countOf(composer: AggregateComposer, args: readonly Expression[], call: AggregateCall): Expression {
  if (call.distinct) return composer.accumulate(countAccumulator, ...args)[0];
  const [rows] = composer.accumulate(countAccumulator);
  const nullable = args.filter((arg) => arg.nullable);
  return nullable.length === 0
    ? rows
    : composer.call("-", rows, composer.accumulate(nullCountAccumulator, ...nullable)[0]);
}

/** `result`, or null for a group in which no row has a value for each of `args`. */
export function unlessEmpty(
  composer: AggregateComposer,
  args: readonly Expression[],
  call: AggregateCall,
  result: Expression,
): Expression {
  if (!call.nullable) return result;
  return composer.call("when", composer.call(">", countOf(composer, args, call), literal(0, LONG)), result);
}

/** A state that is null only for a group with no value, which a call that is not nullable never meets. */
export function heldValue(state: Expression, call: AggregateCall): Expression {
  return { ...state, nullable: call.nullable };
}

/** Names a column after its first argument alone, as Spark does where the rest are settings. */
export function withoutSettings([value]: readonly string[], name: string): string {
  return `${name}(${value})`;
}

/** A builder like that of an aggregate, for the same call with DISTINCT. */
export function distinctly<Plain extends { readonly "~spec"?: FunctionSpec }>(
  aggregate: Plain,
): DistinctFunction<Plain> {
  const [name] = definitionOf(aggregate)!.names;
  return ((...args: unknown[]) => callColumn(name, args).distinct()) as never;
}
