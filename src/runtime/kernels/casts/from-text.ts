// Spark's casts from a string. Each trims the text, and gives undefined when what is left does not fit.
import { decodeText, encodeText } from "../../columns/bytes.js";
import { parseDecimal } from "../../values/decimals.js";
import { parseBigInt, parseDouble, parseFloat32, parseInteger } from "../../values/numbers.js";

const SPACE = 0x20;
const DELETE = 0x7f;

/** Spaces and control characters are trimmed. `extra` is one more byte that is. */
function trimStart(bytes: Uint8Array, start: number, end: number, extra: number): number {
  while (start < end && (bytes[start] <= SPACE || bytes[start] === extra)) start++;
  return start;
}

function trimEnd(bytes: Uint8Array, start: number, end: number, extra: number): number {
  while (start < end && (bytes[end - 1] <= SPACE || bytes[end - 1] === extra)) end--;
  return end;
}

export function textToInteger(bytes: Uint8Array, start: number, end: number): number | undefined {
  return parseInteger(bytes, trimStart(bytes, start, end, DELETE), trimEnd(bytes, start, end, DELETE));
}

export function textToBigInt(bytes: Uint8Array, start: number, end: number): bigint | undefined {
  return parseBigInt(bytes, trimStart(bytes, start, end, DELETE), trimEnd(bytes, start, end, DELETE));
}

export function textToDouble(bytes: Uint8Array, start: number, end: number): number | undefined {
  return textToFloating(parseDouble, bytes, trimStart(bytes, start, end, SPACE), trimEnd(bytes, start, end, SPACE));
}

export function textToFloat(bytes: Uint8Array, start: number, end: number): number | undefined {
  return textToFloating(parseFloat32, bytes, trimStart(bytes, start, end, SPACE), trimEnd(bytes, start, end, SPACE));
}

/** Also reads the rarer forms of Java's literals: `1.5d`, `2f` and `0x1.8p1`. */
function textToFloating(parse: typeof parseDouble, bytes: Uint8Array, start: number, end: number): number | undefined {
  const plain = parse(bytes, start, end);
  if (plain !== undefined || start >= end) return plain;
  const text = decodeText(bytes, start, end);
  if (/[\d.][df]$/i.test(text) && !/x/i.test(text)) return parse(bytes, start, end - 1);
  const hex = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[df]?$/i.exec(text);
  if (hex === null) return undefined;
  const [, sign, whole, fraction = "", written] = hex;
  // Past these bounds every mantissa of this length gives zero or infinity.
  const bound = 1100 + 4 * text.length;
  const exponent = Math.max(-bound, Math.min(bound, Number(written) - 4 * fraction.length));
  const scaled = BigInt(`0x${whole}${fraction}`) * (exponent < 0 ? 5n : 2n) ** BigInt(Math.abs(exponent));
  const decimal = encodeText(`${sign}${scaled}e${Math.min(0, exponent)}`);
  return parse(decimal, 0, decimal.length);
}

export function textToDecimal(
  bytes: Uint8Array,
  start: number,
  end: number,
  precision: number,
  scale: number,
): bigint | undefined {
  const from = trimStart(bytes, start, end, SPACE);
  const to = trimEnd(bytes, from, end, SPACE);
  const plain = parseDecimal(bytes, from, to, precision, scale, "halfUp");
  if (plain !== undefined) return plain;
  const ascii = encodeText(decimalText(bytes, from, to));
  return parseDecimal(ascii, 0, ascii.length, precision, scale, "halfUp");
}

/** The trimmed text with the digits of other scripts, which Spark accepts in a decimal alone, made ASCII. */
export function decimalText(bytes: Uint8Array, start: number, end: number): string {
  const from = trimStart(bytes, start, end, SPACE);
  const text = decodeText(bytes, from, trimEnd(bytes, from, end, SPACE));
  return text.replace(/(?![\d\u{10000}-\u{10ffff}])\p{Nd}/gu, (digit) => {
    // Each script's digits are a run of ten that starts at its zero.
    let value = 0;
    while (/\p{Nd}/u.test(String.fromCharCode(digit.charCodeAt(0) - value - 1))) value++;
    return String(value % 10);
  });
}

const TRUE_WORDS = ["true", "t", "yes", "y", "1"];
const FALSE_WORDS = ["false", "f", "no", "n", "0"];

function isOneOf(words: readonly string[], bytes: Uint8Array, start: number, end: number): boolean {
  for (const word of words) {
    if (word.length !== end - start) continue;
    let at = 0;
    while (at < word.length && (bytes[start + at] | 0x20) === word.charCodeAt(at)) at++;
    if (at === word.length) return true;
  }
  return false;
}

export function textToBoolean(bytes: Uint8Array, start: number, end: number): boolean | undefined {
  const from = trimStart(bytes, start, end, DELETE);
  const to = trimEnd(bytes, from, end, DELETE);
  if (isOneOf(TRUE_WORDS, bytes, from, to)) return true;
  return isOneOf(FALSE_WORDS, bytes, from, to) ? false : undefined;
}
