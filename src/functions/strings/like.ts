import type { Emitter } from "../../code/emitter.js";
import { quote } from "../../code/quote.js";
import { literalValue, type Value } from "../../code/value.js";
import { rt } from "../../code/writer.js";
import type { Expression } from "../../plan/expression.js";
import { FlintsetError } from "../../runtime/errors.js";
import { type LikePiece, parseLike } from "../../runtime/kernels/strings/like.js";
import { STRING } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { callMethod, checkedPattern, compileEach, emitContains, tryCompile } from "./compiled.js";
import { constantOf } from "./constants.js";

function escapeOf([, , given]: readonly Expression[]): string {
  const escape = given ? constantOf(given) : "\\";
  if (typeof escape === "string" && [...escape].length === 1) return escape;
  throw new FlintsetError("INVALID_ESC", "the escape of a LIKE pattern is not one character", {
    advice: "Give a literal such as '#', or leave it out to escape with a backslash.",
  });
}

const checked = checkedPattern((pattern, args) => parseLike(pattern, escapeOf(args)));

/** One byte comparison or search, for the patterns that need no more. */
function emitSimple(emitter: Emitter, text: Value, pieces: readonly LikePiece[]): string | undefined {
  if (pieces.some((piece) => piece.includes(null))) return undefined;
  const part = (): Value => literalValue(emitter, pieces.flat().join(""), STRING);
  switch (pieces.map((piece) => (piece.length > 0 ? "a" : "")).join("%")) {
    case "a":
      return emitter.call("equalBytes", text, part());
    case "a%":
      return emitter.call("startsWithBytes", text, part());
    case "%a":
      return emitter.call("endsWithBytes", text, part());
    case "%a%":
      return emitContains(emitter, text, part());
    default:
      return undefined;
  }
}

/**
 * Whether a whole string matches a pattern in which `_` is any character and `%` is any run of them. A backslash, or
 * the character given third, escapes those.
 */
export const like = defineScalar({
  names: ["like"],
  signatures: ["(string, string, const string?) => boolean"],
  ...checked,
  columnName: ([text, pattern, escape = "\\"]) =>
    `${text} LIKE ${pattern}${escape === "\\" ? "" : ` ESCAPE '${escape}'`}`,
  emit(emitter, [text, pattern], { args }) {
    const escape = escapeOf(args);
    const make = (code: string): string => `new ${rt("LikePattern")}(${code}, ${quote(escape)})`;
    const pieces = tryCompile(pattern.datum, (constant) => parseLike(constant, escape));
    if (!pieces) return callMethod(compileEach(emitter, pattern, make("pattern")), "matches", text);
    return (
      emitSimple(emitter, text, pieces) ??
      callMethod(emitter.constant(make(quote(pattern.datum as string)), "like"), "matches", text)
    );
  },
  examples: [
    ["'Flintset' LIKE 'F_int%'", "true"],
    ["'50%' LIKE '%#%' ESCAPE '#'", "true"],
  ],
});

/** As `like`, ignoring case. */
export const ilike = defineScalar({
  names: ["ilike"],
  signatures: ["(string, string, const string?) => boolean"],
  check: checked.check,
  columnName: ([text, pattern]) => `ilike(${text}, ${pattern})`,
  expand: ({ call }, [text, pattern, ...escape]) =>
    call("like", call("lower", text), call("lower", pattern), ...escape),
  examples: [["'Flintset' ILIKE 'FLINT%'", "true"]],
});
