import { append } from "../../code/access.js";
import { equal } from "../../code/compare.js";
import type { Emitter } from "../../code/emitter.js";
import { anyOf, not, partsOf, rangeValue, scalarValue, type Value } from "../../code/value.js";
import type { Call } from "../../plan/expression.js";
import type { DataType } from "../../runtime/data-type.js";
import { arrayType, BOOLEAN, STRING } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { anyElement } from "./array-search.js";
import {
  argumentOrElementIsNullable,
  buildList,
  elementTyped,
  failIf,
  forEachElement,
  ifFirstPresent,
  valueIf,
} from "./lists.js";

/** The elements for which `keeps` gives a true condition. */
export function keepElements(
  emitter: Emitter,
  list: Value,
  type: DataType,
  keeps: (element: Value, position: string) => string,
): Value {
  return buildList(emitter, type, (builder) =>
    forEachElement(emitter, list, (element, at) =>
      emitter.if(keeps(element, at), () => append(emitter, builder, element)),
    ),
  );
}

/** Up to `length` elements of an array, from a position that counts from 1 or back from -1. */
export const slice = defineScalar({
  names: ["slice"],
  signatures: ["(array<T>, int, int) => array<T>"],
  emit(emitter, [array, { code: from }, { code: length }], { type }) {
    const advice = "The first element is 1, and the last is -1.";
    failIf(emitter, `${from} === 0`, "INVALID_PARAMETER_VALUE.START", "a slice starts at 0", advice);
    failIf(
      emitter,
      `${length} < 0`,
      "INVALID_PARAMETER_VALUE.LENGTH",
      "a slice's length is negative",
      "Give 0 or more.",
    );
    const wanted = emitter.const(`${from} > 0 ? ${array.start} + ${from} - 1 : ${array.end} + ${from}`, "position");
    const start = emitter.const(
      `${wanted} < ${array.start} ? ${array.end} : Math.min(${wanted}, ${array.end})`,
      "start",
    );
    return rangeValue(type, array.code, start, emitter.const(`Math.min(${start} + ${length}, ${array.end})`, "end"));
  },
  examples: [["slice(array(1, 2, 3, 4), 2, 2)", "[2, 3]"]],
});

/** Code for whether no element of an array is null. */
export function holdsNoNull(emitter: Emitter, array: Value): string {
  if (!elementTyped(array).nullable) return "true";
  return not(anyElement(emitter, array, (element) => scalarValue(BOOLEAN, element.isNull)).code);
}

/** The elements of an array's arrays, in one array. It is null if one of those is. */
export const flatten = defineScalar({
  names: ["flatten"],
  signatures: ["(array<array<T>>) => array<T>"],
  nulls: "propagateOrNull",
  nullable: argumentOrElementIsNullable,
  neverFails: true,
  emit: (emitter, [arrays], call) =>
    valueIf(emitter, call, holdsNoNull(emitter, arrays), () =>
      // Neighbouring lists lie end to end, so there is nothing to copy.
      rangeValue(
        call.type,
        emitter.const(`${arrays.code}.children[0]`, "elements"),
        emitter.const(`${arrays.code}.offsets[${arrays.start}]`, "start"),
        emitter.const(`${arrays.code}.offsets[${arrays.end}]`, "end"),
      ),
    ),
  examples: [["flatten(array(array(1), array(2, 3)))", "[1, 2, 3]"]],
});

/** An array's elements as one string, with a separator between them. Nulls are skipped unless given a replacement. */
export const arrayJoin = defineScalar({
  names: ["array_join"],
  signatures: ["(array<T>, string, string?) => string"],
  prepare: (args, { cast }) =>
    args.map((arg, at) => {
      if (at > 0 || arg.type.kind !== "array" || arg.type.element.kind === "string") return arg;
      return cast(arg, arrayType({ type: STRING, nullable: arg.type.containsNull }));
    }),
  neverFails: true,
  emit: (emitter, [array, separator, replacement]) =>
    emitter.buildBytes(STRING, (buffer) => {
      const isFirst = emitter.let("true", "isFirst");
      const write = (text: Value): void => {
        emitter.line(`if (!${isFirst}) ${buffer}.append(${partsOf(separator).join(", ")});`);
        emitter.line(`${buffer}.append(${partsOf(text).join(", ")});`);
        emitter.line(`${isFirst} = false;`);
      };
      forEachElement(emitter, array, (element) =>
        emitter.if(not(element.isNull), () => write(element), replacement && (() => write(replacement))),
      );
    }),
  examples: [
    ["array_join(array('a', NULL, 'b'), '-')", "a-b"],
    ["array_join(array('a', NULL, 'b'), '-', '?')", "a-?-b"],
  ],
});

/** An array in ascending order with nulls first, or given `false`, in descending order with nulls last. */
export const sortArray = defineScalar({
  names: ["sort_array"],
  signatures: ["(array<O>, const boolean?) => array<O>"],
  neverFails: true,
  columnName: ([array, ascending = "true"]) => `sort_array(${array}, ${ascending})`,
  emit(emitter, [array, ascending], { type }) {
    const order = ascending?.datum === false ? ["-1", "1"] : ["1", "-1"];
    return buildList(emitter, type, (builder) =>
      emitter.line(`${emitter.call("sortElements", builder, array, ...order)};`),
    );
  },
  examples: [["sort_array(array(2, 3, 1), false)", "[3, 2, 1]"]],
});

/** An array without the elements that equal a value. */
export const arrayRemove = defineScalar({
  names: ["array_remove"],
  signatures: ["(array<O>, O) => array<O>"],
  neverFails: true,
  emit: (emitter, [array, value], { type }) =>
    keepElements(emitter, array, type, (element) => anyOf(element.isNull, not(equal(emitter, element, value)))),
  examples: [["array_remove(array(1, 2, 1), 1)", "[2]"]],
});

/** An array without its nulls. */
export const arrayCompact = defineScalar({
  names: ["array_compact"],
  signatures: ["(array<T>) => array<T!>"],
  neverFails: true,
  emit: (emitter, [array], { type }) => keepElements(emitter, array, type, (element) => not(element.isNull)),
  examples: [["array_compact(array(1, NULL, 2))", "[1, 2]"]],
});

function emitExtended(emitter: Emitter, call: Call, side: "start" | "end"): Value {
  return ifFirstPresent(emitter, call, (array) => {
    const element = emitter.evaluate(call.args[1]);
    return buildList(emitter, call.type, (builder) => {
      if (side === "start") append(emitter, builder, element);
      emitter.line(`${emitter.call("appendElements", builder, array)};`);
      if (side === "end") append(emitter, builder, element);
    });
  });
}

/** An array with one more element at its end. */
export const arrayAppend = defineScalar({
  names: ["array_append"],
  signatures: ["(array<T>, T) => array<T>"],
  nulls: "first",
  neverFails: true,
  emitLazily: (emitter, call) => emitExtended(emitter, call, "end"),
  examples: [["array_append(array(1), 2)", "[1, 2]"]],
});

/** An array with one more element at its start. */
export const arrayPrepend = defineScalar({
  names: ["array_prepend"],
  signatures: ["(array<T>, T) => array<T>"],
  nulls: "first",
  neverFails: true,
  emitLazily: (emitter, call) => emitExtended(emitter, call, "start"),
  examples: [["array_prepend(array(1), 2)", "[2, 1]"]],
});

/** An array that holds a value a number of times. */
export const arrayRepeat = defineScalar({
  names: ["array_repeat"],
  signatures: ["(T, int) => array<T>"],
  nulls: "any",
  emit: (emitter, [element, count], call) =>
    valueIf(emitter, call, not(count.isNull), () =>
      buildList(emitter, call.type, (builder) =>
        emitter.loop("0", emitter.const(emitter.call("checkArrayLength", count), "count"), () =>
          append(emitter, builder, element),
        ),
      ),
    ),
  examples: [["array_repeat('a', 2)", "[a, a]"]],
});
