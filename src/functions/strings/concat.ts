import { loadElement } from "../../code/access.js";
import { assign, not, type Value, variable } from "../../code/value.js";
import { elementOf, typeName } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { castsImplicitly } from "../../schema/coercion.js";
import { arrayType, STRING } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { buildList } from "../nested/lists.js";
import { appendTo } from "./common.js";

/** Strings, binaries or arrays, joined end to end. It is null if any of them is. */
export const concat = defineScalar({
  names: ["concat"],
  signatures: ["(...string) => string", "(binary, ...binary) => binary", "(array<T>, ...array<T>) => array<T>"],
  neverFails: true,
  emit(emitter, parts, { type }) {
    if (type.kind !== "array") {
      return emitter.buildBytes(type, (buffer) => parts.forEach((part) => appendTo(emitter, buffer, part)));
    }
    return buildList(emitter, type, (elements) => {
      for (const part of parts) emitter.line(`${emitter.call("appendElements", elements, part)};`);
    });
  },
  examples: [
    ["concat('Flint', 'set')", "Flintset"],
    ["concat(array(1), array(2, 3))", "[1, 2, 3]"],
  ],
});

/** Joins strings, and the elements of arrays, with the first argument between them. Nulls among them are skipped. */
export const concatWs = defineScalar({
  names: ["concat_ws"],
  signatures: ["(string, ...any) => string"],
  nulls: "first",
  neverFails: true,
  prepare: (args, { cast }) =>
    args.map((arg) => {
      const item = arg.type.kind === "array" ? elementOf(arg.type) : arg;
      if (item.type.kind === "string") return arg;
      if (castsImplicitly(item.type, STRING))
        return cast(arg, item === arg ? STRING : arrayType({ ...item, type: STRING }));
      throw new FlintsetError(
        "DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE",
        `concat_ws cannot join ${typeName(arg.type)}`,
        {
          advice: "Cast it to a string first.",
        },
      );
    }),
  emit(emitter, [separator, ...parts], call) {
    const result = variable(emitter, call, "joined");
    emitter.if(not(separator.isNull), () => {
      const joined = emitter.buildBytes(STRING, (buffer) => {
        const hasPart = emitter.let("false", "hasPart");
        const add = (part: Value): void =>
          emitter.if(not(part.isNull), () => {
            if (part.type.kind === "array")
              return emitter.loop(part.start, part.end, (at) => add(loadElement(emitter, part, at)));
            emitter.if(hasPart, () => appendTo(emitter, buffer, separator));
            appendTo(emitter, buffer, part);
            emitter.line(`${hasPart} = true;`);
          });
        parts.forEach(add);
      });
      assign(emitter, result, joined);
    });
    return result;
  },
  examples: [["concat_ws('-', 'a', NULL, array('b', 'c'))", "a-b-c"]],
});

/** A string's code points, or an array's elements, in reverse order. */
export const reverse = defineScalar({
  names: ["reverse"],
  signatures: ["(string) => string", "(array<T>) => array<T>"],
  neverFails: true,
  emit(emitter, [value], { type }) {
    if (type.kind !== "array") return emitter.callForBytes(STRING, "appendReversed", value);
    const { code, start, end } = value;
    return buildList(emitter, type, (elements) =>
      emitter.loop(start, end, (at) => emitter.line(`${elements}.appendFrom(${code}, ${end} - 1 - ${at} + ${start});`)),
    );
  },
  examples: [
    ["reverse('añb')", "bña"],
    ["reverse(array(1, 2))", "[2, 1]"],
  ],
});
