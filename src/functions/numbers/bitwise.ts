import type { Emitter } from "../../code/emitter.js";
import type { Value } from "../../code/value.js";
import type { Expression } from "../../plan/expression.js";
import { BIGINT, INT, isIntegral, isNumeric } from "../../schema/data-types.js";
import { defineScalar, infix, type ScalarDefinition } from "../definition.js";
import { bitsOf, checkLong, describe, toBigInt } from "./integers.js";
import { isUntyped, prepareInteger, refuseOnlyStrings, wrongOperands } from "./operands.js";
import { throwing } from "./rejection.js";

type Behaviour = Pick<ScalarDefinition, "prepare" | "resultType" | "neverFails" | "emit" | "columnName">;

/** Code for the low and the high 32 bits of an integer that is held as a number. */
function halvesOf(code: string): [string, string] {
  return [code, `Math.floor(${code} / 2 ** 32)`];
}

function bitwise(operator: "&" | "|" | "^"): Behaviour {
  return {
    prepare(args, composer) {
      refuseOnlyStrings(args);
      if (!args.every((arg) => isUntyped(arg) || isIntegral(arg.type)))
        throw wrongOperands(args, "Cast them to integers.");
      return args.every(isUntyped) ? prepareInteger(args, composer) : args;
    },
    // Two safe integers can give -2^53, which is not one.
    neverFails: (call) => call.type.kind !== "long" || operator === "|",
    columnName: infix(operator),
    emit(emitter, [{ type, code: left }, { code: right }]) {
      if (type.kind !== "long") return `${left} ${operator} ${right}`;
      const [low, high] = halvesOf(left).map((half, index) => `(${half} ${operator} ${halvesOf(right)[index]})`);
      const result = emitter.const(`${high} * 2 ** 32 + (${low} >>> 0)`, "bits");
      checkLong(emitter, result, describe(`{} ${operator} {}`, left, right));
      return result;
    },
  };
}

/** The bits that are set in both integers. */
export const bitwiseAnd = defineScalar({
  names: ["&"],
  signatures: ["(I, I) => I"],
  ...bitwise("&"),
  examples: [["3 & 5", "1"]],
});

/** The bits that are set in either integer. */
export const bitwiseOr = defineScalar({
  names: ["|"],
  signatures: ["(I, I) => I"],
  ...bitwise("|"),
  examples: [["3 | 5", "7"]],
});

/** The bits that are set in just one of two integers. */
export const bitwiseXor = defineScalar({
  names: ["^"],
  signatures: ["(I, I) => I"],
  ...bitwise("^"),
  examples: [["3 ^ 5", "6"]],
});

/** An integer with every bit flipped. */
export const bitwiseNot = defineScalar({
  names: ["~"],
  signatures: ["(I) => I"],
  prepare: prepareInteger,
  neverFails: (call) => call.type.kind !== "long",
  columnName: ([value]) => `~${value}`,
  emit(emitter, [{ type, code }]) {
    if (type.kind !== "long") return `~${code}`;
    const result = emitter.const(`-1 - ${code}`, "bits");
    checkLong(emitter, result, describe("~{}", code));
    return result;
  },
  examples: [["~0", "-1"]],
});

function shift(operator: "<<" | ">>" | ">>>"): Behaviour {
  const isWide = ({ type }: Expression): boolean => type.kind === "long" || type.kind === "bigint";
  return {
    prepare: (args, { cast }) =>
      args.map((arg, at) =>
        at === 0 && !isWide(arg) && (isUntyped(arg) || isNumeric(arg.type)) ? cast(arg, INT) : arg,
      ),
    resultType: ([value]) => (isWide(value) ? BIGINT : INT),
    neverFails: true,
    columnName: (args, name) => (name === operator ? infix(operator)(args) : `${name}(${args.join(", ")})`),
    emit(emitter, [value, count]) {
      if (value.type.kind === "int") return `(${value.code} ${operator} ${count.code}) | 0`;
      const bits = toBigInt(emitter, value);
      const places = typeof count.datum === "number" ? `${count.datum & 63}n` : `BigInt(${count.code} & 63)`;
      const shifted = operator === ">>>" ? `BigInt.asUintN(64, ${bits}) >> ${places}` : `${bits} ${operator} ${places}`;
      return `BigInt.asIntN(64, ${shifted})`;
    },
  };
}

/** An integer's bits moved left, losing those that pass its 32 or 64. The count is taken modulo that width. */
export const shiftleft = defineScalar({
  names: ["shiftleft", "<<"],
  signatures: ["(N, int) => @shift"],
  ...shift("<<"),
  examples: [["shiftleft(3, 2)", "12"]],
});

/** An integer's bits moved right, keeping its sign. */
export const shiftright = defineScalar({
  names: ["shiftright", ">>"],
  signatures: ["(N, int) => @shift"],
  ...shift(">>"),
  examples: [["shiftright(-8, 1)", "-4"]],
});

/** An integer's bits moved right, with zeros coming in. */
export const shiftrightunsigned = defineScalar({
  names: ["shiftrightunsigned", ">>>"],
  signatures: ["(N, int) => @shift"],
  ...shift(">>>"),
  examples: [["shiftrightunsigned(-1, 28)", "15"]],
});

/** Code for the low and the high 32 bits of any integer, widened to 64. */
function wordsOf(emitter: Emitter, { type, code }: Value): string[] {
  if (type.kind !== "bigint") return halvesOf(code).map((half) => `(${half} | 0)`);
  return [`${code} & 0xffffffffn`, `${code} >> 32n`].map((half) => `(${emitter.call("int64ToNumber", half)} | 0)`);
}

/** How many bits are set in an integer, once it is widened to 64. */
export const bitCount = defineScalar({
  names: ["bit_count"],
  signatures: ["(I) => int", "(boolean) => int"],
  prepare: prepareInteger,
  neverFails: true,
  emit: (emitter, [value]) =>
    wordsOf(emitter, value)
      .map((word) => emitter.call("countBits", word))
      .join(" + "),
  examples: [["bit_count(7)", "3"]],
});

/** The bit of an integer at a position, counted from 0 at the right. */
export const bitGet = defineScalar({
  names: ["bit_get", "getbit"],
  signatures: ["(I, int) => byte"],
  prepare: prepareInteger,
  emit(emitter, [value, { code: position }]) {
    const bits = bitsOf(value.type);
    const problem = describe(`bit position {} is not from 0 to ${bits - 1}`, position);
    throwing(emitter)(
      `${position} >>> 0 >= ${bits}`,
      emitter.call(
        "fail",
        '"INVALID_PARAMETER_VALUE.BIT_POSITION_RANGE"',
        problem,
        '"Cast the value to a wider type."',
      ),
    );
    const [low, high] = wordsOf(emitter, value);
    return `((${position} < 32 ? ${low} : ${high}) >> ${position}) & 1`;
  },
  examples: [["bit_get(4, 2)", "1"]],
});
