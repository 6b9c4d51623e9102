import { ByteBuffer, copyBytes } from "../../runtime/columns/bytes.js";
import { ColumnBuilder } from "../../runtime/columns/column-builder.js";
import type { DataType } from "../../runtime/data-type.js";
import { scanDouble } from "../text/hot.js";
import { standardNumber } from "../text/number-spellings.js";
import type { Spelling } from "../text/basic-values.js";
import { valueAppender } from "../text/values.js";

/** The types that text may be, as bits, in order of preference. */
const KINDS = ["boolean", "date", "timestamp", "int", "long", "bigint", "double", "decimal"] as const;
const [BOOLEAN, DATE, TIMESTAMP, INT, LONG, BIGINT, DOUBLE, DECIMAL] = [1, 2, 4, 8, 16, 32, 64, 128];
const ANY = 255;
const MAX_PRECISION = 38;
/** Every decimal of so many digits comes back from a double unchanged. */
const SAFE_DIGITS = 15;
/** A plus sign or a leading zero is part of an identifier, so neither is here. */
const NUMBER = /^-?(0|[1-9]\d*|(?=\.\d))(?:\.(\d*))?([eE][+-]?\d+)?$/;

const copy = /* @__PURE__ */ new Uint8Array(SAFE_DIGITS + 1);
const parsed = /* @__PURE__ */ new Float64Array(1);

/** The types that hold every value of a column seen so far, with nothing lost. */
export class ScalarEvidence {
  private kinds = ANY;
  private wholeDigits = 0;
  private scale = 0;

  get onlyString(): boolean {
    return this.kinds === 0;
  }

  /** `smallest` is the narrowest type to give integers. */
  type(smallest: "int" | "long"): DataType {
    const kinds = this.kinds & (smallest === "long" ? ~INT : ANY);
    const kind = this.kinds === ANY ? undefined : KINDS.find((_, bit) => kinds & (1 << bit));
    // An integer too large for 64 bits is not a measurement, even where a double happens to hold it.
    const whole = kind === "double" && (kinds & DECIMAL) !== 0 && this.scale === 0 && this.wholeDigits > 18;
    if (kind !== "decimal" && !whole) return { kind: kind ?? "string" };
    const precision = this.wholeDigits + this.scale;
    return precision > MAX_PRECISION
      ? { kind: "string" }
      : { kind: "decimal", precision: MAX_PRECISION, scale: this.scale };
  }

  addString(): void {
    this.kinds = 0;
  }

  addBoolean(): void {
    this.kinds &= BOOLEAN;
  }

  /** Takes a short number straight from its bytes, as `addNumber` would. False if it is not one. */
  addPlainNumber(bytes: Uint8Array, start: number, end: number, point: number): boolean {
    if (end - start > SAFE_DIGITS) return false;
    // The copy ends in a zero, where the original may run on into the next value.
    copyBytes(bytes, start, end, copy, 0);
    copy[end - start] = 0;
    if (scanDouble(copy, 0, point, parsed, 0) !== end - start) return false;
    let mark = start;
    while (mark < end && bytes[mark] !== point) mark++;
    this.kinds &= DOUBLE | DECIMAL | (mark < end ? 0 : LONG | BIGINT | (parsed[0] === (parsed[0] | 0) ? INT : 0));
    this.wholeDigits = Math.max(this.wholeDigits, mark - start - Number(bytes[start] === 0x2d));
    this.scale = Math.max(this.scale, end - mark - 1);
    return true;
  }

  /** Takes a number in its standard spelling. Anything else is a string. */
  addNumber(text: string): void {
    const match = NUMBER.exec(text);
    if (match === null) this.kinds &= /^(-?inf(inity)?|nan)$/i.test(text) ? DOUBLE : 0;
    else {
      const [, whole, fraction, exponent] = match;
      const integers = fraction === undefined && exponent === undefined ? integerKinds(text) : 0;
      this.kinds &=
        integers | (exponent === undefined ? DECIMAL : 0) | (isDouble(text, whole + (fraction ?? "")) ? DOUBLE : 0);
      this.wholeDigits = Math.max(this.wholeDigits, whole.length);
      this.scale = Math.max(this.scale, fraction?.length ?? 0);
    }
  }

  /** Takes text that no syntax gives a type to. */
  addText(text: string, spelling: TextTests): void {
    const possible = this.kinds;
    const times = (possible & (DATE | TIMESTAMP)) === 0 ? 0 : spelling.timeKinds(text, possible);
    if (/^(true|false)$/i.test(text)) this.addBoolean();
    else if (possible >= INT) this.addNumber(spelling.number(text.replace(/^−(?=\d)/, "-")));
    else this.kinds = 0;
    this.kinds |= possible & times;
  }
}

/** Tests text by one file's spelling, with the same code that will read it. */
export class TextTests {
  private readonly spelling: Spelling;
  private readonly isDate: (text: string) => boolean;
  private readonly isTimestamp: (text: string) => boolean;

  constructor(spelling: Spelling) {
    this.spelling = spelling;
    const fits = (kind: "date" | "timestamp", pattern: string | undefined): ((text: string) => boolean) => {
      const append = valueAppender({ kind }, spelling);
      const builder = new ColumnBuilder({ kind });
      const buffer = new ByteBuffer();
      return (text) => {
        // Unless a pattern says so, digits alone are a number; and a date with a time is a timestamp even at midnight.
        if (
          pattern === undefined &&
          (/^\d+$|:\d\d[.,]\d{6}0*[1-9]/.test(text) || (kind === "date" && text.includes(":")))
        )
          return false;
        buffer.clear().appendText(text);
        return append(builder.clear(), buffer.bytes, 0, buffer.length);
      };
    };
    this.isDate = fits("date", spelling.dateFormat);
    this.isTimestamp = fits("timestamp", spelling.timestampFormat);
  }

  timeKinds(text: string, possible: number): number {
    return (possible & DATE && this.isDate(text) ? DATE : 0) | (this.isTimestamp(text) ? TIMESTAMP : 0);
  }

  /** Groups of digits count only before a fraction: without one they may be an address or a telephone number. */
  number(text: string): string {
    const { decimalMark } = this.spelling;
    const marked = decimalMark === "," ? /^-?[\d.\s]+,\d+$/ : /^-?\d+[,\s][\d,\s]+\.\d+$/;
    if (marked.test(text)) return standardNumber(text, decimalMark === "," ? "," : ".") ?? "";
    return decimalMark === "," && text.includes(".") ? "" : text;
  }
}

function integerKinds(text: string): number {
  const value = Number(text);
  if (value === (value | 0)) return INT | LONG | BIGINT;
  if (Number.isSafeInteger(value)) return LONG | BIGINT;
  return text.length <= 20 && BigInt.asIntN(64, BigInt(text)) === BigInt(text) ? BIGINT : 0;
}

/** Whether the nearest double, printed to as many digits, gives those digits again. */
function isDouble(text: string, digits: string): boolean {
  if (text.length <= SAFE_DIGITS && !/e/i.test(text)) return true;
  const significant = /[1-9](?:\d*[1-9])?/.exec(digits)?.[0];
  if (significant === undefined) return true;
  const value = Math.abs(Number(text));
  const digitsOf = (printed: string): string => printed.replace(/\.|e.*/g, "");
  return (
    significant.length <= 100 &&
    [value.toExponential(), value.toExponential(significant.length - 1)].map(digitsOf).includes(significant)
  );
}
