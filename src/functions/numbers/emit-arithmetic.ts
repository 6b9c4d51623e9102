import type { Emitter } from "../../code/emitter.js";
import { anyOf, nonNull, type Value } from "../../code/value.js";
import type { Call, Expression } from "../../plan/expression.js";
import { layoutOf } from "../../runtime/columns/vector.js";
import type { DataType, DecimalType } from "../../runtime/data-type.js";
import { isFloating } from "../../schema/data-types.js";
import { arithmeticType, type Operator } from "./decimal-types.js";
import { aligned, checkedDecimal, emitDecimalArithmetic, mayOverflow } from "./decimals.js";
import { emitIntegerArithmetic } from "./integers.js";
import { nullWhereRejected, type Reject } from "./rejection.js";

export function decimalResultType(operator: Operator, [left, right]: readonly Expression[]): DecimalType {
  return arithmeticType(operator, left.type as DecimalType, right.type as DecimalType);
}

/** Code for a double, rounded to 32 bits when the type is FLOAT. */
export function roundedTo(type: DataType, code: string): string {
  return type.kind === "float" ? `Math.fround(${code})` : code;
}

export function zeroOf(type: DataType): string {
  return layoutOf(type) === "number" ? "0" : "0n";
}

export function isZero({ type, code, datum }: Value): string {
  return datum === undefined ? `${code} === ${zeroOf(type)}` : String(datum === 0 || datum === 0n);
}

export function isNonZeroLiteral(expression: Expression): boolean {
  return expression.kind === "literal" && expression.value !== 0 && expression.value !== 0n;
}

/** Whether an operator on numbers has a result for all operands. */
export function arithmeticNeverFails(operator: Operator, { type, args: [left, right] }: Call): boolean {
  if ((operator === "/" || operator === "%") && !isNonZeroLiteral(right)) return false;
  if (type.kind !== "decimal") return isFloating(type) || operator === "%";
  return !mayOverflow(operator, left.type as DecimalType, right.type as DecimalType, type);
}

/** An operator on two decimals, or on two numbers of the result's type. */
export function emitArithmetic(
  emitter: Emitter,
  reject: Reject,
  operator: Operator,
  args: readonly Value[],
  type: DataType,
): string {
  if (operator === "/") reject(isZero(args[1]), emitter.call("failDivision"));
  if (operator === "%") reject(isZero(args[1]), emitter.call("failRemainder"));
  return calculate(emitter, reject, operator, args, type);
}

function calculate(
  emitter: Emitter,
  reject: Reject,
  operator: Operator,
  args: readonly Value[],
  type: DataType,
): string {
  const [left, right] = args;
  if (type.kind === "decimal") return emitDecimalArithmetic(emitter, reject, operator, args, type);
  const code = `${left.code} ${operator} ${right.code}`;
  if (isFloating(type) || operator === "/") return roundedTo(type, code);
  if (operator !== "%") return emitIntegerArithmetic(emitter, reject, operator, left, right);
  return remainder(type, left.code, right.code);
}

/** As in Spark, the divisor comes first, and the dividend is not evaluated where that is null or zero. */
export function emitDivisionOrNull(emitter: Emitter, operator: "/" | "%", { args, type }: Call): Value {
  return nullWhereRejected(emitter, type, (reject) => {
    const divisor = emitter.evaluate(args[1]);
    reject(anyOf(divisor.isNull, isZero(divisor)));
    const dividend = emitter.evaluate(args[0]);
    reject(dividend.isNull);
    return calculate(emitter, reject, operator, [dividend, divisor].map(nonNull), type);
  });
}

/** Code for the remainder of two numbers that are at one scale. For integers it is never -0. */
function remainder(type: DataType, dividend: string, divisor: string): string {
  // This is exact for safe integers, and faster than % on doubles.
  if (type.kind === "long") return `${dividend} - Math.trunc(${dividend} / ${divisor}) * ${divisor}`;
  return isFloating(type) || zeroOf(type) === "0n" ? `${dividend} % ${divisor}` : `(${dividend} % ${divisor}) | 0`;
}

export function emitPositiveRemainder(
  emitter: Emitter,
  reject: Reject,
  args: readonly Value[],
  type: DataType,
): string {
  reject(isZero(args[1]), emitter.call("failRemainder"));
  const operands = type.kind === "decimal" ? aligned(args[0], args[1]) : args.map((arg) => arg.code);
  const [dividend, divisor] = operands.map((code) => emitter.const(code, "operand"));
  const rest = emitter.const(remainder(type, dividend, divisor), "remainder");
  // Spark adds the divisor and divides again. With a negative divisor that sum can wrap around, unchecked.
  const sum = `${rest} + ${divisor}`;
  const choose = (adjusted: string): string => `${rest} < ${zeroOf(type)} ? ${adjusted} : ${rest}`;
  switch (type.kind) {
    case "decimal":
      return checkedDecimal(emitter, reject, choose(`(${sum}) % ${divisor}`), type);
    case "float":
    case "double":
      return choose(`${roundedTo(type, `(${sum})`)} % ${divisor}`);
    case "bigint":
      return choose(`BigInt.asIntN(64, ${sum}) % ${divisor}`);
    case "long":
      return `${rest} < 0 && ${divisor} > 0 ? ${sum} : ${rest}`;
    default:
      return choose(remainder(type, `((${sum}) | 0)`, divisor));
  }
}
