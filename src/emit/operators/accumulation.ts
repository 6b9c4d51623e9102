import type { Accumulator } from "../../code/accumulator.js";
import { anyOf, isRange, isTrue, nonNull, not, type Value } from "../../code/value.js";
import type { AggregateCall, Attribute, Expression } from "../../plan/expression.js";
import type { Typed } from "../../runtime/data-type.js";
import type { KernelEmitter } from "../kernel-emitter.js";

/** One accumulator's part in one stage of an aggregation. */
export interface Accumulation {
  readonly accumulator: Accumulator;
  readonly argTypes: readonly Typed[];
  /** Whether `inputs` are the states of an earlier stage, and not arguments. */
  readonly merges: boolean;
  readonly inputs: readonly Expression[];
  readonly filter?: Expression;
  readonly states: readonly Attribute[];
  /** The first call that asked for it, for errors. */
  readonly call: AggregateCall;
}

export function emitInput(
  kernel: KernelEmitter,
  { accumulator, merges, inputs, filter, call, states }: Accumulation,
  take: (values: Value[]) => void,
): void {
  kernel.if(filter ? isTrue(kernel.evaluate(filter)) : "true", () => {
    const values = inputs.map((input) => kernel.evaluate(input));
    // Sums and their kin raise their errors at the end, and a mark would slow their loops.
    if (call.implementation || states.some(({ type }) => isRange(type))) kernel.markSite(call);
    if (merges || accumulator.seesNulls) take(values);
    else kernel.if(not(anyOf(...values.map((value) => value.isNull))), () => take(values.map(nonNull)));
  });
}
