import type { Emitter } from "../../code/emitter.js";
import type { Value } from "../../code/value.js";
import type { Call, Expression } from "../../plan/expression.js";
import type { DataType } from "../../runtime/data-type.js";
import { isNumeric } from "../../schema/data-types.js";
import { defineScalar, infix, type ScalarDefinition } from "../definition.js";
import { arithmeticNeverFails, decimalResultType, emitArithmetic } from "./emit-arithmetic.js";
import { prepareDivision, prepareOperands } from "./operands.js";
import { nullWhereRejected, throwing } from "./rejection.js";

type Operator = "+" | "-" | "*" | "/";
type Behaviour = Pick<ScalarDefinition, "prepare" | "resultType" | "neverFails" | "emit" | "columnName">;

function onNumbers(args: readonly { readonly type: DataType }[]): boolean {
  return args.every((arg) => isNumeric(arg.type));
}

function typing(operator: Operator): Behaviour {
  return {
    prepare: operator === "/" ? prepareDivision : prepareOperands,
    resultType: (args: readonly Expression[]) => decimalResultType(operator, args),
  };
}

function strict(operator: Operator): Behaviour {
  return {
    ...typing(operator),
    columnName: infix(operator),
    neverFails: (call) => onNumbers(call.args) && arithmeticNeverFails(operator, call),
    emit: (emitter: Emitter, args: readonly Value[], call: Call) =>
      emitArithmetic(emitter, throwing(emitter), operator, args, call.type),
  };
}

function orNull(operator: Operator): Behaviour {
  return {
    ...typing(operator),
    neverFails: (call) => onNumbers(call.args) && call.type.kind !== "long",
    emit: (emitter, args, call) =>
      nullWhereRejected(emitter, call.type, (reject) => emitArithmetic(emitter, reject, operator, args, call.type)),
  };
}

const PLUS = ["(decimal, decimal) => @decimalAdd", "(N, N) => N"] as const;
const MINUS = ["(decimal, decimal) => @decimalAdd", "(N, N) => N"] as const;
const TIMES = ["(decimal, decimal) => @decimalMultiply", "(N, N) => N"] as const;
const DIVIDE = ["(decimal, decimal) => @decimalDivide", "(double, double) => double"] as const;

/** The sum of two numbers, or a date or time moved forward. Overflow is an error. */
export const plus = defineScalar({
  names: ["+"],
  signatures: PLUS,
  ...strict("+"),
  examples: [
    ["1 + 2", "3"],
    ["0.1 + 0.2", "0.3"],
  ],
});

/** The difference of two numbers, dates or times, or a date or time moved back. Overflow is an error. */
export const minus = defineScalar({
  names: ["-"],
  signatures: MINUS,
  ...strict("-"),
  examples: [["1 - 2.5", "-1.5"]],
});

/** The product of two numbers, or of an interval and a number. Overflow is an error. */
export const times = defineScalar({
  names: ["*"],
  signatures: TIMES,
  ...strict("*"),
  examples: [["1.5 * 1.5", "2.25"]],
});

/** The quotient of two numbers: a decimal for decimals, and otherwise a double. Dividing by zero is an error. */
export const divide = defineScalar({
  names: ["/"],
  signatures: DIVIDE,
  ...strict("/"),
  examples: [
    ["3 / 2", "1.5"],
    ["2.0 / 3", "0.666667"],
  ],
});

/** The same as `+`, but null on overflow. */
export const tryAdd = defineScalar({
  names: ["try_add"],
  signatures: PLUS,
  nulls: "propagateOrNull",
  ...orNull("+"),
  examples: [["try_add(2147483647, 1)", null]],
});

/** The same as `-`, but null on overflow. */
export const trySubtract = defineScalar({
  names: ["try_subtract"],
  signatures: MINUS,
  nulls: "propagateOrNull",
  ...orNull("-"),
  examples: [["try_subtract(-2147483648, 1)", null]],
});

/** The same as `*`, but null on overflow. */
export const tryMultiply = defineScalar({
  names: ["try_multiply"],
  signatures: TIMES,
  nulls: "propagateOrNull",
  ...orNull("*"),
  examples: [["try_multiply(65536, 65536)", null]],
});

/** The same as `/`, but null on overflow or when the divisor is zero. */
export const tryDivide = defineScalar({
  names: ["try_divide"],
  signatures: DIVIDE,
  nulls: "propagateOrNull",
  ...orNull("/"),
  examples: [["try_divide(1, 0)", null]],
});
