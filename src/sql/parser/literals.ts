import { type Literal, literal } from "../../plan/expression.js";
import { resolvedSyntax, type Syntax } from "../../plan/syntax.js";
import { type DataType, typeName } from "../../runtime/data-type.js";
import {
  BIGINT,
  BINARY,
  BYTE,
  DATE,
  decimalType,
  DOUBLE,
  FLOAT,
  INT,
  LONG,
  MAX_PRECISION,
  SHORT,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from "../../schema/data-types.js";
import type { Cursor } from "./cursor.js";

export function stringSyntax(text: string): Syntax {
  return resolvedSyntax(literal(text, STRING));
}

/** One string, or several side by side, which are joined. */
export function readText(cursor: Cursor): string {
  if (cursor.peek().kind !== "string") throw cursor.unexpected("a string");
  let text = "";
  while (cursor.peek().kind === "string") text += cursor.next().text;
  // Half a surrogate pair has no UTF-8 form, and Spark writes a question mark for it.
  return text.replace(/\p{Surrogate}/gu, "?");
}

export function readNumber(cursor: Cursor, sign: "" | "-"): Syntax {
  const written = cursor.peek().text.toUpperCase();
  const digits = written.replace(/[A-Z]+$/, "");
  const value = numberLiteral(cursor, sign + digits, written.slice(digits.length));
  cursor.next();
  return resolvedSyntax(value);
}

const INTEGER_SUFFIXES: Readonly<Record<string, { type: DataType; bits: number }>> = {
  Y: { type: BYTE, bits: 8 },
  S: { type: SHORT, bits: 16 },
  L: { type: BIGINT, bits: 64 },
};

function numberLiteral(cursor: Cursor, digits: string, suffix: string): Literal {
  const outOfRange = (type: DataType): Error =>
    cursor.error("INVALID_NUMERIC_LITERAL_RANGE", `the number does not fit a ${typeName(type)}`, "Use a wider type.");
  if (suffix === "BD") return decimalLiteral(cursor, digits);
  if (suffix === "F" || suffix === "D" || (suffix === "" && digits.includes("E"))) {
    const [value, type] = suffix === "F" ? [Math.fround(Number(digits)), FLOAT] : [Number(digits), DOUBLE];
    if (!Number.isFinite(value)) throw outOfRange(type);
    return literal(value, type);
  }
  if (/[.E]/.test(digits)) {
    if (suffix === "") return decimalLiteral(cursor, digits);
    throw cursor.error("PARSE_SYNTAX_ERROR", `only a whole number takes the suffix ${suffix}`);
  }
  const value = BigInt(digits);
  const fits = (bits: number): boolean => BigInt.asIntN(bits, value) === value;
  if (suffix !== "") {
    const { type, bits } = INTEGER_SUFFIXES[suffix];
    if (!fits(bits)) throw outOfRange(type);
    return literal(type === BIGINT ? value : Number(value), type);
  }
  if (Number.isSafeInteger(Number(value))) return literal(Number(value), fits(32) ? INT : LONG);
  return fits(64) ? literal(value, BIGINT) : decimalLiteral(cursor, digits);
}

function decimalLiteral(cursor: Cursor, digits: string): Literal {
  const [mantissa, exponent = "0"] = digits.split("E");
  const [whole, fraction = ""] = mantissa.split(".");
  const unscaled = BigInt(whole + fraction);
  const writtenScale = fraction.length - Number(exponent);
  const zeros = Math.max(0, -writtenScale);
  const scale = Math.max(0, writtenScale);
  const precision = Math.max(scale, String(unscaled).replace("-", "").length + zeros);
  if (precision > MAX_PRECISION) {
    const problem = `the number has more than the ${MAX_PRECISION} digits that a decimal holds`;
    throw cursor.error("DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION", problem, "Add the suffix D to make it a double.");
  }
  return literal(unscaled * 10n ** BigInt(zeros), decimalType(precision, scale));
}

const DATE_TIME_TYPES: Readonly<Record<string, DataType>> = {
  DATE,
  TIMESTAMP,
  TIMESTAMP_LTZ: TIMESTAMP,
  TIMESTAMP_NTZ,
};

/** A word and a string, such as `DATE '2020-01-01'` or `X'ff'`. */
export function readTypedLiteral(cursor: Cursor): Syntax {
  const word = cursor.next();
  const text = readText(cursor);
  const type = DATE_TIME_TYPES[word.key];
  if (type) return { kind: "typedLiteral", text, type };
  if (word.key !== "X") {
    const advice = "The words that may come before a string are DATE, TIMESTAMP, TIMESTAMP_NTZ, INTERVAL and X.";
    throw cursor.error("UNSUPPORTED_TYPED_LITERAL", `there is no literal of the type ${word.key}`, advice, word);
  }
  if (!/^[\da-f]*$/i.test(text)) {
    throw cursor.error("INVALID_TYPED_LITERAL", "a binary literal holds more than hexadecimal digits", "", word);
  }
  const pairs = (text.length % 2 === 0 ? text : `0${text}`).match(/../g) ?? [];
  const bytes = Uint8Array.from(pairs, (pair) => parseInt(pair, 16));
  return resolvedSyntax(literal(bytes, BINARY));
}
