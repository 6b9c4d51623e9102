import type { Emitter } from "../../code/emitter.js";
import type { Value } from "../../code/value.js";
import { STRING } from "../../schema/data-types.js";
import { defineScalar, type ScalarDefinition } from "../definition.js";
import { partOf } from "./common.js";

type Side = "LEADING" | "TRAILING" | "BOTH";

function emitTrim(emitter: Emitter, side: Side, text: Value, set: Value | undefined): Value {
  let rest = text;
  if (side !== "TRAILING") {
    const start = set ? emitter.call("skipAnyOf", rest, set) : emitter.call("skipSpaces", rest);
    rest = partOf(emitter, STRING, rest, start, rest.end);
  }
  if (side === "LEADING") return rest;
  const end = set ? emitter.call("skipAnyOfBack", rest, set) : emitter.call("skipSpacesBack", rest);
  return partOf(emitter, STRING, rest, rest.start, end);
}

/** In Spark's SQL these functions take the characters first. */
function trimming(side: Side): Pick<ScalarDefinition, "neverFails" | "columnName" | "emit"> {
  return {
    neverFails: true,
    columnName: (args, name) =>
      args.length === 1 ? `${name}(${args[0]})` : `TRIM(${side} ${args[0]} FROM ${args[1]})`,
    emit: (emitter, args) => emitTrim(emitter, side, args[args.length - 1], args.at(-2)),
  };
}

/** A string without the spaces at its ends. `trim(characters, text)` removes any of the given characters instead. */
export const trim = defineScalar({
  names: ["trim"],
  signatures: ["(string, string?) => string"],
  ...trimming("BOTH"),
  examples: [["trim('  a b ')", "a b"]],
});

/** A string without the spaces at its start. `ltrim(characters, text)` removes any of the given characters instead. */
export const ltrim = defineScalar({
  names: ["ltrim"],
  signatures: ["(string, string?) => string"],
  ...trimming("LEADING"),
  examples: [["ltrim('0', '00120')", "120"]],
});

/** A string without the spaces at its end. `rtrim(characters, text)` removes any of the given characters instead. */
export const rtrim = defineScalar({
  names: ["rtrim"],
  signatures: ["(string, string?) => string"],
  ...trimming("TRAILING"),
  examples: [["rtrim(' a  ')", " a"]],
});

/** A string without the spaces at its ends, or without any of the characters of the second argument. */
export const btrim = defineScalar({
  names: ["btrim"],
  signatures: ["(string, string?) => string"],
  neverFails: true,
  emit: (emitter, [text, set]) => emitTrim(emitter, "BOTH", text, set),
  examples: [["btrim('xyaxy', 'yx')", "a"]],
});
