import type { Emitter } from "../../code/emitter.js";
import { quote } from "../../code/quote.js";
import type { Value } from "../../code/value.js";
import { type DataType, typeName } from "../../runtime/data-type.js";
import { type Reject, throwing } from "./rejection.js";

const BITS: Partial<Record<DataType["kind"], number>> = { byte: 8, short: 16, int: 32 };

/** How many bits an integer type has in Spark. */
export function bitsOf(type: DataType): number {
  return BITS[type.kind] ?? 64;
}

/** Code for whether a whole number is outside a type of up to 32 bits. NaN is outside. */
export function outsideSmallInteger(number: string, type: DataType): string {
  const spare = 32 - bitsOf(type);
  return spare === 0 ? `(${number} | 0) !== ${number}` : `(${number} << ${spare}) >> ${spare} !== ${number}`;
}

export function outsideInt64(bigint: string): string {
  return `BigInt.asIntN(64, ${bigint}) !== ${bigint}`;
}

function outsideLong(number: string): string {
  return `Math.abs(${number}) > ${Number.MAX_SAFE_INTEGER}`;
}

/** Code for a template string, from text of our own in which `{}` stands for each operand in turn. */
export function describe(template: string, ...operands: string[]): string {
  let next = 0;
  return `\`${template.replaceAll("{}", () => `\${${operands[next++]}}`)}\``;
}

/** Throws unless a `long` holds the number. This is no failure in Spark, so a `try_` function throws too. */
export function checkLong(emitter: Emitter, number: string, description: string): void {
  throwing(emitter)(outsideLong(number), emitter.call("failPrecisionLoss", description));
}

/** Code for an integer of any type as a bigint. */
export function toBigInt(emitter: Emitter, { type, code, datum }: Value): string {
  if (type.kind === "bigint") return code;
  if (typeof datum === "number") return `(${datum}n)`;
  return type.kind === "long" ? emitter.call("numberToInt64", code) : `BigInt(${code} | 0)`;
}

/** The result of a calculation on integers, once it is known to fit their type. */
export function checkedInteger(
  emitter: Emitter,
  reject: Reject,
  type: DataType,
  code: string,
  description: string,
  errorCode?: string,
): string {
  const result = emitter.const(code, "result");
  if (type.kind === "long") {
    checkLong(emitter, result, description);
    return result;
  }
  const details = [description, quote(typeName(type)), ...(errorCode ? [quote(errorCode)] : [])];
  const outside = type.kind === "bigint" ? outsideInt64(result) : outsideSmallInteger(result, type);
  reject(outside, emitter.call("failOverflow", ...details));
  return type.kind === "bigint" ? result : `${result} | 0`;
}

export function emitIntegerArithmetic(
  emitter: Emitter,
  reject: Reject,
  operator: "+" | "-" | "*",
  { type, code: left }: Value,
  { code: right }: Value,
): string {
  const description = describe(`{} ${operator} {}`, left, right);
  if (type.kind !== "long" || operator !== "*") {
    const errorCode = bitsOf(type) < 32 ? "BINARY_ARITHMETIC_OVERFLOW" : undefined;
    return checkedInteger(emitter, reject, type, `${left} ${operator} ${right}`, description, errorCode);
  }
  // Adding zero turns -0 into 0.
  const product = emitter.const(`${left} * ${right} + 0`, "product");
  emitter.if(outsideLong(product), () => {
    checkedInteger(emitter, reject, { kind: "bigint" }, `BigInt(${left}) * BigInt(${right})`, description);
    emitter.line(`${emitter.call("failPrecisionLoss", description)};`);
  });
  return product;
}
