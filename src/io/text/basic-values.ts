import { ByteBuffer, decodeText } from "../../runtime/columns/bytes.js";
import type { DataType, StringType } from "../../runtime/data-type.js";
import { appenderOf, basicTextAppender } from "../../runtime/json/basic-scalars.js";
import type { Appender } from "../../runtime/json/reader.js";
import { Interner } from "../../runtime/operators/interner.js";
import { parseDecimal } from "../../runtime/values/decimals.js";
import { parseDouble, parseFloat32 } from "../../runtime/values/numbers.js";
import { type DecimalMark, standardNumber } from "./number-spellings.js";
import { isUtf8 } from "./utf8.js";

/** How one file spells its values. */
export interface Spelling {
  readonly timeZone: string;
  readonly decimalMark?: DecimalMark;
  readonly dayFirst?: boolean;
  readonly dateFormat?: string;
  readonly timestampFormat?: string;
}

export const POINT = 0x2e;
const ZERO = 0x30;
/** No number or date is longer, so longer text is refused before any pattern is tried on it. */
const MAX_SPELLING = 400;

/** What `valueAppender` is for the basic types and decimals. */
export function basicAppender(type: DataType, { decimalMark = "." }: Spelling): Appender {
  const standard = basicTextAppender(type, "exact");
  switch (type.kind) {
    case "string":
      return stringAppender(type, standard);
    case "boolean":
      return either(standard, respelt(standard, standardBoolean));
    case "byte":
    case "short":
    case "int":
    case "long":
    case "bigint":
      // Nobody writes a whole number as 1,000 to mean one.
      return numberAppender(integerAppender(standard), decimalMark === "likely point" ? "." : decimalMark);
    case "float":
    case "double":
      return numberAppender(floatAppender(type.kind === "float" ? parseFloat32 : parseDouble), decimalMark);
    case "decimal":
      return numberAppender(standard, decimalMark);
    default:
      return standard;
  }
}

export function either(first: Appender, second: Appender): Appender {
  return (builder, bytes, start, end) => first(builder, bytes, start, end) || second(builder, bytes, start, end);
}

/** The slow way: rewrites trimmed text in its standard spelling, and reads that. */
export function respelt(append: Appender, respell: (text: string) => string | undefined): Appender {
  const buffer = new ByteBuffer();
  return (builder, bytes, start, end) => {
    const text = end - start > MAX_SPELLING ? undefined : respell(decodeText(bytes, start, end).trim());
    if (text === undefined) return false;
    buffer.clear().appendText(text);
    return append(builder, buffer.bytes, 0, buffer.length);
  };
}

function stringAppender({ values }: StringType, standard: Appender): Appender {
  const allowed = values && Interner.of(values);
  return (builder, bytes, start, end) =>
    (allowed ? allowed.find(bytes, start, end) >= 0 : isUtf8(bytes, start, end)) &&
    standard(builder, bytes, start, end);
}

function standardBoolean(text: string): string | undefined {
  return /^(t|true|y|yes|on|1)$/i.test(text) ? "true" : /^(f|false|n|no|off|0)$/i.test(text) ? "false" : undefined;
}

function numberAppender(standard: Appender, decimalMark: DecimalMark): Appender {
  const slowly = respelt(standard, (text) => standardNumber(text, decimalMark));
  if (decimalMark === "." || decimalMark === "likely point") return either(standard, slowly);
  return (builder, bytes, start, end) => {
    for (let at = start; at < end; at++) if (bytes[at] === POINT) return slowly(builder, bytes, start, end);
    return standard(builder, bytes, start, end) || slowly(builder, bytes, start, end);
  };
}

/** Also takes `17850.0` and `1e3`, but not `1.2E+15`, which is what a spreadsheet leaves of a longer number. */
function integerAppender(standard: Appender): Appender {
  const buffer = new ByteBuffer();
  return (builder, bytes, start, end) => {
    let last = end - 1;
    while (last > start && bytes[last] === ZERO) last--;
    if (standard(builder, bytes, start, bytes[last] === POINT ? last : end)) return true;
    const whole = parseDecimal(bytes, start, end, 11, 0, "exact");
    if (whole === undefined) return false;
    buffer.clear().appendText(String(whole));
    return standard(builder, buffer.bytes, 0, buffer.length);
  };
}

/** Refuses digits too large for the type, which would otherwise become an infinity. */
function floatAppender(parse: typeof parseDouble): Appender {
  return appenderOf((bytes, start, end) => {
    const value = parse(bytes, start, end);
    return (value === Infinity || value === -Infinity) && bytes[end - 1] <= 0x39 ? undefined : value;
  });
}
