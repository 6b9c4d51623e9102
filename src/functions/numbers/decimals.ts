// Decimal arithmetic is written inline. V8 then keeps bigints in registers for as long as they fit 64 bits, which it
// would stop doing for every query if they shared a function and one of them passed it a wider value.
import type { Emitter } from "../../code/emitter.js";
import { quote } from "../../code/quote.js";
import type { Value } from "../../code/value.js";
import { type DecimalType, typeName } from "../../runtime/data-type.js";
import { type Operator, unboundedType, wholeDigits } from "./decimal-types.js";
import { outsideInt64 } from "./integers.js";
import type { Reject } from "./rejection.js";

export type Rounding = "halfUp" | "halfEven" | "floor" | "ceiling" | "down";

const INT64_DIGITS = 18;

export function tenTo(exponent: number): string {
  return `1${"0".repeat(exponent)}n`;
}

/** Code for a bigint times a power of ten, which can be an operand. */
export function scaleUp(code: string, places: number): string {
  if (places === 0) return code;
  return /^[1-9]\d*n$/.test(code) ? `${code.slice(0, -1)}${"0".repeat(places)}n` : `(${code} * ${tenTo(places)})`;
}

/** Code for a bigint with its last `places` digits rounded away. */
export function scaleDown(emitter: Emitter, code: string, places: number, rounding: Rounding): string {
  if (places === 0) return code;
  const value = emitter.const(code, "unscaled");
  const [divisor, half, almostAll] = [tenTo(places), `5${"0".repeat(places - 1)}n`, `${"9".repeat(places)}n`];
  switch (rounding) {
    case "down":
      return `(${value} / ${divisor})`;
    case "floor":
      return `((${value} < 0n ? ${value} - ${almostAll} : ${value}) / ${divisor})`;
    case "ceiling":
      return `((${value} > 0n ? ${value} + ${almostAll} : ${value}) / ${divisor})`;
    case "halfUp":
      return `((${value} < 0n ? ${value} - ${half} : ${value} + ${half}) / ${divisor})`;
    case "halfEven": {
      const bias = emitter.const(`${half} - 1n + ((${value} / ${divisor}) & 1n)`, "bias");
      return `((${value} < 0n ? ${value} - ${bias} : ${value} + ${bias}) / ${divisor})`;
    }
  }
}

/** Code for an unscaled value at another scale, rounded half up. */
export function rescale(emitter: Emitter, code: string, from: number, to: number): string {
  return to >= from ? scaleUp(code, to - from) : scaleDown(emitter, code, from - to, "halfUp");
}

/** An unscaled value at the type's scale, once it is known to fit the type's precision. */
export function checkedDecimal(emitter: Emitter, reject: Reject, code: string, type: DecimalType): string {
  const value = emitter.const(code, "decimal");
  const limit = tenTo(type.precision);
  const outside = `${value} >= ${limit} || ${value} <= -${limit}`;
  // Comparing with a limit past 64 bits would move every value out of its register.
  reject(
    type.precision > INT64_DIGITS ? `${outsideInt64(value)} && (${outside})` : outside,
    emitter.call("failDecimalRange", value, String(type.scale), quote(typeName(type))),
  );
  return value;
}

/** Whether `to` holds every value of `from`, rounded to its scale. */
export function alwaysFits(from: DecimalType, to: DecimalType): boolean {
  return wholeDigits(to) >= wholeDigits(from) + +(to.scale < from.scale);
}

/** Code for two decimals at the greater of their scales. */
export function aligned(left: Value, right: Value): [string, string] {
  const difference = (left.type as DecimalType).scale - (right.type as DecimalType).scale;
  return [scaleUp(left.code, Math.max(0, -difference)), scaleUp(right.code, Math.max(0, difference))];
}

/** Whether the result of an operator may not fit its type, which happens only when that was cut to 38 digits. */
export function mayOverflow(operator: Operator, left: DecimalType, right: DecimalType, type: DecimalType): boolean {
  return wholeDigits(unboundedType(operator, left, right)) > wholeDigits(type);
}

/** The unscaled result, rounded half up to `type`. A divisor must be known not to be zero. */
export function emitDecimalArithmetic(
  emitter: Emitter,
  reject: Reject,
  operator: Operator,
  [left, right]: readonly Value[],
  type: DecimalType,
): string {
  const [leftType, rightType] = [left.type as DecimalType, right.type as DecimalType];
  let result: string;
  if (operator === "/") {
    const shift = type.scale + rightType.scale - leftType.scale;
    const dividend = emitter.const(scaleUp(left.code, Math.max(0, shift)), "dividend");
    const divisor = emitter.const(scaleUp(right.code, Math.max(0, -shift)), "divisor");
    const half = emitter.const(`${divisor} / 2n`, "half");
    result = `(${dividend} < 0n === ${divisor} < 0n ? ${dividend} + ${half} : ${dividend} - ${half}) / ${divisor}`;
  } else {
    const operands = operator === "*" ? [left.code, right.code] : aligned(left, right);
    const exactScale = unboundedType(operator, leftType, rightType).scale;
    result = rescale(emitter, operands.join(` ${operator} `), exactScale, type.scale);
  }
  return mayOverflow(operator, leftType, rightType, type) ? checkedDecimal(emitter, reject, result, type) : result;
}
