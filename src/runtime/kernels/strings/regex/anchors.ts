// The parts of a Java pattern that depend on what ends a line or makes a word.
import { shorthandMembers } from "./properties.js";
import type { Scanner } from "./scanner.js";

const TERMINATORS = "\\n\\r\\x85\\u2028\\u2029";
const NOT_INSIDE_CRLF = "(?!(?<=\\r)\\n)";

function wordBoundary(scanner: Scanner, isBoundary: boolean): string {
  const word = `[${scanner.has("U") ? shorthandMembers(scanner, "w") : "\\p{L}\\p{Nd}\\p{Mn}_"}]`;
  const [afterWord, afterOther] = isBoundary ? "!=" : "=!";
  return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
}

/** Reads `.`, `\R` or an anchor, and returns the JavaScript pattern for it. That must be used without the `m` flag. */
export function readAnchor(scanner: Scanner): string | undefined {
  if (scanner.sees(/^\\(?:X|b\{g\})/)) scanner.refuse("a grapheme cluster, \\X or \\b{g}");
  if (scanner.sees(/^\\G/)) scanner.refuse("the end of the previous match, \\G");
  const token = scanner.take(/^(?:[.^$]|\\[AzZbBR])/)?.[0];
  if (token === undefined) return undefined;
  const isUnix = scanner.has("d");
  const terminators = isUnix ? "\\n" : TERMINATORS;
  const guard = isUnix ? "" : NOT_INSIDE_CRLF;
  const beforeLastTerminator = `(?:(?=(?:${isUnix ? "" : "\\r\\n|"}[${terminators}])?$)${guard})`;
  switch (token) {
    case ".":
      return scanner.has("s") ? "[^]" : `[^${terminators}]`;
    case "^":
      return scanner.has("m") ? `(?:(?<![^${terminators}])(?!$)${guard})` : "(?:^)";
    case "$":
      return scanner.has("m") ? `(?:(?![^${terminators}])${guard})` : beforeLastTerminator;
    case "\\A":
      return "(?:^)";
    case "\\z":
      return "(?:$)";
    case "\\Z":
      return beforeLastTerminator;
    case "\\R":
      return `(?:\\r\\n|[${shorthandMembers(scanner, "v")}])`;
    default:
      return wordBoundary(scanner, token === "\\b");
  }
}
