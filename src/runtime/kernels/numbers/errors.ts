import { fail } from "../../errors.js";
import { formatDecimal } from "../../values/decimals.js";

/** `calculation` shows the operands, and `type` is the SQL name of the type that cannot hold the result. */
export function failOverflow(calculation: string, type: string, code = "ARITHMETIC_OVERFLOW"): never {
  const wider = type === "bigint" ? "a decimal" : "a wider type";
  return fail(
    code,
    `${calculation} overflows ${type}`,
    `Cast an operand to ${wider}, or use a function such as try_add to get null instead.`,
  );
}

export function failDivision(): never {
  return fail("DIVIDE_BY_ZERO", "division by zero", "Use try_divide to get null instead.");
}

export function failRemainder(): never {
  return fail("REMAINDER_BY_ZERO", "the remainder of a division by zero", "Use try_mod to get null instead.");
}

export function failPrecisionLoss(calculation: string): never {
  return fail(
    "LONG_PRECISION_LOSS",
    `${calculation} is past ±2^53, where a Long, which is a JavaScript number, stops being exact`,
    'Use bigint, which has all 64 bits: declare the column as bigint, or cast("bigint") first.',
  );
}

/** `type` is the SQL name of the decimal type that cannot hold the value. */
export function failDecimalRange(unscaled: bigint, scale: number, type: string): never {
  return fail(
    "NUMERIC_VALUE_OUT_OF_RANGE",
    `${formatDecimal(unscaled, scale)} does not fit ${type}`,
    "Use a decimal with more digits before the point, or try_cast and its kin to get null instead.",
  );
}
