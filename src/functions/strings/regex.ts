import type { Emitter } from "../../code/emitter.js";
import { quote, quoteData } from "../../code/quote.js";
import { literalValue, type Value } from "../../code/value.js";
import { rt } from "../../code/writer.js";
import { literal } from "../../plan/expression.js";
import { translateRegex } from "../../runtime/kernels/strings/regex/translate.js";
import { INT, STRING } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { buildList } from "../nested/lists.js";
import { withDefaults } from "./common.js";
import { callMethod, checkedPattern, compileEach, emitContains, tryCompile } from "./compiled.js";
import { constantOf, requireInRange } from "./constants.js";

const checked = checkedPattern(translateRegex);

/** A constant pattern is translated now, so that a generated module needs no translator. */
function regexOf(emitter: Emitter, pattern: Value): string {
  const translated = tryCompile(pattern.datum, translateRegex);
  if (translated) return emitter.constant(`new ${rt("Regex")}(${quoteData(translated)})`, "regex");
  return compileEach(emitter, pattern, `new ${rt("Regex")}(${rt("translateRegex")}(pattern))`);
}

/** The one text that a constant pattern matches, if it is that simple. It can be searched for as bytes. */
function plainTextOf(emitter: Emitter, { datum }: Value): Value | undefined {
  if (typeof datum !== "string" || !/^(?:[^\\.^$|?*+()[{]|\\[^A-Za-z\d])+$/.test(datum)) return undefined;
  return literalValue(emitter, datum.replace(/\\([^])/g, "$1"), STRING);
}

/** Whether a Java regular expression matches anywhere in a string. */
export const rlike = defineScalar({
  names: ["rlike", "regexp", "regexp_like"],
  signatures: ["(string, string) => boolean"],
  ...checked,
  columnName: (args, name) => `${name.toUpperCase()}(${args.join(", ")})`,
  emit(emitter, [text, pattern]) {
    const plain = plainTextOf(emitter, pattern);
    return plain ? emitContains(emitter, text, plain) : callMethod(regexOf(emitter, pattern), "test", text);
  },
  examples: [["'order 66' RLIKE '[0-9]+$'", "true"]],
});

/** The number of matches of a Java regular expression. */
export const regexpCount = defineScalar({
  names: ["regexp_count"],
  signatures: ["(string, string) => int"],
  ...checked,
  emit: (emitter, [text, pattern]) => callMethod(regexOf(emitter, pattern), "count", text),
  examples: [["regexp_count('banana', 'an')", "2"]],
});

/** The position of the first match of a Java regular expression, in code points from 1, or 0 if there is none. */
export const regexpInstr = defineScalar({
  names: ["regexp_instr"],
  signatures: ["(string, string) => int"],
  ...checked,
  columnName: withDefaults(2, "0"),
  emit: (emitter, [text, pattern]) => callMethod(regexOf(emitter, pattern), "position", text),
  examples: [["regexp_instr('banana', 'n.')", "3"]],
});

/** A group of the first match of a Java regular expression: group 1 unless given. It is empty if there is no match. */
export const regexpExtract = defineScalar({
  names: ["regexp_extract"],
  signatures: ["(string, string, int?) => string"],
  check: checked.check,
  columnName: withDefaults(2, "1"),
  emit: (emitter, [text, pattern, group]) =>
    emitter.buildBytes(STRING, (buffer) =>
      emitter.line(`${callMethod(regexOf(emitter, pattern), "extract", buffer, text, group ?? "1")};`),
    ),
  examples: [["regexp_extract('100-200', '([0-9]+)-([0-9]+)', 2)", "200"]],
});

/** A group of every match of a Java regular expression: group 1 unless given, and 0 for the whole match. */
export const regexpExtractAll = defineScalar({
  names: ["regexp_extract_all"],
  signatures: ["(string, string, int?) => array<string!>"],
  check: checked.check,
  columnName: withDefaults(2, "1"),
  emit: (emitter, [text, pattern, group], { type }) =>
    buildList(emitter, type, (parts) =>
      emitter.line(`${callMethod(regexOf(emitter, pattern), "extractAll", parts, text, group ?? "1")};`),
    ),
  examples: [["regexp_extract_all('a1 b22', '[a-z]([0-9]+)')", "[1, 22]"]],
});

/** The first match of a Java regular expression, or null if there is none or it is empty. */
export const regexpSubstr = defineScalar({
  names: ["regexp_substr"],
  signatures: ["(string, string) => string"],
  nulls: "always",
  expand: ({ call }, args) => call("nullif", call("regexp_extract", ...args, literal(0, INT)), literal("", STRING)),
  examples: [["regexp_substr('order 66', '[0-9]+')", "66"]],
});

/** Replaces each match of a Java regular expression, from a position on if given. `$1` and `${name}` insert groups. */
export const regexpReplace = defineScalar({
  names: ["regexp_replace"],
  signatures: ["(string, string, string, const int?) => string"],
  check(args) {
    requireInRange(constantOf(args[3]), "the position of regexp_replace", 1, 2 ** 31 - 1);
    checked.check(args);
  },
  columnName: withDefaults(3, "1"),
  emit(emitter, [text, pattern, replacement, position]) {
    const { datum } = replacement;
    const plain = typeof datum === "string" && !/[\\$]/.test(datum) && !position && plainTextOf(emitter, pattern);
    if (plain) return emitter.callForBytes(STRING, "appendReplaced", text, plain, replacement);
    const template = typeof datum === "string" ? quote(datum) : emitter.call("decodeText", replacement);
    return emitter.buildBytes(STRING, (buffer) =>
      emitter.line(`${callMethod(regexOf(emitter, pattern), "replace", buffer, text, template, position ?? "1")};`),
    );
  },
  examples: [["regexp_replace('Lovelace, Ada', '(.*), (.*)', '$2 $1')", "Ada Lovelace"]],
});

/** Splits a string at the matches of a Java regular expression. A positive limit bounds the number of parts. */
export const split = defineScalar({
  names: ["split"],
  signatures: ["(string, string, int?) => array<string!>"],
  ...checked,
  columnName: withDefaults(2, "-1"),
  emit: (emitter, [text, pattern, limit], { type }) =>
    buildList(emitter, type, (parts) => {
      const plain = plainTextOf(emitter, pattern);
      const code = plain
        ? emitter.call("splitAtBytes", parts, text, plain, limit ?? "-1")
        : callMethod(regexOf(emitter, pattern), "split", parts, text, limit ?? "-1");
      emitter.line(`${code};`);
    }),
  examples: [
    ["split('a1b22c', '[0-9]+')", "[a, b, c]"],
    ["split('a b c', ' ', 2)", "[a, b c]"],
  ],
});
