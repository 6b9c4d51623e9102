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

/** For more percentiles than this, one sort beats a selection for each. */
const MOST_SELECTED = 4;

/** The value at a rank, by Hoare's selection, which reorders the values. None may be NaN. */
function select(values: Float64Array, rank: number): number {
  for (let low = 0, high = values.length - 1; low < high;) {
    // With a random pivot, no order of the input is slow.
    const pivot = values[low + Math.floor(Math.random() * (high - low + 1))];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const held = values[left];
      values[left++] = values[right];
      values[right--] = held;
    }
    if (right < rank) low = left;
    if (rank < left) high = right;
  }
  // The two zeros compare equal, so either may have come to rest here.
  return values[rank] + 0;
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
  const values = numbersIn(list, start, end);
  const sorts = fractions.length > MOST_SELECTED || values.some(Number.isNaN);
  if (sorts) values.sort();
  const valueAt = (rank: number): number => (sorts ? values[rank] : select(values, rank));
  return fractions.map((fraction) => interpolate(values.length, fraction, valueAt));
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
