import type { DataType } from "../data-type.js";
import { parseDecimal } from "../values/decimals.js";
import { parseBigInt, parseDouble, parseFloat32, parseInteger } from "../values/numbers.js";
import type { Appender } from "./reader.js";

type Parser = (bytes: Uint8Array, start: number, end: number) => number | bigint | undefined;

const INTEGER_BITS = { byte: 8, short: 16, int: 32 };

export function appenderOf(parse: Parser): Appender {
  return (builder, bytes, start, end) => {
    const value = parse(bytes, start, end);
    if (typeof value === "number") builder.appendNumber(value);
    else if (value !== undefined) builder.appendBigInt(value);
    return value !== undefined;
  };
}

/** What `textAppender` is for the basic types and decimals. It refuses all text for any other type. */
export function basicTextAppender(type: DataType, rounding: "exact" | "halfUp"): Appender {
  switch (type.kind) {
    case "string":
      return appendVerbatim;
    case "boolean":
      return appenderOf(parseBoolean);
    case "byte":
    case "short":
    case "int": {
      const bound = 2 ** (INTEGER_BITS[type.kind] - 1);
      return appenderOf((bytes, start, end) => {
        const value = parseInteger(bytes, start, end);
        return value !== undefined && value >= -bound && value < bound ? value : undefined;
      });
    }
    case "long":
      return appenderOf(parseInteger);
    case "bigint":
      return appenderOf(parseBigInt);
    case "float":
      return appenderOf(parseFloat32);
    case "double":
      return appenderOf(parseDouble);
    case "decimal":
      return appenderOf((bytes, start, end) => parseDecimal(bytes, start, end, type.precision, type.scale, rounding));
    default:
      return () => false;
  }
}

export const appendVerbatim: Appender = (builder, bytes, start, end) => {
  builder.appendBytes(bytes, start, end);
  return true;
};

function parseBoolean(bytes: Uint8Array, start: number, end: number): number | undefined {
  const word = end - start === 4 ? "true" : "false";
  if (end - start !== word.length) return undefined;
  for (let at = start; at < end; at++) if ((bytes[at] | 0x20) !== word.charCodeAt(at - start)) return undefined;
  return Number(word === "true");
}
