import { equal, less } from "../../code/compare.js";
import type { Emitter } from "../../code/emitter.js";
import { allOf, anyOf, assign, nonNull, not, scalarValue, type Value, variable } from "../../code/value.js";
import type { Call } from "../../plan/expression.js";
import { BOOLEAN } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { argumentOrElementIsNullable, forEachElement, lengthOf } from "./lists.js";

/** How many elements an array has, or how many entries a map. */
export const size = defineScalar({
  names: ["size", "cardinality"],
  signatures: ["(array<T>) => int", "(map<K, V>) => int"],
  neverFails: true,
  emit: (_, [list]) => lengthOf(list),
  examples: [
    ["size(array(1, NULL))", "2"],
    ["cardinality(map('a', 1))", "1"],
  ],
});

/** How many elements an array has. */
export const arraySize = defineScalar({
  names: ["array_size"],
  signatures: ["(array<T>) => int"],
  expand: ({ call }, args) => call("size", ...args),
  examples: [["array_size(array())", "0"]],
});

/** Whether `test` is true for some element, by three-valued logic. It stops at the first. */
export function anyElement(emitter: Emitter, array: Value, test: (element: Value) => Value): Value {
  const found = emitter.let("false", "found");
  const sawNull = emitter.let("false", "sawNull");
  let isNullable = false;
  forEachElement(emitter, array, (element) => {
    const { isNull, code } = test(element);
    isNullable = isNull !== "false";
    emitter.if(
      isNull,
      () => emitter.line(`${sawNull} = true;`),
      () => emitter.line(`if ((${found} = ${code})) break;`),
    );
  });
  return scalarValue(BOOLEAN, found, isNullable ? emitter.const(`${sawNull} && !${found}`, "isNull") : "false");
}

/** Whether an array holds a value. It is null when it does not, but holds a null. */
export const arrayContains = defineScalar({
  names: ["array_contains"],
  signatures: ["(array<O>, O) => boolean"],
  nulls: "propagateOrNull",
  nullable: argumentOrElementIsNullable,
  neverFails: true,
  emit: (emitter, [array, value]) =>
    anyElement(emitter, array, (element) => scalarValue(BOOLEAN, equal(emitter, element, value), element.isNull)),
  examples: [
    ["array_contains(array(1, 2), 2)", "true"],
    ["array_contains(array(1, NULL), 2)", null],
  ],
});

/** Where a value first is in an array, counting from 1. It is 0 when the value is absent. */
export const arrayPosition = defineScalar({
  names: ["array_position"],
  signatures: ["(array<O>, O) => long"],
  neverFails: true,
  emit(emitter, [array, value]) {
    const result = emitter.let("0", "position");
    forEachElement(emitter, array, (element, position) =>
      emitter.if(allOf(not(element.isNull), equal(emitter, element, value)), () => {
        emitter.line(`${result} = ${position} - ${array.start} + 1;`);
        emitter.line("break;");
      }),
    );
    return result;
  },
  examples: [["array_position(array('a', 'b'), 'b')", "2"]],
});

function bestElement(
  emitter: Emitter,
  array: Value,
  call: Call,
  beats: (element: Value, best: Value) => string,
): Value {
  const best = variable(emitter, call, "best");
  forEachElement(emitter, array, (element) =>
    emitter.if(allOf(not(element.isNull), anyOf(best.isNull, beats(element, best))), () =>
      assign(emitter, best, nonNull(element)),
    ),
  );
  return best;
}

/** The least element that is not null. */
export const arrayMin = defineScalar({
  names: ["array_min"],
  signatures: ["(array<O>) => O"],
  nulls: "propagateOrNull",
  neverFails: true,
  emit: (emitter, [array], call) => bestElement(emitter, array, call, (element, best) => less(emitter, element, best)),
  examples: [["array_min(array(2, NULL, 1))", "1"]],
});

/** The greatest element that is not null. */
export const arrayMax = defineScalar({
  names: ["array_max"],
  signatures: ["(array<O>) => O"],
  nulls: "propagateOrNull",
  neverFails: true,
  emit: (emitter, [array], call) => bestElement(emitter, array, call, (element, best) => less(emitter, best, element)),
  examples: [["array_max(array(2, NULL, 1))", "2"]],
});
