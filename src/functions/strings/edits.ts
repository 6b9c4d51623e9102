import { quote } from "../../code/quote.js";
import { literalValue } from "../../code/value.js";
import { rt } from "../../code/writer.js";
import { literal } from "../../plan/expression.js";
import { STRING } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { appendedBy, appendTo, type Emit, lengthOf, partOf, withDefaults } from "./common.js";
import { callMethod, compileEach } from "./compiled.js";

const PADS = ["(string, int, string?) => string", "(binary, int, binary?) => binary"] as const;

function emitPad(side: "left" | "right"): Emit {
  return (emitter, [value, length, given], { type }) => {
    const isText = type.kind === "string";
    const pad = given ?? literalValue(emitter, isText ? " " : new Uint8Array(1), type);
    const end = isText
      ? emitter.call("skipCharacters", value, length)
      : `Math.min(${value.end}, ${value.start} + Math.max(0, ${length.code}))`;
    const kept = partOf(emitter, type, value, value.start, end);
    return emitter.buildBytes(type, (buffer) => {
      if (side === "right") appendTo(emitter, buffer, kept);
      const missing = `${length.code} - ${lengthOf(emitter, kept)}`;
      emitter.line(`${emitter.call("appendPadding", buffer, pad, missing, String(isText))};`);
      if (side === "left") appendTo(emitter, buffer, kept);
    });
  };
}

/** A string or binary brought to a length, by cutting its end or by putting a pad before it: spaces, unless given. */
export const lpad = defineScalar({
  names: ["lpad"],
  signatures: PADS,
  columnName: withDefaults(2, " "),
  emit: emitPad("left"),
  examples: [["lpad('7', 3, '0')", "007"]],
});

/** A string or binary brought to a length, by cutting its end or by putting a pad after it: spaces, unless given. */
export const rpad = defineScalar({
  names: ["rpad"],
  signatures: PADS,
  columnName: withDefaults(2, " "),
  emit: emitPad("right"),
  examples: [["rpad('a', 4, 'xy')", "axyx"]],
});

/** A string repeated so many times. */
export const repeat = defineScalar({
  names: ["repeat"],
  signatures: ["(string, int) => string"],
  emit: appendedBy("appendRepeated"),
  examples: [["repeat('ab', 3)", "ababab"]],
});

/** A string of so many spaces. */
export const space = defineScalar({
  names: ["space"],
  signatures: ["(int) => string"],
  expand: ({ call }, [count]) => call("repeat", literal(" ", STRING), count),
  examples: [["space(2)", "  "]],
});

/** A string with each occurrence of the second argument replaced by the third, or removed. */
export const replace = defineScalar({
  names: ["replace"],
  signatures: ["(string, string, string?) => string"],
  neverFails: true,
  columnName: withDefaults(2, ""),
  emit: (emitter, [text, search, replacement]) =>
    emitter.callForBytes(STRING, "appendReplaced", text, search, replacement ?? literalValue(emitter, "", STRING)),
  examples: [["replace('a-b-c', '-', ', ')", "a, b, c"]],
});

/** Replaces each character that is in the second argument with the one at that place in the third, or with nothing. */
export const translate = defineScalar({
  names: ["translate"],
  signatures: ["(string, string, string) => string"],
  neverFails: true,
  emit(emitter, [text, from, to]) {
    const make = (fromCode: string, toCode: string): string => `new ${rt("Translation")}(${fromCode}, ${toCode})`;
    const translation =
      typeof to.datum !== "string"
        ? make(emitter.call("decodeText", from), emitter.call("decodeText", to))
        : typeof from.datum === "string"
          ? emitter.constant(make(quote(from.datum), quote(to.datum)), "translation")
          : compileEach(emitter, from, make("pattern", quote(to.datum)));
    return emitter.buildBytes(STRING, (buffer) => emitter.line(`${callMethod(translation, "append", buffer, text)};`));
  },
  examples: [["translate('WHITE METAL', 'LEET', '1337')", "WHI73 M37A1"]],
});
