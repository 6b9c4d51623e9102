import { fail } from "../../errors.js";
import { showText } from "../../values/show-text.js";
import { decimalText, textToDecimal } from "./from-text.js";

const USE_TRY_CAST = "use try_cast to get null instead.";

// In each of these, `type` is the SQL name of the cast's target.

export function failCastOverflow(value: string, type: string): never {
  return fail("CAST_OVERFLOW", `${value} does not fit ${type}`, `Cast it to a wider type, or ${USE_TRY_CAST}`);
}

export function failCastText(bytes: Uint8Array, start: number, end: number, type: string): never {
  const problem = `the string ${showText(bytes, start, end)} cannot be cast to ${type}`;
  return fail("CAST_INVALID_INPUT", problem, `Correct the value, or ${USE_TRY_CAST}`);
}

export function failCastDecimalText(bytes: Uint8Array, start: number, end: number, type: string): never {
  const isNumber = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(decimalText(bytes, start, end));
  if (!isNumber) return failCastText(bytes, start, end, type);
  const fitsSomeDecimal = textToDecimal(bytes, start, end, 38, 0) !== undefined;
  return fail(
    fitsSomeDecimal ? "NUMERIC_VALUE_OUT_OF_RANGE" : "NUMERIC_OUT_OF_SUPPORTED_RANGE",
    `the string ${showText(bytes, start, end)} does not fit ${type}`,
    `Cast it to a wider type, or ${USE_TRY_CAST}`,
  );
}

export function failCastNotFinite(value: number, type: string): never {
  return fail(
    "NOT_NULL_ASSERT_VIOLATION",
    `${value} has no value as ${type}, and the result is not nullable`,
    `Filter out NaN and infinities, or ${USE_TRY_CAST}`,
  );
}
