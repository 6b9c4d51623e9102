import type { Vector } from "../../columns/vector.js";
import { fail } from "../../errors.js";

/** Orders doubles with NaN last. */
export function compareDoubles(a: number, b: number): number {
  return a < b ? -1 : a > b ? 1 : +(a !== a) - +(b !== b);
}

const SCRATCH_VALUES = 1 << 13;
const scratch = /* @__PURE__ */ new Float64Array(SCRATCH_VALUES);

/** A copy, which lasts until the next call. */
function numbersIn({ values }: Vector, start: number, end: number): Float64Array {
  const count = end - start;
  if (values instanceof BigInt64Array) return Float64Array.from(values.subarray(start, end), Number);
  const numbers = count > SCRATCH_VALUES ? new Float64Array(count) : scratch.subarray(0, count);
  numbers.set(values.subarray(start, end));
  return numbers;
}

/** For more percentiles than this, one sort beats a selection for each. */
const MOST_SELECTED = 4;

/** Moves the values below `pivot` to the front, and returns where they end. A branch here would be a coin toss. */
function partition(values: Float64Array, low: number, high: number, pivot: number): number {
  let split = low;
  for (let at = low; at < high; at++) {
    const value = values[at];
    values[at] = values[split];
    values[split] = value;
    split = (split + +(value < pivot)) | 0;
  }
  return split;
}

/** The same for the values that equal the least. */
function skipEqual(values: Float64Array, low: number, high: number, least: number): number {
  let split = low;
  for (let at = low; at < high; at++) {
    if (values[at] !== least) continue;
    values[at] = values[split];
    values[split++] = least;
  }
  return split;
}

/** Puts the value of a rank in its place, with none greater before it and none less after. None may be NaN. */
function select(values: Float64Array, rank: number): void {
  for (let low = 0, high = values.length; high - low > 1;) {
    // With a random pivot, no order of the input is slow.
    const pivot = values[low + Math.floor(Math.random() * (high - low))];
    const split = partition(values, low, high, pivot);
    if (rank < split) high = split;
    else if (split > low) low = split;
    else if ((low = skipEqual(values, low, high, pivot)) > rank) return;
  }
}

function leastFrom(values: Float64Array, start: number): number {
  let least = values[start];
  for (let at = start + 1; at < values.length; at++) if (values[at] < least) least = values[at];
  return least;
}

function hasNaN(values: Float64Array): boolean {
  for (let at = 0; at < values.length; at++) if (values[at] !== values[at]) return true;
  return false;
}

/** Gives the value at any rank. The one after the last that was selected costs less. */
function selector(values: Float64Array): (rank: number) => number {
  let placed = NaN;
  return (rank) => {
    if (rank !== placed && rank !== placed + 1) select(values, (placed = rank));
    // The two zeros compare equal, so either may have come to rest here.
    return (rank === placed ? values[rank] : leastFrom(values, rank)) + 0;
  };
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
  const sorts = fractions.length > MOST_SELECTED || hasNaN(values);
  if (sorts) values.sort();
  const valueAt = sorts ? (rank: number): number => values[rank] : selector(values);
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
