import type { Emitter } from "../../code/emitter.js";
import { allOf, not, partsOf, scalarValue, type Value } from "../../code/value.js";
import type { Call } from "../../plan/expression.js";
import { BOOLEAN } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { anyElement } from "./array-search.js";
import { argumentOrElementIsNullable, elementTyped, forEachElement, lengthOf, listIn, newSet } from "./lists.js";

function setOf(emitter: Emitter, ...arrays: Value[]): string {
  const set = newSet(emitter, elementTyped(arrays[0]).type);
  emitter.line(`${set}.clear()${arrays.map((array) => `.addAll(${partsOf(array).join(", ")})`).join("")};`);
  return set;
}

function emitUnion(emitter: Emitter, arrays: readonly Value[], { type }: Call): Value {
  return listIn(emitter, type, `${setOf(emitter, ...arrays)}.elements`);
}

/** The distinct elements of `left` that are in `right`, or those that are not. */
function emitSieve(emitter: Emitter, [left, right]: readonly Value[], { type }: Call, keepsShared: boolean): Value {
  const others = setOf(emitter, right);
  const kept = newSet(emitter, elementTyped(left).type);
  emitter.line(`${kept}.clear();`);
  emitter.loop(left.start, left.end, (at) =>
    emitter.line(`if (${keepsShared ? "" : "!"}${others}.has(${left.code}, ${at})) ${kept}.add(${left.code}, ${at});`),
  );
  return listIn(emitter, type, `${kept}.elements`);
}

/** An array with the first of each element. */
export const arrayDistinct = defineScalar({
  names: ["array_distinct"],
  signatures: ["(array<O>) => array<O>"],
  neverFails: true,
  emit: emitUnion,
  examples: [["array_distinct(array(2, 1, 2))", "[2, 1]"]],
});

/** The distinct elements that are in either array. */
export const arrayUnion = defineScalar({
  names: ["array_union"],
  signatures: ["(array<O>, array<O>) => array<O>"],
  neverFails: true,
  emit: emitUnion,
  examples: [["array_union(array(1, 2), array(2, 3))", "[1, 2, 3]"]],
});

/** The distinct elements that are in both arrays. */
export const arrayIntersect = defineScalar({
  names: ["array_intersect"],
  signatures: ["(array<O>, array<O>) => array<O>"],
  neverFails: true,
  emit: (emitter, arrays, call) => emitSieve(emitter, arrays, call, true),
  examples: [["array_intersect(array(1, 2), array(2, 3))", "[2]"]],
});

/** The distinct elements of the first array that are not in the second. */
export const arrayExcept = defineScalar({
  names: ["array_except"],
  signatures: ["(array<O>, array<O>) => array<O>"],
  neverFails: true,
  emit: (emitter, arrays, call) => emitSieve(emitter, arrays, call, false),
  examples: [["array_except(array(1, 2), array(2, 3))", "[1]"]],
});

/** Whether two arrays share an element. It is null when they do not, neither is empty, and one holds a null. */
export const arraysOverlap = defineScalar({
  names: ["arrays_overlap"],
  signatures: ["(array<O>, array<O>) => boolean"],
  nulls: "propagateOrNull",
  nullable: argumentOrElementIsNullable,
  neverFails: true,
  emit(emitter, [left, right]) {
    const others = setOf(emitter, right);
    const found = emitter.let("false", "found");
    forEachElement(emitter, left, (element, at) =>
      emitter.line(`if ((${found} = ${allOf(not(element.isNull), `${others}.has(${left.code}, ${at})`)})) break;`),
    );
    const holdsNull = [left, right]
      .filter((array) => elementTyped(array).nullable)
      .map((array) => anyElement(emitter, array, (element) => scalarValue(BOOLEAN, element.isNull)).code);
    if (holdsNull.length === 0) return found;
    const isNull = `!${found} && ${lengthOf(left)} > 0 && ${lengthOf(right)} > 0 && (${holdsNull.join(" || ")})`;
    return scalarValue(BOOLEAN, found, emitter.const(isNull, "isNull"));
  },
  examples: [["arrays_overlap(array(1, 2), array(2, 3))", "true"]],
});
