import type { Emitter } from "../../code/emitter.js";
import type { Value } from "../../code/value.js";
import { literal } from "../../plan/expression.js";
import { BINARY, INT, STRING } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { appendTo, lengthOf, partOf, withDefaults } from "./common.js";
import { constantOf } from "./constants.js";

function emitSubstring(emitter: Emitter, whole: Value, position: string, length?: string): Value {
  if (whole.type.kind === "binary") {
    const { start, end } = whole;
    const from = emitter.const(
      `${position} < 0 ? ${end} + ${position} : ${start} + Math.max(0, ${position} - 1)`,
      "from",
    );
    const clamped = emitter.const(`Math.min(Math.max(${from}, ${start}), ${end})`, "start");
    return partOf(
      emitter,
      BINARY,
      whole,
      clamped,
      length ? `Math.max(${clamped}, Math.min(${from} + ${length}, ${end}))` : end,
    );
  }
  const rest = partOf(emitter, STRING, whole, emitter.call("substringStart", whole, position), whole.end);
  return length
    ? partOf(emitter, STRING, rest, rest.start, emitter.call("substringEnd", rest, position, length))
    : rest;
}

/** The part of a string or binary from a position, up to a length. Positions count from 1, or from -1 at the end. */
export const substring = defineScalar({
  names: ["substring", "substr"],
  signatures: ["(string, int, int?) => string", "(binary, int, int?) => binary"],
  neverFails: true,
  columnName: withDefaults(2, "2147483647"),
  emit: (emitter, [whole, position, length]) => emitSubstring(emitter, whole, position.code, length?.code),
  examples: [
    ["substring('Flintset', 2, 4)", "lint"],
    ["substring('Flintset', -3)", "set"],
  ],
});

/** The first so many characters of a string, or bytes of a binary. */
export const left = defineScalar({
  names: ["left"],
  signatures: ["(string, int) => string", "(binary, int) => binary"],
  expand: ({ call }, [whole, length]) => call("substring", whole, literal(1, INT), length),
  examples: [["left('Flintset', 5)", "Flint"]],
});

/** The last so many characters of a string. */
export const right = defineScalar({
  names: ["right"],
  signatures: ["(string, int) => string"],
  neverFails: true,
  emit: (emitter, [text, length]) =>
    partOf(emitter, STRING, text, emitter.call("skipCharactersBack", text, length), text.end),
  examples: [["right('Flintset', 3)", "set"]],
});

/** The text before the nth occurrence of a delimiter; for a negative n, the text after the nth from the end. */
export const substringIndex = defineScalar({
  names: ["substring_index"],
  signatures: ["(string, string, int) => string"],
  neverFails: true,
  emit: (emitter, args) =>
    partOf(
      emitter,
      STRING,
      args[0],
      emitter.call("substringIndexStart", ...args),
      emitter.call("substringIndexEnd", ...args),
    ),
  examples: [
    ["substring_index('a.b.c', '.', 2)", "a.b"],
    ["substring_index('a.b.c', '.', -1)", "c"],
  ],
});

/** The nth part of a string split at a plain delimiter, from 1, or from -1 at the end. It is empty if there is none. */
export const splitPart = defineScalar({
  names: ["split_part"],
  signatures: ["(string, string, int) => string"],
  neverFails: ({ args }) => Boolean(constantOf(args[2])),
  emit(emitter, [text, delimiter, part]) {
    const rest = partOf(emitter, STRING, text, emitter.call("splitPartStart", text, delimiter, part), text.end);
    return partOf(emitter, STRING, rest, rest.start, emitter.call("splitPartEnd", rest, delimiter));
  },
  examples: [["split_part('11.12.13', '.', 2)", "12"]],
});

/** Writes the second argument over the first from a position, in place of its own length or of a given one. */
export const overlay = defineScalar({
  names: ["overlay"],
  signatures: ["(string, string, int, int?) => string", "(binary, binary, int, int?) => binary"],
  neverFails: true,
  columnName: withDefaults(3, "-1"),
  emit(emitter, [whole, patch, position, length], { type }) {
    const ownLength = lengthOf(emitter, patch);
    const covered = length ? `(${length.code} < 0 ? ${ownLength} : ${length.code})` : ownLength;
    const before = emitSubstring(emitter, whole, "1", emitter.const(`${position.code} - 1`, "kept"));
    const after = emitSubstring(emitter, whole, emitter.const(`${position.code} + ${covered}`, "resume"));
    return emitter.buildBytes(type, (buffer) =>
      [before, patch, after].forEach((part) => appendTo(emitter, buffer, part)),
    );
  },
  examples: [["overlay('Flintset', '__', 3)", "Fl__tset"]],
});
