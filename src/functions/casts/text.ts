import { typeConstant } from "../../code/access.js";
import type { Emitter } from "../../code/emitter.js";
import { quote, quoteData } from "../../code/quote.js";
import { literalValue, partsOf, rangeValue, type Value } from "../../code/value.js";
import { rt } from "../../code/writer.js";
import { type DataType, elementOf, type StringType, typeName } from "../../runtime/data-type.js";
import { asDecimal } from "../../schema/coercion.js";
import { STRING } from "../../schema/data-types.js";
import { describe, outsideSmallInteger } from "../numbers/integers.js";
import type { Reject } from "../numbers/rejection.js";
import { emitTimeCast } from "../time/casts.js";

/** A cast from a string to a number or a boolean. */
export function castFromText(emitter: Emitter, reject: Reject, text: Value, to: DataType): string {
  const name = quote(typeName(to));
  const invalid = emitter.call(to.kind === "decimal" ? "failCastDecimalText" : "failCastText", text, name);
  const parsed = emitter.const(parser(emitter, text, to), "parsed");
  if (to.kind === "long") {
    emitter.if(`${parsed} === undefined`, () => {
      const whole = emitter.const(emitter.call("textToBigInt", text), "whole");
      reject(`${whole} === undefined`, invalid);
      emitter.line(`${emitter.call("failPrecisionLoss", describe("{}", whole))};`);
    });
  } else {
    // undefined is outside every small integer type too.
    const isSmall = to.kind === "byte" || to.kind === "short" || to.kind === "int";
    reject(isSmall ? outsideSmallInteger(parsed, to) : `${parsed} === undefined`, invalid);
  }
  return parsed;
}

function parser(emitter: Emitter, text: Value, to: DataType): string {
  switch (to.kind) {
    case "boolean":
      return emitter.call("textToBoolean", text);
    case "bigint":
      return emitter.call("textToBigInt", text);
    case "float":
      return emitter.call("textToFloat", text);
    case "double":
      return emitter.call("textToDouble", text);
    case "decimal":
      return emitter.call("textToDecimal", text, String(to.precision), String(to.scale));
    default:
      return emitter.call("textToInteger", text);
  }
}

/** Any value as a string. */
export function castToText(emitter: Emitter, value: Value): Value {
  const { type, code } = value;
  const fromText = (text: string): Value =>
    emitter.buildBytes(STRING, (buffer) => emitter.line(`${buffer}.appendText(${text});`));
  const display = (datum: string): Value =>
    fromText(emitter.call("displayDatum", datum, typeConstant(emitter, type), quote(emitter.timeZone), quote("null")));
  switch (type.kind) {
    case "string":
    case "binary":
      return rangeValue(STRING, code, value.start, value.end);
    case "boolean": {
      const both = literalValue(emitter, "truefalse", STRING).code;
      return rangeValue(
        STRING,
        both,
        emitter.const(`${code} ? 0 : 4`, "start"),
        emitter.const(`${code} ? 4 : 9`, "end"),
      );
    }
    case "byte":
    case "short":
    case "int":
    case "long":
      return emitter.callForBytes(STRING, "writeScaled", code, "0");
    case "bigint":
    case "decimal":
      return emitter.callForBytes(STRING, "writeDecimal", code, String(asDecimal(type).scale));
    case "float":
      return fromText(emitter.call("formatFloat", code));
    case "double":
      return fromText(emitter.call("formatDouble", code));
    case "array":
    case "map":
      return display(emitter.call("readDatums", value, typeConstant(emitter, elementOf(type).type)));
    case "struct":
      return display(emitter.call("readDatum", code, value.start, typeConstant(emitter, type)));
    default:
      return emitTimeCast(emitter, value, STRING, false);
  }
}

/** A string as a type that may allow only some values. */
export function restrictText(emitter: Emitter, reject: Reject, text: Value, to: StringType): Value {
  if (to.values !== undefined) {
    const allowed = emitter.constant(`${rt("Interner")}.of(${quoteData(to.values)})`, "allowed");
    const name = quote(to.values.map((value) => JSON.stringify(value)).join(" | "));
    reject(`${allowed}.find(${partsOf(text).join(", ")}) < 0`, emitter.call("failCastText", text, name));
  }
  return rangeValue(to, text.code, text.start, text.end);
}
