import type { Datum } from "../runtime/columns/datum.js";
import { layoutOf } from "../runtime/columns/vector.js";
import type { DataType, Typed } from "../runtime/data-type.js";
import { quote, quoteData } from "./quote.js";
import { type CodeWriter, rt } from "./writer.js";

/**
 * One value of the current row, as it exists while code is being written. Each member is code that is cheap and safe
 * to repeat, and to use as an operand. A value lasts until the code that made it runs again.
 *
 * | Layout       | `code`                        | `start`, `end`          |
 * | ------------ | ----------------------------- | ----------------------- |
 * | number       | a number, or a boolean        |                         |
 * | int64, wide  | a bigint                      |                         |
 * | bytes        | a Uint8Array                  | the range of bytes      |
 * | list         | the vector of the elements    | the range of elements   |
 * | struct       | a vector of structs           | the row, and the next   |
 */
export interface Value {
  readonly type: DataType;
  /** The text `false` when it cannot be null. While it is true, the other members mean nothing. */
  readonly isNull: string;
  readonly code: string;
  readonly start: string;
  readonly end: string;
  /** Set when the value is a literal. */
  readonly datum?: Datum;
  /** Set when the value is decided by one entry of a vector that may be a dictionary. */
  readonly entry?: {
    readonly vector: string;
    readonly index: string;
    /** Whether the value is that entry itself, and not a function of it. */
    readonly isOwn?: boolean;
  };
  /** Where `loadColumn` read it, and what it read. A value that was made from that one may still carry this. */
  readonly source?: { readonly column: string; readonly row: string; readonly loaded: Value };
}

export function scalarValue(type: DataType, code: string, isNull = "false"): Value {
  return { type, isNull, code, start: "0", end: "0" };
}

export function rangeValue(type: DataType, code: string, start: string, end: string, isNull = "false"): Value {
  return { type, isNull, code, start, end };
}

export function isRange(type: DataType): boolean {
  return ["bytes", "list", "struct"].includes(layoutOf(type));
}

/** The value as arguments of a call: three for a range, otherwise one. */
export function partsOf(value: Value): string[] {
  return isRange(value.type) ? [value.code, value.start, value.end] : [value.code];
}

/** A null, whose other members have the JavaScript types that real values will, so that V8 sees one type. */
export function nullValue(type: DataType): Value {
  const blanks = {
    number: "0",
    int64: "0n",
    wide: "0n",
    bytes: rt("NO_BYTES"),
    list: rt("NO_ROWS"),
    struct: rt("NO_ROWS"),
  };
  return { ...scalarValue(type, type.kind === "boolean" ? "false" : blanks[layoutOf(type)], "true"), datum: null };
}

export function literalValue(writer: CodeWriter, datum: Datum, type: DataType): Value {
  if (datum === null) return nullValue(type);
  if (typeof datum === "string" || datum instanceof Uint8Array) {
    const code = typeof datum === "string" ? `${rt("encodeText")}(${quote(datum)})` : quoteData(datum);
    const length = typeof datum === "string" ? new TextEncoder().encode(datum).length : datum.length;
    return { ...rangeValue(type, writer.constant(code, "text"), "0", String(length)), datum };
  }
  if (typeof datum === "object") {
    const vector = `${rt("vectorOf")}(${quoteData(type)}, [${quoteData(datum)}])`;
    if (type.kind === "struct") return { ...rangeValue(type, writer.constant(vector), "0", "1"), datum };
    return { ...rangeValue(type, writer.constant(`${vector}.children[0]`), "0", String(datum.length)), datum };
  }
  const code = quoteData(datum);
  return { ...scalarValue(type, code.startsWith("-") ? `(${code})` : code), datum };
}

/** Declares a value that `assign` can set. It starts as null, if it is nullable. */
export function variable(writer: CodeWriter, { type, nullable }: Typed, hint = "result"): Value {
  const code = writer.let(nullValue(type).code, hint);
  const isNull = nullable ? writer.let("true", `${hint}IsNull`) : "false";
  if (!isRange(type)) return scalarValue(type, code, isNull);
  return rangeValue(type, code, writer.let("0", `${hint}Start`), writer.let("0", `${hint}End`), isNull);
}

export function assign(writer: CodeWriter, target: Value, source: Value): void {
  if (target.isNull !== "false") writer.line(`${target.isNull} = ${source.isNull};`);
  if (source.isNull === "true") return;
  const sourceParts = partsOf(source);
  partsOf(target).forEach((part, index) => writer.line(`${part} = ${sourceParts[index]};`));
}

export function nonNull(value: Value): Value {
  return { ...value, isNull: "false" };
}

export function not(condition: string): string {
  if (condition === "true" || condition === "false") return String(condition === "false");
  if (/^![\w$]+$/.test(condition)) return condition.slice(1);
  return /^[\w$]+$/.test(condition) ? `!${condition}` : `!(${condition})`;
}

function connect(conditions: readonly string[], operator: string, neutral: string): string {
  const kept = [...new Set(conditions)].filter((condition) => condition !== neutral);
  if (kept.includes(not(neutral))) return not(neutral);
  if (kept.length <= 1) return kept[0] ?? neutral;
  return `(${kept.join(` ${operator} `)})`;
}

/** Joins conditions with `&&`, dropping those that are known. Each must bind at least as tightly. */
export function allOf(...conditions: string[]): string {
  return connect(conditions, "&&", "true");
}

export function anyOf(...conditions: string[]): string {
  return connect(conditions, "||", "false");
}

/** Code for whether a boolean value is true, and not false or null. */
export function isTrue(value: Value): string {
  return allOf(not(value.isNull), value.code);
}
