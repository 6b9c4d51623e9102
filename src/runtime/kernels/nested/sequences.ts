import type { ColumnBuilder } from "../../columns/column-builder.js";
import { fail } from "../../errors.js";
import type { TimeZone } from "../../values/zones.js";
import { addIntervalToTimestamp, addMonthsToTimestamp } from "../time/arithmetic.js";
import { checkArrayLength } from "./arrays.js";

const MICROS_PER_DAY = 86_400_000_000n;
const SHORTEST_MONTH = 28n * MICROS_PER_DAY;

/** About how many elements a sequence has, given that its step leads from its start to its stop. */
function lengthOf(distance: number, step: number): number {
  if (distance === 0) return 1;
  if (Math.sign(distance) === Math.sign(step)) return checkArrayLength(Math.floor(distance / step) + 1);
  return fail(
    "ILLEGAL_SEQUENCE_BOUNDARIES",
    `a sequence's step ${step === 0 ? "is zero" : "leads away from its stop"}`,
    "Give a positive step to count up, and a negative one to count down.",
  );
}

export function appendSequence(target: ColumnBuilder, start: number, stop: number, step: number): void {
  target.grow(lengthOf(stop - start, step));
  target.appendNumber(start);
  for (let value = start + step; step > 0 ? value <= stop : step < 0 && value >= stop; value += step) {
    target.appendNumber(value);
  }
}

export function appendBigIntSequence(target: ColumnBuilder, start: bigint, stop: bigint, step: bigint): void {
  walk(
    start,
    stop,
    step,
    (count) => start + count * step,
    (value) => target.appendBigInt(value),
  );
}

/**
 * Appends dates or timestamps. `step` is a number of months or a bigint of microseconds. Each element is reckoned from
 * the start, so that neither a short month nor a change of the clocks shifts those after it.
 */
export function appendTimeSequence(
  target: ColumnBuilder,
  start: number | bigint,
  stop: number | bigint,
  step: number | bigint,
  zone: TimeZone,
): void {
  const isDate = typeof start === "number";
  if (isDate && typeof step === "bigint" && step / MICROS_PER_DAY === 0n) {
    fail(
      "ILLEGAL_SEQUENCE_BOUNDARIES",
      "a sequence of dates has a step of less than a day",
      "Cast them to timestamps.",
    );
  }
  const [first, last] = [start, stop].map((point) => (isDate ? BigInt(point) * MICROS_PER_DAY : (point as bigint)));
  const nth = (count: bigint): bigint => {
    if (typeof step === "number") return addMonthsToTimestamp(first, Number(count) * step, zone);
    const rest = step % MICROS_PER_DAY;
    return addIntervalToTimestamp(first, count * (step - rest), 1, zone) + count * rest;
  };
  walk(first, last, typeof step === "number" ? BigInt(step) * SHORTEST_MONTH : step, nth, (micros) => {
    if (isDate) target.appendNumber(Math.floor(Number(micros / 1000n) / Number(MICROS_PER_DAY / 1000n)));
    else target.appendBigInt(micros);
  });
}

function walk(
  start: bigint,
  stop: bigint,
  stride: bigint,
  nth: (count: bigint) => bigint,
  append: (value: bigint) => void,
): void {
  lengthOf(Number(stop - start), Number(stride));
  let value = start;
  for (let count = 1n; stride > 0n ? value <= stop : value >= stop; value = nth(count++)) {
    append(value);
    if (value === stop) break;
  }
}
