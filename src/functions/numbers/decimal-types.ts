import { type Expression, literal } from "../../plan/expression.js";
import type { DataType, DecimalType } from "../../runtime/data-type.js";
import { decimalType, isIntegral, MAX_PRECISION } from "../../schema/data-types.js";

export type Operator = "+" | "-" | "*" | "/" | "%";

/** The digits after the point that Spark keeps when a result needs more than 38 in all. */
const PROTECTED_SCALE = 6;

export function wholeDigits({ precision, scale }: DecimalType): number {
  return precision - scale;
}

/** The type that would hold every result, were precision unlimited. */
export function unboundedType(operator: Operator, left: DecimalType, right: DecimalType): DecimalType {
  const scale = Math.max(left.scale, right.scale);
  switch (operator) {
    case "+":
    case "-":
      return decimalType(Math.max(wholeDigits(left), wholeDigits(right)) + 1 + scale, scale);
    case "*":
      return decimalType(left.precision + right.precision + 1, left.scale + right.scale);
    case "/": {
      const quotientScale = Math.max(PROTECTED_SCALE, left.scale + right.precision + 1);
      return decimalType(wholeDigits(left) + right.scale + quotientScale, quotientScale);
    }
    case "%":
      return decimalType(Math.min(wholeDigits(left), wholeDigits(right)) + scale, scale);
  }
}

/** Spark's type for arithmetic on two decimals. Past 38 digits it gives up digits after the point first. */
export function arithmeticType(operator: Operator, left: DecimalType, right: DecimalType): DecimalType {
  const type = unboundedType(operator, left, right);
  if (type.precision <= MAX_PRECISION) return type;
  return decimalType(MAX_PRECISION, Math.max(MAX_PRECISION - wholeDigits(type), Math.min(type.scale, PROTECTED_SCALE)));
}

/** The type of a decimal rounded to `places`, which has one more digit before the point, as 9.9 may become 10. */
export function roundedType(type: DecimalType, places: number): DecimalType {
  const scale = Math.max(0, Math.min(type.scale, places));
  return decimalType(Math.min(Math.max(wholeDigits(type) + 1, 1 - places) + scale, MAX_PRECISION), scale);
}

/** Beside a decimal, an integer literal has only the digits that it is written with. */
export function besideType(operand: Expression, other: DataType): Expression {
  const { type } = operand;
  if (other.kind !== "decimal" || operand.kind !== "literal" || operand.value === null) return operand;
  if (!isIntegral(type) || type.kind === "byte") return operand;
  const value = BigInt(operand.value as number | bigint);
  return literal(value, decimalType(String(value).replace("-", "").length, 0));
}
