import type { Emitter } from "../../code/emitter.js";
import type { Value } from "../../code/value.js";
import type { Call, Expression } from "../../plan/expression.js";
import type { DataType, DecimalType } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { asDecimal } from "../../schema/coercion.js";
import { BIGINT, decimalType, isFloating, isIntegral, LONG, MAX_PRECISION } from "../../schema/data-types.js";
import { type Composer, defineScalar, type ScalarDefinition } from "../definition.js";
import { roundedType } from "./decimal-types.js";
import { checkedDecimal, type Rounding, scaleDown, scaleUp } from "./decimals.js";
import { roundedTo } from "./emit-arithmetic.js";
import { checkedInteger, checkLong, describe } from "./integers.js";
import { isUntyped, prepareNumber } from "./operands.js";
import { throwing } from "./rejection.js";

type Behaviour = Pick<ScalarDefinition, "prepare" | "resultType" | "neverFails" | "emit">;

function placesOf([, places]: readonly Expression[]): number {
  return places?.kind === "literal" ? Number(places.value) : 0;
}

/** Rounding to this many places before the point is as good as to any more, as no exact number is that long. */
const PAST_ALL_DIGITS = MAX_PRECISION + 1;

/** Code for a bigint with `scale` places, rounded to `places`, and then with no fewer than none. */
function roundUnscaled(emitter: Emitter, code: string, scale: number, places: number, rounding: Rounding): string {
  const kept = Math.max(-PAST_ALL_DIGITS, Math.min(scale, places));
  return scaleUp(scaleDown(emitter, code, scale - kept, rounding), Math.max(0, -kept));
}

function decimalRoundingNeverFails({ type, args }: Call): boolean {
  return placesOf(args) >= 0 || (type as DecimalType).precision < MAX_PRECISION;
}

function roundDecimal(emitter: Emitter, value: Value, call: Call, rounding: Rounding): string {
  const code = roundUnscaled(emitter, value.code, (value.type as DecimalType).scale, placesOf(call.args), rounding);
  if (decimalRoundingNeverFails(call)) return code;
  return checkedDecimal(emitter, throwing(emitter), code, call.type as DecimalType);
}

function toNearest(rounding: "halfUp" | "halfEven"): Behaviour {
  return {
    prepare: prepareNumber,
    resultType: (args) => roundedType(args[0].type as DecimalType, placesOf(args)),
    neverFails: (call) =>
      call.type.kind === "decimal"
        ? decimalRoundingNeverFails(call)
        : isFloating(call.type) || placesOf(call.args) >= 0,
    emit(emitter, [value], call) {
      const { type } = call;
      const places = placesOf(call.args);
      if (type.kind === "decimal") return roundDecimal(emitter, value, call, rounding);
      const asDouble = emitter.call("roundDouble", value, String(places), String(rounding === "halfEven"));
      if (isFloating(type)) return roundedTo(type, asDouble);
      if (places >= 0) return value.code;
      const code = type.kind === "bigint" ? roundUnscaled(emitter, value.code, 0, places, rounding) : asDouble;
      return checkedInteger(emitter, throwing(emitter), type, code, describe("rounding {}", value.code));
    },
  };
}

const TO_NEAREST = ["(decimal, const int?) => @decimalRound", "(N, const int?) => N"] as const;

/** A number rounded to some places after the point, or before it when they are negative. A half goes away from zero. */
export const round = defineScalar({
  names: ["round"],
  signatures: TO_NEAREST,
  ...toNearest("halfUp"),
  columnName: ([value, places = "0"]) => `round(${value}, ${places})`,
  examples: [
    ["round(2.5)", "3"],
    ["round(1250, -2)", "1300"],
  ],
});

/** The same as `round`, but a half goes to the even neighbour. */
export const bround = defineScalar({
  names: ["bround"],
  signatures: TO_NEAREST,
  ...toNearest("halfEven"),
  columnName: ([value, places = "0"]) => `bround(${value}, ${places})`,
  examples: [["bround(2.5)", "2"]],
});

/** The decimal that Spark makes of a value before it takes a floor or ceiling at some place. */
function decimalFor(value: Expression): DataType {
  if (isUntyped(value)) return decimalType(MAX_PRECISION, 18);
  if (isFloating(value.type)) return value.type.kind === "float" ? decimalType(14, 7) : decimalType(30, 15);
  return isIntegral(value.type) ? asDecimal(value.type) : value.type;
}

function prepareDirected(args: readonly Expression[], composer: Composer): readonly Expression[] {
  if (args.length !== 2) return prepareNumber(args, composer);
  const [value, places] = args;
  if (places.type.kind === "int") return [composer.cast(value, decimalFor(value)), places];
  throw new FlintsetError("NON_FOLDABLE_ARGUMENT", "the places of floor and ceil must be a constant int", {
    advice: "Write a whole number, as in floor(x, 2).",
  });
}

function directed(rounding: "floor" | "ceiling"): Behaviour {
  return {
    prepare: prepareDirected,
    resultType(args) {
      const { type } = args[0];
      if (type.kind !== "decimal") return type.kind === "bigint" ? BIGINT : LONG;
      return args.length === 1 && type.scale === 0 ? type : roundedType(type, placesOf(args));
    },
    neverFails: (call) =>
      call.type.kind === "decimal" ? decimalRoundingNeverFails(call) : !isFloating(call.args[0].type),
    emit(emitter, [value], call) {
      if (value.type.kind === "decimal") return roundDecimal(emitter, value, call, rounding);
      if (!isFloating(value.type)) return value.code;
      const name = rounding === "floor" ? "floor" : "ceil";
      // NaN gives 0, as in Spark, and so does -0.
      const whole = emitter.const(`Math.${name}(${value.code}) || 0`, "whole");
      checkLong(emitter, whole, describe(`${name}({})`, value.code));
      return whole;
    },
  };
}

const DIRECTED = ["(decimal) => @decimalWhole", "(N) => @whole", "(N, const int) => @decimalRound"] as const;

function nameDirected(shouted: string): (args: readonly string[], name: string) => string {
  return (args, name) => `${args.length === 1 && name !== "ceiling" ? shouted : name}(${args.join(", ")})`;
}

/** The greatest whole number that is not above a number. Given places, it rounds down to a decimal with that many. */
export const floor = defineScalar({
  names: ["floor"],
  signatures: DIRECTED,
  ...directed("floor"),
  columnName: nameDirected("FLOOR"),
  examples: [
    ["floor(-0.1)", "-1"],
    ["floor(3.1499, 2)", "3.14"],
  ],
});

/** The least whole number that is not below a number. Given places, it rounds up to a decimal with that many. */
export const ceil = defineScalar({
  names: ["ceil", "ceiling"],
  signatures: DIRECTED,
  ...directed("ceiling"),
  columnName: nameDirected("CEIL"),
  examples: [
    ["ceil(0.1)", "1"],
    ["ceil(3341, -2)", "3400"],
  ],
});

/** The whole number nearest to a double, as a double. A half goes to the even neighbour. */
export const rint = defineScalar({
  names: ["rint"],
  signatures: ["(double) => double"],
  neverFails: true,
  emit(emitter, [{ code }]) {
    const up = emitter.const(`Math.round(${code})`, "rounded");
    return `${up} - ${code} === 0.5 && ${up} % 2 !== 0 ? ${up} - 1 : ${up}`;
  },
  examples: [["rint(2.5)", "2.0"]],
});
