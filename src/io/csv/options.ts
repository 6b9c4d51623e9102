import { layoutOf } from "../../runtime/columns/vector.js";
import { type Field, typeName } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import type { OptionRule } from "../options.js";
import { A_BOOLEAN, A_COUNT, checkOptions, oneOf, type TextOptions } from "../text/options.js";

/** How to read CSV. Most files need none of these. */
export interface CsvOptions extends TextOptions {
  /** Whether a record names the columns, as is the default. Without one, columns are taken in the schema's order. */
  readonly header?: boolean;
  /** One character. By default it is that of a `sep=` line, or whichever of comma, semicolon, tab and bar fits. */
  readonly delimiter?: string;
  /** The character that encloses a field. The default is `"`; `""` turns quoting off. */
  readonly quote?: string;
  /** The character before a quote inside a field. The default is another quote; Spark writes `"\\"`. */
  readonly escape?: string;
  /** A character that starts lines to ignore. */
  readonly comment?: string;
  /** How many lines to ignore at the top. A title above a header is found without this. */
  readonly skipLines?: number;
  /** Whether to drop spaces around fields. By default, only if the header has a space after each delimiter. */
  readonly trim?: boolean;
  /** The unquoted fields that mean null. The default is `[""]`, and in columns other than strings also NULL, NA and the like. */
  readonly nullValues?: readonly string[];
  /** What marks a fraction; the other may group thousands. By default the file's first numbers must show which. */
  readonly decimalSeparator?: "." | ",";
  /** Whether a nullable column that a file's header lacks is read as null. By default that is an error. */
  readonly allowMissingColumns?: boolean;
}

export const isCharacter = (value: unknown): boolean =>
  typeof value === "string" && /^[^\0\r\n\x80-\uffff]$/.test(value);
const A_CHARACTER: OptionRule = [isCharacter, "one ASCII character"];

export function checkCsvOptions(options: CsvOptions): void {
  const rules: Record<Exclude<keyof CsvOptions, keyof TextOptions>, OptionRule> = {
    header: A_BOOLEAN,
    delimiter: [
      (value) => isCharacter(value) && value !== (options.quote ?? '"'),
      "one ASCII character other than the quote",
    ],
    quote: [(value) => value === "" || isCharacter(value), "one ASCII character, or empty"],
    escape: A_CHARACTER,
    comment: A_CHARACTER,
    skipLines: A_COUNT,
    trim: A_BOOLEAN,
    nullValues: [
      (value) => Array.isArray(value) && value.every((item) => typeof item === "string"),
      "a list of strings",
    ],
    decimalSeparator: oneOf(".", ","),
    allowMissingColumns: A_BOOLEAN,
  };
  checkOptions(options, rules);
}

export function checkCsvColumns(fields: readonly Field[], advice: string): void {
  const nested = fields.find(({ type }) => ["list", "struct"].includes(layoutOf(type)));
  if (nested === undefined) return;
  const problem = `CSV cannot hold column '${nested.name}' of type ${typeName(nested.type)}`;
  throw new FlintsetError("UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE", problem, { advice });
}
