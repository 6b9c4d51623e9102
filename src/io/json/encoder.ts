import { makeVector } from "../../runtime/columns/vector.js";
import { jsonWriter } from "../../runtime/json/writer.js";
import { checkAgainst } from "../options.js";
import { A_BOOLEAN } from "../text/options.js";
import type { FormatFactory } from "../write/encoder.js";
import type { JsonEncoding } from "../write/options.js";
import { type Lines, TEXT_RULES, textFormat } from "../write/text-encoder.js";

const LF = 0x0a;

export const jsonFormat: FormatFactory<JsonEncoding> = ({ fields, timeZone }, options) => {
  checkAgainst(options, { ...TEXT_RULES, ignoreNullFields: A_BOOLEAN });
  const spelling = { ...options, timestampNTZFormat: options.timestampFormat, timeZone, keepsMicros: true };
  const write = jsonWriter({ kind: "struct", fields }, spelling);
  const rowWriter: Lines["rowWriter"] = ({ length, columns }) => {
    const rows = makeVector(length, { children: columns });
    return (out, row) => {
      write(out, rows, row);
      out.push(LF);
    };
  };
  return textFormat({ extension: ".json", rowWriter }, options);
};
