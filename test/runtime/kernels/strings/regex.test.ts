import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteBuffer, encodeText } from "../../../../src/runtime/columns/bytes.js";
import { FlintsetError } from "../../../../src/runtime/errors.js";
import { Regex, translateRegex } from "../../../../src/runtime/kernels/strings/index.js";

function replace(text, pattern, replacement) {
  const [buffer, bytes] = [new ByteBuffer(), encodeText(text)];
  new Regex(translateRegex(pattern)).replace(buffer, bytes, 0, bytes.length, replacement, 1);
  return buffer.toString();
}

test.each([
  ["\\Ga", "\\G"],
  ["\\X", "grapheme cluster"],
  ["\\N{DIGIT ONE}", "character name"],
  ["(?c)a", "canonical equivalence"],
  ["\\p{InGreek}", "\\p{InGreek}"],
  ["\\p{constructor}", "\\p{constructor}"],
  ["(?i)(a)\\1", "ignores case"],
  ["(a)?\\1", "may not have matched"],
  ["(?:(a)|b)\\1", "may not have matched"],
  ["(?<=a?+)b", "inside a lookbehind"],
])("refuses %s by name", (pattern, feature) => {
  expect(() => translateRegex(pattern)).toThrow(
    expect.objectContaining({ code: "UNSUPPORTED_FEATURE.REGEX", message: expect.stringContaining(feature) }),
  );
});

test("refuses a group that a repeat can skip only when its text is used", () => {
  expect(replace("ab", "(?:(a)|b)+", "x")).toBe("x");
  expect(() => replace("ab", "(?:(a)|b)+", "$1")).toThrow("group 1, optional inside a repeat");
});

test("an empty match never cuts a character in two", () => {
  expect(replace("😄a", "", "|")).toBe("|😄|a|");
  expect(replace("😄😄", "\\B", "|")).toBe("|😄|😄|");
});

test("any text is translated to a valid pattern, or refused with a FlintsetError", () => {
  const tokens = String.raw`( ) (?: (?<n> (?<= (?! (?> (?i) (?x) [ [^ ] && - ^ $ . | * + ? {2} { } \ \1 \k<n> \Q \E \b \w \W \p{L} \P{Punct} \x a é 😄 #`;
  const patterns = fc
    .array(fc.constantFrom(" ", ...tokens.split(" ")), { maxLength: 8 })
    .map((parts) => parts.join(""));
  let translated = 0;
  fc.assert(
    fc.property(patterns, (pattern) => {
      try {
        replace("aé 😄", pattern, "$0");
        translated++;
      } catch (error) {
        expect(error).toBeInstanceOf(FlintsetError);
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect(translated).toBeGreaterThan(500);
});
