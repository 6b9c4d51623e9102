import { type DataType, typeName } from "../../data-type.js";
import { fail } from "../../errors.js";

/** A sum of whole numbers is NaN when it has passed ±2^53. */
export function checkWholeSum(sum: number): number {
  if (sum === sum) return sum;
  return fail(
    "LONG_PRECISION_LOSS",
    "a sum passed ±2^53, beyond which a JavaScript number is not exact",
    'Sum the column as a bigint, with cast("bigint").',
  );
}

export function withCarry(low: bigint, carry: bigint): bigint {
  return carry === 0n ? low : (carry << 64n) + low;
}

/** Rounds halves away from zero. */
export function exactMean(total: bigint, count: number): bigint {
  const divisor = BigInt(count);
  return (2n * total + (total < 0n ? -divisor : divisor)) / (2n * divisor);
}

export function failSumOverflow(type: DataType): never {
  return fail(
    "from" in type ? "INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION" : "ARITHMETIC_OVERFLOW",
    `a sum does not fit in ${typeName(type)}`,
    "Use try_sum or try_avg to get null instead, or cast the values to a wider type.",
  );
}

export function failMeanOverflow(type: DataType): never {
  return fail(
    "NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION",
    `a mean does not fit in ${typeName(type)}`,
    "Use try_avg to get null instead, or cast the values to double.",
  );
}
