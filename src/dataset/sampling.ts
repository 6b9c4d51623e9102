import { applyFunction } from "../expressions/apply.js";
import { generateNode } from "../analyzer/generate.js";
import { filter } from "../analyzer/operations.js";
import type { Context, Relation } from "../analyzer/relation.js";
import { toSyntax } from "../column/column.js";
import { poissonRows } from "../functions/logic/repeat-rows.js";
import { type Call, literal } from "../plan/expression.js";
import { callSyntax } from "../plan/syntax.js";
import { BIGINT, DOUBLE } from "../schema/data-types.js";
import { invalidArgument } from "./na/inputs.js";

interface Sampling {
  readonly fraction: number;
  readonly withReplacement?: boolean;
  readonly seed?: number;
}

/** Takes `(fraction, options)`, `(fraction, seed)` or Spark's `(withReplacement, fraction, seed)`. */
export function samplingOf([first, second, third]: readonly unknown[]): Sampling {
  if (typeof first === "boolean") return { withReplacement: first, fraction: second, seed: third } as Sampling;
  return { ...(typeof second === "object" ? second : { seed: second }), fraction: first } as Sampling;
}

/** A seed that is not given is drawn once, so that every action on the sample sees the same rows. */
function seedOf(seed = Math.floor(Math.random() * 2 ** 31)): bigint {
  if (Number.isSafeInteger(seed)) return BigInt(seed);
  throw invalidArgument(`the seed is ${String(seed)}`, "Give a whole number.");
}

/** Keeps the rows whose random number falls in a range, which are those that Spark keeps from the same partitions. */
function slice(context: Context, input: Relation, seed: bigint, from: number, to: number): Relation {
  const draw = callSyntax("rand", toSyntax(seed));
  // BETWEEN draws once for both of its bounds.
  const isInRange =
    from === 0
      ? callSyntax("<", draw, toSyntax(to))
      : callSyntax("between", draw, toSyntax(from), toSyntax(justBelow(to)));
  return filter(context, input, isInRange);
}

function justBelow(bound: number): number {
  const bits = new BigInt64Array(Float64Array.of(bound).buffer);
  bits[0]--;
  return new Float64Array(bits.buffer)[0];
}

export function sample(context: Context, input: Relation, { fraction, withReplacement, seed }: Sampling): Relation {
  if (!(Number.isFinite(fraction) && fraction >= 0 && (withReplacement || fraction <= 1))) {
    throw invalidArgument(
      `the fraction to sample is ${String(fraction)}`,
      "Give a number from 0 to 1, or any from 0 up with replacement.",
    );
  }
  if (!withReplacement) return slice(context, input, seedOf(seed), 0, fraction);
  const generator = applyFunction(context, poissonRows, [
    literal(fraction, DOUBLE),
    literal(seedOf(seed), BIGINT),
  ]) as Call;
  return { ...input, plan: generateNode(input.plan, generator, undefined, false) };
}

/** Every row is in exactly one of the parts, since a query gives its rows in the same order each time. */
export function randomSplit(context: Context, input: Relation, weights: readonly number[], seed?: number): Relation[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  if (!(Number.isFinite(total) && total > 0) || weights.some((weight) => weight < 0)) {
    throw invalidArgument(
      `the weights are [${weights.join(", ")}]`,
      "Give numbers of at least 0, and one that is more.",
    );
  }
  const fixed = seedOf(seed);
  let before = 0;
  return weights.map((weight) => slice(context, input, fixed, before / total, (before += weight) / total));
}
