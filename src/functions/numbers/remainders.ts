import type { DataType } from "../../runtime/data-type.js";
import { BIGINT, isFloating, LONG } from "../../schema/data-types.js";
import { defineScalar, infix } from "../definition.js";
import { isInterval } from "../time/support.js";
import { aligned } from "./decimals.js";
import {
  arithmeticNeverFails,
  decimalResultType,
  emitArithmetic,
  emitDivisionOrNull,
  emitPositiveRemainder,
  isNonZeroLiteral,
  isZero,
} from "./emit-arithmetic.js";
import { checkedInteger, describe } from "./integers.js";
import { prepareOperands, refuseOnlyStrings, wrongOperands } from "./operands.js";
import { throwing } from "./rejection.js";

const SIGNATURES = ["(decimal, decimal) => @decimalRemainder", "(N, N) => N"] as const;

/** The remainder of a division, which has the sign of the dividend. Dividing by zero is an error. */
export const mod = defineScalar({
  names: ["%", "mod"],
  signatures: SIGNATURES,
  prepare: prepareOperands,
  resultType: (args) => decimalResultType("%", args),
  evaluatesLastFirst: () => true,
  neverFails: (call) => arithmeticNeverFails("%", call),
  columnName: (args, name) => (name === "%" ? infix("%")(args) : `${name}(${args.join(", ")})`),
  emit: (emitter, args, call) => emitArithmetic(emitter, throwing(emitter), "%", args, call.type),
  examples: [
    ["-7 % 3", "-1"],
    ["mod(2, 1.8)", "0.2"],
  ],
});

/** The same as `%`, but null when the divisor is zero. */
export const tryMod = defineScalar({
  names: ["try_mod"],
  signatures: SIGNATURES,
  nulls: "propagateOrNull",
  prepare: prepareOperands,
  resultType: (args) => decimalResultType("%", args),
  neverFails: true,
  emitLazily: (emitter, call) => emitDivisionOrNull(emitter, "%", call),
  examples: [["try_mod(3, 0)", null]],
});

/** The remainder of a division, which is not negative when the divisor is positive. */
export const pmod = defineScalar({
  names: ["pmod"],
  signatures: SIGNATURES,
  prepare: prepareOperands,
  resultType: (args) => decimalResultType("%", args),
  evaluatesLastFirst: () => true,
  neverFails: (call) => call.type.kind !== "decimal" && isNonZeroLiteral(call.args[1]),
  emit: (emitter, args, call) => emitPositiveRemainder(emitter, throwing(emitter), args, call.type),
  examples: [["pmod(-7, 3)", "2"]],
});

function isInt64({ kind }: DataType): boolean {
  return kind === "bigint" || kind === "day_time_interval";
}

/** The quotient of two integers, decimals or intervals, without its fraction. Dividing by zero is an error. */
export const div = defineScalar({
  names: ["div"],
  signatures: [
    "(decimal, decimal) => bigint",
    "(I, I) => @quotient",
    "(year_month_interval, year_month_interval) => long",
    "(day_time_interval, day_time_interval) => bigint",
  ],
  prepare(args, { cast }) {
    refuseOnlyStrings(args);
    if (args.some((arg) => isFloating(arg.type))) throw wrongOperands(args, "Use / and then floor, or cast first.");
    const typed = args.find((arg) => arg.type.kind === "decimal" || isInterval(arg.type));
    return args.map((arg) => (arg.type.kind === "null" ? cast(arg, typed?.type ?? LONG) : arg));
  },
  resultType: ([left]) => (left.type.kind === "bigint" ? BIGINT : LONG),
  neverFails: ({ args: [left, right] }) => !isInt64(left.type) && isNonZeroLiteral(right),
  evaluatesLastFirst: () => true,
  columnName: infix("div"),
  emit(emitter, [left, right]) {
    const reject = throwing(emitter);
    reject(isZero(right), emitter.call("failDivision"));
    // Spark keeps the low 64 bits of a decimal quotient.
    if (left.type.kind === "decimal") return `BigInt.asIntN(64, ${aligned(left, right).join(" / ")})`;
    const quotient = `${left.code} / ${right.code}`;
    // Between safe integers, a quotient that is not whole is too far from a whole number to be rounded to one.
    if (!isInt64(left.type)) return `Math.trunc(${quotient}) + 0`;
    return checkedInteger(emitter, reject, BIGINT, quotient, describe("{} div {}", left.code, right.code));
  },
  examples: [["-7 div 2", "-3"]],
});
