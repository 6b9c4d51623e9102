import { ByteBuffer, decodeText, encodeText, equalBytes } from "../../runtime/columns/bytes.js";
import { isNullAt, layoutOf } from "../../runtime/columns/vector.js";
import type { DataType } from "../../runtime/data-type.js";
import { scalarWriter, type TextWriter } from "../../runtime/values/scalar-writer.js";
import { checkAgainst, type OptionRule } from "../options.js";
import { A_BOOLEAN, oneOf } from "../text/options.js";
import type { FormatFactory } from "../write/encoder.js";
import type { CsvEncoding } from "../write/options.js";
import { type Lines, TEXT_RULES, textFormat } from "../write/text-encoder.js";
import { checkCsvColumns, isCharacter } from "./options.js";

const [TAB, LF, CR, SPACE, QUOTE, APOSTROPHE] = [0x09, 0x0a, 0x0d, 0x20, 0x22, 0x27];
/** What a reader may take for the delimiter, when it has only the first line to go by. */
const LIKELY_DELIMITERS = ",;\t|";
/** Some spreadsheets skip spaces first, and some take the full-width forms too. */
const FORMULA = /^(?:[\t\r\n]|[\s\p{Cc}\p{Cf}]*[=+\-@＝＋－＠])/u;
const PLAIN_KINDS: readonly DataType["kind"][] = [
  "boolean",
  "byte",
  "short",
  "int",
  "long",
  "bigint",
  "float",
  "double",
  "decimal",
];

type FieldWriter = (out: ByteBuffer, bytes: Uint8Array, start: number, end: number) => void;

export const csvFormat: FormatFactory<CsvEncoding> = ({ fields, timeZone }, options) => {
  checkCsvEncoding(options);
  checkCsvColumns(fields, "Turn it into a string with toJson, or write another format.");
  const { header = true, delimiter = ",", nullValue = "", excel = false } = options;
  const isLone = fields.length === 1;
  const separator = delimiter.charCodeAt(0);
  const nullBytes = encodeText(nullValue);
  const writeField = fieldWriter(options, isLone || !header ? LIKELY_DELIMITERS : "");
  const cells = fields.map(({ type }) => cellWriter(type, options, timeZone, writeField));
  // A blank line is passed over by most readers. Only for strings would a pair of quotes mean something else.
  const nullText = isLone && nullValue === "" && layoutOf(fields[0].type) !== "bytes" ? encodeText('""') : nullBytes;
  const endLine = (out: ByteBuffer): void => {
    if (excel) out.push(CR);
    out.push(LF);
  };

  const head = new ByteBuffer();
  if (excel) head.appendText("\ufeff");
  if (header) {
    const writeName = fieldWriter(options, `${LIKELY_DELIMITERS}=`);
    fields.forEach(({ name }, column) => {
      if (column > 0) head.push(separator);
      const bytes = encodeText(name);
      writeName(head, bytes, 0, bytes.length);
    });
    endLine(head);
  }
  const rowWriter: Lines["rowWriter"] =
    ({ columns }) =>
    (out, row) => {
      for (let column = 0; column < columns.length; column++) {
        if (column > 0) out.push(separator);
        if (isNullAt(columns[column], row)) out.append(nullText, 0, nullText.length);
        else cells[column](out, columns[column], row);
      }
      endLine(out);
    };
  return textFormat({ extension: ".csv", head, rowWriter }, options);
};

function checkCsvEncoding(options: CsvEncoding): void {
  const { delimiter = ",", escape = '"', excel } = options;
  const rules: Record<keyof CsvEncoding, OptionRule> = {
    ...TEXT_RULES,
    header: A_BOOLEAN,
    delimiter: [
      (value) => isCharacter(value) && value !== '"' && value !== escape,
      "one ASCII character other than the quote and the escape",
    ],
    escape: excel ? oneOf('"') : oneOf('"', "\\"),
    nullValue: [
      (value) =>
        typeof value === "string" &&
        !/["\r\n]/.test(value) &&
        !value.includes(delimiter) &&
        !(excel && FORMULA.test(value)),
      "text that needs no quotes, and with excel is no formula",
    ],
    excel: A_BOOLEAN,
  };
  checkAgainst(options, rules);
}

function cellWriter(type: DataType, options: CsvEncoding, timeZone: string, writeField: FieldWriter): TextWriter {
  if (type.kind === "string") {
    return (out, { values, offsets, codes }, row) => {
      const entry = codes === null ? row : codes[row];
      writeField(out, values as Uint8Array, offsets[entry], offsets[entry + 1]);
    };
  }
  const write = scalarWriter(type, {
    ...options,
    timestampNTZFormat: options.timestampFormat,
    timeZone,
    keepsMicros: true,
  });
  const text = new ByteBuffer();
  const asText: TextWriter = (out, vector, row) => {
    write(text.clear(), vector, row);
    writeField(out, text.bytes, 0, text.length);
  };
  if (!PLAIN_KINDS.includes(type.kind) || /[\w.-]/.test(options.delimiter ?? ",")) return asText;
  if (!options.excel) return write;
  return (out, vector, row) => (vector.values[row] === -Infinity ? asText : write)(out, vector, row);
}

/** Quotes text only where a reader could take it for something else. */
function fieldWriter(
  { delimiter = ",", escape = '"', nullValue = "", excel }: CsvEncoding,
  alsoQuoted: string,
): FieldWriter {
  const isSpecial = new Uint8Array(256);
  for (const byte of encodeText(`"\r\n${delimiter}${escape}${alsoQuoted}${excel ? LIKELY_DELIMITERS : ""}`))
    isSpecial[byte] = 1;
  const [escapeByte, nullBytes] = [escape.charCodeAt(0), encodeText(nullValue)];
  return (out, bytes, start, end) => {
    const target = out.reserve(2 * (end - start) + 3);
    let to = out.length;
    let special = 0;
    for (let at = start; at < end; at++) special |= isSpecial[(target[to++] = bytes[at])];
    const isFormula = excel === true && looksLikeFormula(bytes, start, end);
    if (
      special !== 0 ||
      isFormula ||
      hasFrailEdge(bytes, start, end) ||
      equalBytes(bytes, start, end, nullBytes, 0, nullBytes.length)
    ) {
      to = out.length;
      target[to++] = QUOTE;
      if (isFormula) target[to++] = APOSTROPHE;
      for (let at = start; at < end; at++) {
        if (bytes[at] === QUOTE || bytes[at] === escapeByte) target[to++] = escapeByte;
        target[to++] = bytes[at];
      }
      target[to++] = QUOTE;
    }
    out.length = to;
  };
}

/** Whether text is empty, could be trimmed, or could start with a byte-order mark. */
function hasFrailEdge(bytes: Uint8Array, start: number, end: number): boolean {
  return (
    start === end ||
    bytes[start] <= SPACE ||
    bytes[start] === 0xef ||
    bytes[end - 1] === SPACE ||
    bytes[end - 1] === TAB
  );
}

function looksLikeFormula(bytes: Uint8Array, start: number, end: number): boolean {
  const startsWithLetter = ((bytes[start] | 0x20) - 0x61) >>> 0 < 26;
  return !startsWithLetter && FORMULA.test(decodeText(bytes, start, end));
}
