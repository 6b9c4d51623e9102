import type { Vector } from "../../columns/vector.js";
import { fail } from "../../errors.js";

/** Orders doubles with NaN last. */
export function compareDoubles(a: number, b: number): number {
  return a < b ? -1 : a > b ? 1 : +(a !== a) - +(b !== b);
}

function numbersIn({ values }: Vector, start: number, end: number): Float64Array {
  return values instanceof BigInt64Array
    ? Float64Array.from(values.subarray(start, end), Number)
    : new Float64Array(values.subarray(start, end));
}

function interpolate(count: number, fraction: number, valueAt: (rank: number) => number): number {
  const position = (count - 1) * fraction;
  const [lower, upper] = [Math.floor(position), Math.ceil(position)];
  const [low, high] = [valueAt(lower), valueAt(upper)];
  return lower === upper || low === high ? low : (upper - position) * low + (position - lower) * high;
}

/** The exact percentiles of a list of numbers or intervals. There are none for an empty list. */
export function percentilesOf(
  fractions: readonly number[],
  list: Vector,
  start: number,
  end: number,
): number[] | undefined {
  if (start === end) return undefined;
  const sorted = numbersIn(list, start, end).sort();
  return fractions.map((fraction) => interpolate(sorted.length, fraction, (rank) => sorted[rank]));
}

/** The same, where each value stands for as many as its weight. */
export function weightedPercentilesOf(
  fractions: readonly number[],
  list: Vector,
  start: number,
  end: number,
  weights: Vector,
  weightsStart: number,
): number[] | undefined {
  const entries = Array.from(numbersIn(list, start, end), (value, index) => ({
    value,
    weight: weights.values[weightsStart + index] as number,
    reached: 0,
  })).sort((a, b) => compareDoubles(a.value, b.value));
  let total = 0;
  for (const entry of entries) {
    if (entry.weight < 0) {
      fail(
        "NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION",
        `a frequency is ${entry.weight}`,
        "Filter out the rows whose frequency is negative.",
      );
    }
    entry.reached = total += entry.weight;
  }
  if (total === 0) return undefined;
  return fractions.map((fraction) =>
    interpolate(total, fraction, (rank) => entries.find(({ reached }) => reached > rank)!.value),
  );
}
