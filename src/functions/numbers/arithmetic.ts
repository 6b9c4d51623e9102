import type { Emitter } from "../../code/emitter.js";
import { nonNull, type Value } from "../../code/value.js";
import type { Call } from "../../plan/expression.js";
import { defineScalar, infix, type ScalarDefinition } from "../definition.js";
import {
  emitTimeArithmetic,
  isTimeArithmetic,
  prepareTimeArithmetic,
  timeArithmeticType,
  timeDivideSignatures,
  timeMinusSignatures,
  type TimeOperator,
  timePlusSignatures,
  timeTimesSignatures,
} from "../time/arithmetic.js";
import { arithmeticNeverFails, decimalResultType, emitArithmetic, emitDivisionOrNull } from "./emit-arithmetic.js";
import { prepareDivision, prepareOperands } from "./operands.js";
import { nullWhereRejected, nullWhereThrown, throwing } from "./rejection.js";

type Behaviour = Pick<ScalarDefinition, "prepare" | "resultType" | "neverFails" | "emit" | "columnName">;

function typing(operator: TimeOperator): Behaviour {
  return {
    prepare(args, composer) {
      if (isTimeArithmetic(args)) return prepareTimeArithmetic(operator, args, composer);
      return (operator === "/" ? prepareDivision : prepareOperands)(args, composer);
    },
    resultType: (args) => (isTimeArithmetic(args) ? timeArithmeticType : decimalResultType)(operator, args),
  };
}

function strict(operator: TimeOperator): Behaviour {
  return {
    ...typing(operator),
    columnName: infix(operator),
    neverFails: (call) => !isTimeArithmetic(call.args) && arithmeticNeverFails(operator, call),
    emit: (emitter, args, call) =>
      isTimeArithmetic(args)
        ? emitTimeArithmetic(emitter, operator, args, call)
        : emitArithmetic(emitter, throwing(emitter), operator, args, call.type),
  };
}

function emitTimeOrNull(emitter: Emitter, operator: TimeOperator, call: Call): Value {
  return nullWhereRejected(emitter, call.type, (reject) => {
    const args = call.args.map((arg) => {
      const value = emitter.evaluate(arg);
      reject(value.isNull);
      return nonNull(value);
    });
    return nullWhereThrown(emitter, call.type, () => emitTimeArithmetic(emitter, operator, args, call));
  });
}

function orNull(operator: "+" | "-" | "*"): Behaviour {
  return {
    ...typing(operator),
    neverFails: (call) => call.type.kind !== "long",
    emit: (emitter, args, call) =>
      isTimeArithmetic(args)
        ? emitTimeOrNull(emitter, operator, call)
        : nullWhereRejected(emitter, call.type, (reject) => emitArithmetic(emitter, reject, operator, args, call.type)),
  };
}

const PLUS = ["(decimal, decimal) => @decimalAdd", "(N, N) => N", ...timePlusSignatures] as const;
const MINUS = ["(decimal, decimal) => @decimalAdd", "(N, N) => N", ...timeMinusSignatures] as const;
const TIMES = ["(decimal, decimal) => @decimalMultiply", "(N, N) => N", ...timeTimesSignatures] as const;
const DIVIDE = ["(decimal, decimal) => @decimalDivide", "(double, double) => double", ...timeDivideSignatures] as const;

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
  evaluatesLastFirst: (call) => !isTimeArithmetic(call.args),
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
  ...typing("/"),
  neverFails: true,
  emitLazily: (emitter, call) =>
    (isTimeArithmetic(call.args) ? emitTimeOrNull : emitDivisionOrNull)(emitter, "/", call),
  examples: [["try_divide(1, 0)", null]],
});
