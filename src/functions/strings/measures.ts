import { defineScalar } from "../definition.js";
import { byteLength, lengthOf } from "./common.js";

/** The number of code points in a string, or of bytes in a binary. */
export const length = defineScalar({
  names: ["length", "len", "char_length", "character_length"],
  signatures: ["(string) => int", "(binary) => int"],
  neverFails: true,
  emit: (emitter, [value]) => lengthOf(emitter, value),
  examples: [["length('😄a')", "2"]],
});

/** The number of bytes in a binary, or in a string's UTF-8. */
export const octetLength = defineScalar({
  names: ["octet_length"],
  signatures: ["(string) => int", "(binary) => int"],
  neverFails: true,
  emit: (_, [value]) => byteLength(value),
  examples: [["octet_length('😄a')", "5"]],
});

/** The code point of a string's first character, or 0 for an empty string. */
export const ascii = defineScalar({
  names: ["ascii"],
  signatures: ["(string) => int"],
  neverFails: true,
  emit: (emitter, [value]) => emitter.call("firstCodePoint", value),
  examples: [["ascii('Az')", "65"]],
});

/** The fewest insertions, deletions and substitutions that turn one string into another; -1 if that passes a limit. */
export const levenshtein = defineScalar({
  names: ["levenshtein"],
  signatures: ["(string, string, int?) => int"],
  neverFails: true,
  emit(emitter, [left, right, limit]) {
    const distance = emitter.const(emitter.call("editDistance", left, right), "distance");
    return limit ? `(${distance} > ${limit.code} ? -1 : ${distance})` : distance;
  },
  examples: [
    ["levenshtein('kitten', 'sitting')", "3"],
    ["levenshtein('kitten', 'sitting', 2)", "-1"],
  ],
});
