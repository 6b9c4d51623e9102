import type { Emitter } from "../../code/emitter.js";
import type { Value } from "../../code/value.js";
import type { Call } from "../../plan/expression.js";
import { isFloating } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { checkInterval, timeNegateSignatures } from "../time/arithmetic.js";
import { isInterval } from "../time/support.js";
import { zeroOf } from "./emit-arithmetic.js";
import { checkedInteger, describe } from "./integers.js";
import { prepareNumber } from "./operands.js";
import { throwing } from "./rejection.js";

const SIGNATURES = ["(N) => N", ...timeNegateSignatures] as const;

/** Whether the negative of every value fits the type. */
function isSymmetric({ type }: Pick<Call, "type">): boolean {
  return isFloating(type) || type.kind === "decimal" || type.kind === "long";
}

function negated({ type, code }: Value): string {
  return type.kind === "long" ? `0 - ${code}` : `-${code}`;
}

/** `code` is the value or its negative, which overflows for the least integer. */
function checkedSign(emitter: Emitter, value: Value, code: string, template: string): string {
  if (isSymmetric(value)) return code;
  if (isInterval(value.type)) return checkInterval(emitter, value.type, code, "WITHOUT_SUGGESTION");
  return checkedInteger(emitter, throwing(emitter), value.type, code, describe(template, value.code));
}

/** A number or interval with the opposite sign. */
export const negative = defineScalar({
  names: ["negative", "unary -"],
  signatures: SIGNATURES,
  prepare: prepareNumber,
  resultType: ([value]) => value.type,
  neverFails: isSymmetric,
  columnName: ([value], name) => (name === "unary -" ? `(- ${value})` : `${name}(${value})`),
  emit: (emitter, [value]) => checkedSign(emitter, value, negated(value), "-({})"),
  examples: [["negative(1.5)", "-1.5"]],
});

/** A number or interval as it is. */
export const positive = defineScalar({
  names: ["positive"],
  signatures: SIGNATURES,
  prepare: prepareNumber,
  resultType: ([value]) => value.type,
  columnName: ([value]) => `(+ ${value})`,
  expand: (_, [value]) => value,
  examples: [["positive(-1)", "-1"]],
});

/** A number or interval without its sign. */
export const abs = defineScalar({
  names: ["abs"],
  signatures: SIGNATURES,
  prepare: prepareNumber,
  resultType: ([value]) => value.type,
  neverFails: isSymmetric,
  emit(emitter, [value]) {
    const { code, type } = value;
    const isBigInt = zeroOf(type) === "0n";
    return checkedSign(emitter, value, isBigInt ? `${code} < 0n ? -${code} : ${code}` : `Math.abs(${code})`, "abs({})");
  },
  examples: [["abs(-1.5)", "1.5"]],
});

/** -1.0, 0.0 or 1.0, as a number or interval is negative, zero or positive. */
export const signum = defineScalar({
  names: ["signum"],
  signatures: ["(double) => double", "(year_month_interval) => double", "(day_time_interval) => double"],
  neverFails: true,
  columnName: ([value]) => `SIGNUM(${value})`,
  emit: (_, [{ type, code }]) =>
    type.kind === "day_time_interval" ? `(${code} > 0n) - (${code} < 0n)` : `Math.sign(${code})`,
  examples: [["signum(-40)", "-1.0"]],
});

/** The same as `signum`. */
export const sign = defineScalar({
  names: ["sign"],
  signatures: ["(double) => double", "(year_month_interval) => double", "(day_time_interval) => double"],
  expand: ({ call }, [value]) => call("signum", value),
  examples: [["sign(40)", "1.0"]],
});
