import { fail } from "../../errors.js";
import { TimeFormatter } from "../../values/patterns/format.js";
import { TimeParser } from "../../values/patterns/parse.js";
import { showText } from "../../values/show-text.js";

export function timeFormatterOf(pattern: string): TimeFormatter {
  return new TimeFormatter(pattern);
}

export function timeParserOf(pattern: string): TimeParser {
  return new TimeParser(pattern);
}

export function failParseTime(bytes: Uint8Array, start: number, end: number, parser: TimeParser): never {
  return fail(
    "CANNOT_PARSE_TIMESTAMP",
    `${showText(bytes, start, end)} is not a time in the pattern ${JSON.stringify(parser.pattern)}`,
    "Correct the value or the pattern, or use try_to_date or try_to_timestamp to get null instead.",
  );
}
