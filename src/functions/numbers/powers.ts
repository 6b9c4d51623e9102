import { quoteData } from "../../code/quote.js";
import { anyOf, scalarValue, type Value } from "../../code/value.js";
import type { Emitter } from "../../code/emitter.js";
import { literal } from "../../plan/expression.js";
import { DOUBLE } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { ofDouble, ofTwoDoubles, upperCaseName } from "./doubles.js";

/** The base of natural logarithms. */
export const e = defineScalar({
  names: ["e"],
  signatures: ["() => double"],
  columnName: upperCaseName,
  expand: () => literal(Math.E, DOUBLE),
  examples: [["e()", "2.718281828459045"]],
});

/** The square root; NaN for a negative number. */
export const sqrt = defineScalar({
  names: ["sqrt"],
  ...ofDouble((x) => `Math.sqrt(${x})`),
  examples: [["sqrt(4)", "2.0"]],
});

/** The cube root. */
export const cbrt = defineScalar({
  names: ["cbrt"],
  ...ofDouble((x) => `Math.cbrt(${x})`),
  examples: [["cbrt(-27)", "-3.0"]],
});

/** e to a power. */
export const exp = defineScalar({
  names: ["exp"],
  ...ofDouble((x) => `Math.exp(${x})`),
  examples: [["exp(0)", "1.0"]],
});

/** e to a power, minus 1. It is accurate near zero. */
export const expm1 = defineScalar({
  names: ["expm1"],
  ...ofDouble((x) => `Math.expm1(${x})`),
  examples: [["expm1(0)", "0.0"]],
});

/** The first number to the power of the second. */
export const power = defineScalar({
  names: ["power"],
  ...ofTwoDoubles((x, y) => `Math.pow(${x}, ${y})`),
  examples: [["power(2, 10)", "1024.0"]],
});

/** The same as `power`. */
export const pow = defineScalar({
  names: ["pow"],
  signatures: ["(double, double) => double"],
  expand: ({ call }, args) => call("power", ...args),
  examples: [["pow(2, -1)", "0.5"]],
});

/** A logarithm, which is null where an argument is at or below `bound`. */
function logarithm(emitter: Emitter, code: string, args: readonly Value[], bound = 0): Value {
  const isUndefined = emitter.const(anyOf(...args.map((arg) => `${arg.code} <= ${bound}`)), "isUndefined");
  return scalarValue(DOUBLE, emitter.const(code, "logarithm"), isUndefined);
}

/** The natural logarithm; null for zero or less. */
export const ln = defineScalar({
  names: ["ln"],
  signatures: ["(double) => double"],
  nulls: "propagateOrNull",
  neverFails: true,
  emit: (emitter, [x]) => logarithm(emitter, `Math.log(${x.code})`, [x]),
  examples: [
    ["ln(1)", "0.0"],
    ["ln(0)", null],
  ],
});

/** The logarithm to base 10; null for zero or less. */
export const log10 = defineScalar({
  names: ["log10"],
  signatures: ["(double) => double"],
  nulls: "propagateOrNull",
  neverFails: true,
  columnName: upperCaseName,
  emit: (emitter, [x]) => logarithm(emitter, `Math.log10(${x.code})`, [x]),
  examples: [["log10(1000)", "3.0"]],
});

/** The logarithm to base 2; null for zero or less. */
export const log2 = defineScalar({
  names: ["log2"],
  signatures: ["(double) => double"],
  nulls: "propagateOrNull",
  neverFails: true,
  columnName: upperCaseName,
  emit: (emitter, [x]) => logarithm(emitter, `Math.log(${x.code}) / Math.LN2`, [x]),
  examples: [["log2(8)", "3.0"]],
});

/** The natural logarithm of 1 plus a number; null for -1 or less. It is accurate near zero. */
export const log1p = defineScalar({
  names: ["log1p"],
  signatures: ["(double) => double"],
  nulls: "propagateOrNull",
  neverFails: true,
  columnName: upperCaseName,
  emit: (emitter, [x]) => logarithm(emitter, `Math.log1p(${x.code})`, [x], -1),
  examples: [["log1p(0)", "0.0"]],
});

/** `log(x)` is the natural logarithm, and `log(base, x)` that to another base. It is null for zero or less. */
export const log = defineScalar({
  names: ["log"],
  signatures: ["(double, double?) => double"],
  nulls: "propagateOrNull",
  neverFails: true,
  columnName: (args, name) => upperCaseName(args.length === 1 ? ["E()", ...args] : args, name),
  emit: (emitter, args) =>
    logarithm(
      emitter,
      args
        .map((arg) => `Math.log(${arg.code})`)
        .reverse()
        .join(" / "),
      args,
    ),
  examples: [["log(10, 100)", "2.0"]],
});

/** The product of the whole numbers up to one from 0 to 20, and null for any other. */
export const factorial = defineScalar({
  names: ["factorial"],
  signatures: ["(int) => bigint"],
  nulls: "propagateOrNull",
  neverFails: true,
  emit(emitter, [{ code }], call) {
    const factorials = [1n];
    for (let count = 1n; count <= 20n; count++) factorials.push(count * factorials[factorials.length - 1]);
    const table = emitter.constant(quoteData(factorials), "factorials");
    return scalarValue(call.type, emitter.const(`${table}[${code}] ?? 0n`), emitter.const(`${code} >>> 0 > 20`));
  },
  examples: [["factorial(5)", "120"]],
});
