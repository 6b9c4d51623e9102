import { decodeText } from "../../runtime/columns/bytes.js";
import { type DataType, type Typed, typeName } from "../../runtime/data-type.js";
import { type Complaint, MALFORMED } from "./faults.js";
import { isUtf8 } from "./utf8.js";

export const ENCODING_ADVICE = 'Set the encoding option. Western European files from Windows need "windows-1252".';

const SHOWN_BYTES = 80;
const INTEGER_RANGES: Partial<Record<DataType["kind"], string>> = {
  byte: "A Byte is from -128 to 127.",
  short: "A Short is from -32768 to 32767.",
  int: "An Int is from -2147483648 to 2147483647. Declare the column as Long or bigint.",
  long: "A Long is within ±2^53. Declare the column as bigint.",
  bigint: "A bigint has 64 bits. Declare the column as Decimal<38, 0> or string.",
};

/** The start of some text, fit to print. */
export function excerpt(bytes: Uint8Array, start = 0, end = bytes.length): string {
  const text = decodeText(bytes, start, Math.min(end, start + SHOWN_BYTES));
  const printable = text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`);
  return end - start > SHOWN_BYTES ? `${printable}…` : printable;
}

export function notUtf8(what: string): Complaint {
  return { code: "MALFORMED_CHARACTER_CODING", problem: `${what} is not valid UTF-8`, advice: ENCODING_ADVICE };
}

/** Says why a value, or null, does not fit a column. */
export function describeMisfit({ type }: Typed, value: Uint8Array | null): Complaint {
  if (value === null) {
    const advice = "If values may be missing, declare it as `T | null`.";
    return {
      code: "NOT_NULL_ASSERT_VIOLATION",
      problem: "a null or missing value in a column that is not nullable",
      advice,
    };
  }
  const text = excerpt(value);
  if (!isUtf8(value, 0, value.length)) return notUtf8(`the value '${text}'`);
  if (type.kind === "string") {
    const allowed = type.values?.map((member) => JSON.stringify(member)).join(" | ");
    return {
      code: MALFORMED,
      problem: `the value '${text}' is not one of ${allowed}`,
      advice: "Correct it, or add it to the type.",
    };
  }
  const advice =
    adviceFor(type, text.trim()) ?? "Correct the value or the column's type, or set mode to pass over such records.";
  return { code: MALFORMED, problem: `the value '${text}' does not fit the type ${typeName(type)}`, advice };
}

function adviceFor({ kind }: DataType, text: string): string | undefined {
  if (kind === "date" || kind === "timestamp" || kind === "timestamp_ntz") {
    const option = kind === "date" ? "dateFormat" : "timestampFormat";
    return /^"?\d\d?[-/.]\d\d?[-/.]\d/.test(text)
      ? `The order of day and month, and the century, are never guessed. Set ${option} to a pattern such as "dd/MM/yyyy" or "MM/dd/yy".`
      : `If it is right, set ${option} to its pattern, or choose a type that holds all of it.`;
  }
  const range = INTEGER_RANGES[kind];
  if (range === undefined && kind !== "float" && kind !== "double" && kind !== "decimal") return undefined;
  if (/^"[-\d]/.test(text)) return "It is a string. Declare the column as one, and cast it.";
  if (
    /^[+-]?\d[\d. ]*,[\d.,]+$|^[+-]?[1-9]\d{0,2}(\.\d{3})+$/.test(text) ||
    (kind === "double" && /^[+-]?\d+\.\d+$/.test(text))
  ) {
    return 'If its mark is not read as you meant, set decimalSeparator to "," or ".".';
  }
  if (kind === "decimal" && /^[+-]?[\d.]+$/.test(text))
    return "Nothing is rounded on reading. Declare more precision or scale.";
  return /^[+-]?\d+$/.test(text) ? range : undefined;
}
