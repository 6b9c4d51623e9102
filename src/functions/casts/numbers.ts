import type { Emitter } from "../../code/emitter.js";
import { quote } from "../../code/quote.js";
import { scalarValue, type Value } from "../../code/value.js";
import { type DataType, type DecimalType, typeName } from "../../runtime/data-type.js";
import { asDecimal } from "../../schema/coercion.js";
import { BYTE, isFloating } from "../../schema/data-types.js";
import { checkedDecimal, rescale, scaleDown } from "../numbers/decimals.js";
import { roundedTo, zeroOf } from "../numbers/emit-arithmetic.js";
import { checkLong, describe, outsideInt64, outsideSmallInteger, toBigInt } from "../numbers/integers.js";
import type { Reject } from "../numbers/rejection.js";
import { castNeverFails } from "./rules.js";

/** A cast between numbers and booleans. */
export function castNumber(emitter: Emitter, reject: Reject, value: Value, to: DataType): string {
  if (to.kind === "boolean") return `${value.code} !== ${zeroOf(value.type)}`;
  const number = value.type.kind === "boolean" ? scalarValue(BYTE, emitter.const(`+${value.code}`)) : value;
  if (isFloating(to)) return toFloating(emitter, number, to);
  const isSafe = castNeverFails(value.type, to);
  if (to.kind === "decimal") {
    const unscaled = toUnscaled(emitter, reject, number, to);
    return isSafe ? unscaled : checkedDecimal(emitter, reject, unscaled, to);
  }
  return toInteger(emitter, isSafe ? undefined : reject, number, to);
}

function toFloating(emitter: Emitter, { type, code }: Value, to: DataType): string {
  if (type.kind !== "bigint" && type.kind !== "decimal") return roundedTo(to, code);
  const { precision, scale } = asDecimal(type);
  if (to.kind === "float") return emitter.call("decimalToFloat", code, String(scale));
  if (type.kind === "bigint") return emitter.call("int64ToNumber", code);
  if (precision > 15) return emitter.call("decimalToDouble", code, String(scale));
  return `${emitter.call("int64ToNumber", code)} / 1e${scale}`;
}

function toUnscaled(emitter: Emitter, reject: Reject, value: Value, to: DecimalType): string {
  const { type, code } = value;
  if (type.kind === "decimal") return rescale(emitter, code, type.scale, to.scale);
  if (!isFloating(type)) return rescale(emitter, toBigInt(emitter, value), 0, to.scale);
  reject(`!Number.isFinite(${code})`, emitter.call("failCastNotFinite", code, quote(typeName(to))));
  return emitter.call("doubleToDecimal", code, String(to.scale));
}

/** Drops the fraction. Without `reject`, the result is known to fit. */
function toInteger(emitter: Emitter, reject: Reject | undefined, value: Value, to: DataType): string {
  const { type, code } = value;
  const shown =
    type.kind === "decimal" ? emitter.call("formatDecimal", code, String(type.scale)) : describe("{}", code);
  const overflow = emitter.call("failCastOverflow", shown, quote(typeName(to)));
  let number = code;
  if (type.kind === "decimal" || type.kind === "bigint") {
    const whole = emitter.const(scaleDown(emitter, code, asDecimal(type).scale, "down"), "whole");
    if (type.kind === "decimal") reject?.(outsideInt64(whole), overflow);
    if (to.kind === "bigint") return whole;
    number = emitter.const(emitter.call("int64ToNumber", whole), "whole");
  } else if (isFloating(type)) {
    number = emitter.const(`Math.trunc(${code}) + 0`, "whole");
    if (to.kind === "long" || to.kind === "bigint") reject?.(`!(Math.abs(${number}) <= 2 ** 63)`, overflow);
    // Spark takes 2^63, the double nearest to the greatest bigint, for that bigint.
    if (to.kind === "bigint")
      return `${number} === 2 ** 63 ? ${2n ** 63n - 1n}n : ${emitter.call("numberToInt64", number)}`;
  } else if (to.kind === "bigint") {
    return toBigInt(emitter, value);
  }
  if (to.kind === "long") {
    if (reject) checkLong(emitter, number, shown);
    return number;
  }
  reject?.(outsideSmallInteger(number, to), overflow);
  return `${number} | 0`;
}
