import { quote } from "../../code/quote.js";
import { rt } from "../../code/writer.js";
import { layoutOf } from "../../runtime/columns/vector.js";
import { NumberFormat } from "../../runtime/kernels/strings/number-format.js";
import { STRING } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { appendedBy, appendedOrNullBy } from "./common.js";
import { checkedPattern, compileEach, tryCompile } from "./compiled.js";

/** A binary, or a string's UTF-8, in base64. As in MIME, a line ends after each 76 characters. */
export const base64 = defineScalar({
  names: ["base64"],
  signatures: ["(binary) => string"],
  neverFails: true,
  emit: appendedBy("appendBase64"),
  examples: [["base64('Flint')", "RmxpbnQ="]],
});

/** The bytes that a base64 string stands for. */
export const unbase64 = defineScalar({
  names: ["unbase64"],
  signatures: ["(string) => binary"],
  emit: appendedBy("appendFromBase64"),
  examples: [["unbase64('RmxpbnQ=')", "Flint"]],
});

/** An integer, a binary or a string's UTF-8, in hexadecimal. A negative integer is shown in 64-bit two's complement. */
export const hex = defineScalar({
  names: ["hex"],
  signatures: ["(bigint) => string", "(binary) => string", "(string) => string"],
  neverFails: true,
  emit: (emitter, [value]) =>
    value.type.kind === "bigint"
      ? emitter.buildBytes(STRING, (buffer) =>
          emitter.line(`${buffer}.appendText(BigInt.asUintN(64, ${value.code}).toString(16).toUpperCase());`),
        )
      : emitter.callForBytes(STRING, "appendHex", value, "true"),
  examples: [
    ["hex(255)", "FF"],
    ["hex('é')", "C3A9"],
  ],
});

/** The bytes that a hexadecimal string stands for, or null if it has any other character. */
export const unhex = defineScalar({
  names: ["unhex"],
  signatures: ["(string) => binary"],
  nulls: "propagateOrNull",
  neverFails: true,
  emit: appendedOrNullBy("appendFromHex"),
  examples: [["unhex('4869')", "Hi"]],
});

/** The character whose code point is a number modulo 256. It is empty for a negative number. */
export const chr = defineScalar({
  names: ["chr", "char"],
  signatures: ["(bigint) => string"],
  neverFails: true,
  emit: (emitter, [{ code }]) =>
    emitter.callForBytes(STRING, "appendLatin1", `${code} < 0n ? -1 : Number(${code} & 255n)`),
  examples: [["chr(65)", "A"]],
});

const compileFormat = (pattern: string): NumberFormat => new NumberFormat(pattern);

/**
 * A number with commas between thousands, rounded half to even at so many places; null if that count is negative.
 * The second argument may instead be a pattern of Java's DecimalFormat, such as `$#,##0.00`.
 */
export const formatNumber = defineScalar({
  names: ["format_number"],
  signatures: ["(N, int) => string", "(N, string) => string"],
  nulls: "propagateOrNull",
  check: checkedPattern(compileFormat).check,
  emit(emitter, [{ code, type }, style]) {
    const hasPattern = style.type.kind === "string";
    const format = !hasPattern
      ? emitter.call("numberFormatOf", style)
      : tryCompile(style.datum, compileFormat)
        ? emitter.constant(`new ${rt("NumberFormat")}(${quote(style.datum as string)})`, "format")
        : compileEach(emitter, style, `new ${rt("NumberFormat")}(pattern)`);
    const text =
      layoutOf(type) === "number"
        ? `${format}.formatDouble(${code})`
        : `${format}.formatDecimal(${code}, ${type.kind === "decimal" ? type.scale : 0})`;
    const result = emitter.buildBytes(STRING, (buffer) => emitter.line(`${buffer}.appendText(${text});`));
    return { ...result, isNull: hasPattern ? "false" : emitter.const(`${style.code} < 0`, "isNull") };
  },
  examples: [
    ["format_number(1234567.891, 2)", "1,234,567.89"],
    ["format_number(0.256, '0.0%')", "25.6%"],
  ],
});
