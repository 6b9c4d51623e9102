// Java's date patterns, cut down to what Spark accepts.
import { FlintsetError } from "../../errors.js";

/** A run of one pattern letter. */
export interface Letters {
  readonly kind: "letters";
  readonly letter: string;
  readonly count: number;
}

export type PatternPart =
  | Letters
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "optional"; readonly parts: PatternPart[] };

export interface Pattern {
  readonly parts: readonly PatternPart[];
  /** With an era, years count from its start. Without one they have a sign. */
  readonly hasEra: boolean;
}

const VALID_RUN = /^(?:[Fa]|[dhKkHms]{1,2}|D{1,3}|[GMLQqEz]{1,4}|[XxZ]{1,5}|y{1,6}|S{1,9}|g{1,19}|VV|[vO]|[vO]{4})$/;

/** A quoted text, a run of one letter, or any other character. */
const TOKEN = /'(?:[^']|'')*'|([A-Za-z])\1*|[^]/gu;

function unquoted(pattern: string): string {
  return pattern.replace(/'[^']*'?/g, " ");
}

/** Spark's code depends on whether its old formatter, which had other letters, would have taken the pattern. */
function refuse(pattern: string, reason: string, subclass = "WITH_SUGGESTION", advice?: string): never {
  const wasValid =
    !/[ABbCcefgIiJjlNnOoPpQqRrTtUVvx]|X{4}/.test(unquoted(pattern)) && pattern.split("'").length % 2 === 1;
  const changed = "INCONSISTENT_BEHAVIOR_CROSS_VERSION";
  const invalid = subclass === "DATETIME_WEEK_BASED_PATTERN" ? changed : "INVALID_DATETIME_PATTERN";
  throw new FlintsetError(
    wasValid ? `${changed}.DATETIME_PATTERN_RECOGNITION` : `${invalid}.${subclass}`,
    `the date pattern ${JSON.stringify(pattern)} ${reason}`,
    { advice: advice ?? "Write it like yyyy-MM-dd'T'HH:mm:ss.SSSXXX, with plain letters in single quotes." },
  );
}

function checkLetters(pattern: string, use: "format" | "parse"): void {
  const letters = unquoted(pattern);
  const weekBased = /[YWwuec]/.exec(letters);
  if (weekBased) {
    const advice = "Use y for the year and E for the day's name, or the functions weekofyear and dayofweek.";
    refuse(pattern, `has the week-based letter '${weekBased[0]}'`, "DATETIME_WEEK_BASED_PATTERN", advice);
  }
  const illegal = /[ABnNp]/.exec(letters);
  if (illegal) refuse(pattern, `has the unsupported letter '${illegal[0]}'`, "ILLEGAL_CHARACTER");
  const formatOnly = use === "parse" ? /[EFqQ]/.exec(letters) : null;
  if (formatOnly) {
    const advice = "Cut that field out of the text first.";
    refuse(pattern, `has '${formatOnly[0]}', which can format but not parse`, "ILLEGAL_CHARACTER", advice);
  }
  const long = /([GMLEQq])\1{4,}|y{7,}/.exec(letters);
  if (long) refuse(pattern, `has too many letters in '${long[0]}'`, "LENGTH");
}

export function readPattern(pattern: string, use: "format" | "parse"): Pattern {
  checkLetters(pattern, use);
  const open: PatternPart[][] = [[]];
  for (const [token, letter] of pattern.matchAll(TOKEN)) {
    const parts = open[open.length - 1];
    if (letter !== undefined) {
      if (!VALID_RUN.test(token)) refuse(pattern, `has '${token}', which is no field`);
      parts.push({ kind: "letters", letter, count: token.length });
    } else if (token === "[") {
      open.push([]);
      parts.push({ kind: "optional", parts: open[open.length - 1] });
    } else if (token === "]") {
      if (open.length === 1) refuse(pattern, "has a ']' with no '['");
      open.pop();
    } else if (token === "'") {
      refuse(pattern, "has a quote that is not closed");
    } else if ("{}#".includes(token)) {
      refuse(pattern, `has the reserved character '${token}'`);
    } else {
      parts.push({ kind: "text", text: token[0] === "'" ? token.slice(1, -1).replaceAll("''", "'") || "'" : token });
    }
  }
  return { parts: open[0], hasEra: unquoted(pattern).includes("G") };
}
