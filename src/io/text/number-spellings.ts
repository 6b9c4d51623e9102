/**
 * What marks a fraction. Where nothing in a file shows it, `1,234` is refused; `1.234` is too, unless a point is likely.
 */
export type DecimalMark = "." | "," | "likely point" | "unknown";

const EXPONENT = String.raw`([eE][+-]?\d+)?$`;
/** Groups of three, or of two before the last as in India. */
const grouped = (marks: string): string =>
  String.raw`[1-9]\d{0,2}(?:[${marks} '’\u00a0\u202f]\d{2,3})*[${marks} '’\u00a0\u202f]\d{3}`;
const WITH_POINT = /* @__PURE__ */ new RegExp(String.raw`^([+\-−]?)(\d*|${grouped(",")})(?:\.(\d*))?${EXPONENT}`);
const WITH_COMMA = /* @__PURE__ */ new RegExp(String.raw`^([+\-−]?)(\d*|${grouped(".")})(?:,(\d+))?${EXPONENT}`);

/** A number in its standard spelling, or undefined if it is none or could be either of two. */
export function standardNumber(text: string, mark: DecimalMark): string | undefined {
  if (!/\d/.test(text)) return text;
  const [point, comma] = [reading(text, WITH_POINT), reading(text, WITH_COMMA)];
  if (mark === "." || mark === ",") return mark === "." ? point : comma;
  if (point === undefined || comma === undefined || point === comma) return point ?? comma;
  return mark === "likely point" && !text.includes(",") ? point : undefined;
}

/** The mark that a number shows its file to use, if it can be read in only one way. */
export function decimalMarkOf(text: string): "." | "," | undefined {
  const [point, comma] = [WITH_POINT.test(text), WITH_COMMA.test(text)];
  return point === comma || !/\d/.test(text) ? undefined : point ? "." : ",";
}

function reading(text: string, pattern: RegExp): string | undefined {
  const match = pattern.exec(text);
  if (match === null) return undefined;
  const [, sign, whole, fraction, exponent = ""] = match;
  return `${sign === "−" ? "-" : sign}${whole.replace(/\D/g, "")}${fraction ? `.${fraction}` : ""}${exponent}`;
}
