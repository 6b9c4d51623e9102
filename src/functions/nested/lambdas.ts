import { append, load, loadElement, newBuilder } from "../../code/access.js";
import type { Emitter } from "../../code/emitter.js";
import { assign, isRange, isTrue, nonNull, not, scalarValue, type Value, variable } from "../../code/value.js";
import type { Call, Lambda } from "../../plan/expression.js";
import { BOOLEAN, INT } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { keepElements } from "./array-edits.js";
import { anyElement } from "./array-search.js";
import {
  appendStruct,
  buildList,
  buildMap,
  elementTyped,
  failIf,
  forEachElement,
  ifFirstPresent,
  lengthOf,
  loadKey,
  loadMapValue,
  valueIf,
} from "./lists.js";

function apply(emitter: Emitter, call: Call, index: number, ...args: Value[]): Value {
  const lambda = call.args[index] as Lambda;
  return emitter.invoke(lambda, args.slice(0, lambda.params.length));
}

function applyToElement(emitter: Emitter, call: Call, array: Value, element: Value, position: string): Value {
  return apply(emitter, call, 1, element, scalarValue(INT, `(${position} - ${array.start})`));
}

/** An array of what a function gives for each element. The function may also take the element's index, from 0. */
export const transform = defineScalar({
  names: ["transform"],
  signatures: ["(array<T>, (T, int?) => U) => array<U>"],
  nulls: "first",
  neverFails: true,
  emitLazily: (emitter, call) =>
    ifFirstPresent(emitter, call, (array) =>
      buildList(emitter, call.type, (builder) =>
        forEachElement(emitter, array, (element, at) =>
          append(emitter, builder, applyToElement(emitter, call, array, element, at)),
        ),
      ),
    ),
  examples: [["transform(array(1, 2), (x, i) -> x * 10 + i)", "[10, 21]"]],
});

/** The elements for which a function gives true. The function may also take the element's index, from 0. */
export const filter = defineScalar({
  names: ["filter"],
  signatures: ["(array<T>, (T, int?) => boolean) => array<T>"],
  nulls: "first",
  neverFails: true,
  emitLazily: (emitter, call) =>
    ifFirstPresent(emitter, call, (array) =>
      keepElements(emitter, array, call.type, (element, at) =>
        isTrue(applyToElement(emitter, call, array, element, at)),
      ),
    ),
  examples: [["filter(array(1, 2, 3), x -> x > 1)", "[2, 3]"]],
});

/** Whether a function gives true for some element. It is null when it never does, but gives null for one. */
export const exists = defineScalar({
  names: ["exists"],
  signatures: ["(array<T>, (T) => boolean) => boolean"],
  nulls: "any",
  nullable: ([array, test]) => array.nullable || test.nullable,
  neverFails: true,
  emitLazily: (emitter, call) =>
    ifFirstPresent(emitter, call, (array) => anyElement(emitter, array, (element) => apply(emitter, call, 1, element))),
  examples: [["exists(array(1, 2), x -> x > 1)", "true"]],
});

function negated({ code, isNull }: Value): Value {
  return scalarValue(BOOLEAN, `(${not(code)})`, isNull);
}

/** Whether a function gives true for every element. It is null when it never gives false, but gives null for one. */
export const forall = defineScalar({
  names: ["forall"],
  signatures: ["(array<T>, (T) => boolean) => boolean"],
  nulls: "any",
  nullable: ([array, test]) => array.nullable || test.nullable,
  neverFails: true,
  emitLazily: (emitter, call) =>
    ifFirstPresent(emitter, call, (array) =>
      negated(anyElement(emitter, array, (element) => negated(apply(emitter, call, 1, element)))),
    ),
  examples: [["forall(array(1, 2), x -> x > 1)", "false"]],
});

/** What Spark calls the last function of an `aggregate` that has none. */
const IDENTITY_NAME = "lambdafunction(namedlambdavariable(), namedlambdavariable())";

/** Folds an array from the left, starting with a value. A last function, if given, finishes the result. */
export const aggregate = defineScalar({
  names: ["aggregate", "reduce"],
  signatures: [
    "(array<T>, U, (nullable U, T) => U) => U",
    "(array<T>, U, (nullable U, T) => U, (nullable U) => V) => V",
  ],
  nulls: "always",
  neverFails: true,
  columnName: (args, name) => `${name}(${args.join(", ")}${args.length === 3 ? `, ${IDENTITY_NAME}` : ""})`,
  emitLazily: (emitter, call) =>
    ifFirstPresent(emitter, call, (array) => {
      // The parameter's type allows the nulls that the function gives, which the starting value's may not.
      const typed = { type: (call.args[2] as Lambda).params[0].type, nullable: true };
      const total = variable(emitter, typed, "total");
      assign(emitter, total, emitter.evaluate(call.args[1]));
      // The function's next run overwrites its result while reading it, so a range is copied, to two builders in turn.
      const copies = isRange(typed.type) ? [0, 1].map(() => newBuilder(emitter, typed.type, "total")) : undefined;
      forEachElement(emitter, array, (element, at) => {
        const next = apply(emitter, call, 2, total, element);
        if (!copies)
          return assign(emitter, total, scalarValue(next.type, emitter.const(`(${next.code})`), next.isNull));
        const copy = emitter.const(`(${at} & 1 ? ${copies[0]} : ${copies[1]}).clear()`, "copy");
        append(emitter, copy, next);
        assign(emitter, total, load(emitter, typed, copy, "0"));
      });
      return call.args.length > 3 ? apply(emitter, call, 3, total) : total;
    }),
  examples: [["aggregate(array(1, 2, 3), 0, (sum, x) -> sum + x, sum -> sum * 10)", "60"]],
});

/** An array of what a function gives for each pair of elements. Nulls pad the shorter array. */
export const zipWith = defineScalar({
  names: ["zip_with"],
  signatures: ["(array<T>, array<U>, (nullable T, nullable U) => V) => array<V>"],
  nulls: "any",
  nullable: ([left, right]) => left.nullable || right.nullable,
  neverFails: true,
  emitLazily: (emitter, call) =>
    ifFirstPresent(emitter, call, (left) => {
      const right = emitter.evaluate(call.args[1]);
      return valueIf(emitter, call, not(right.isNull), () =>
        buildList(emitter, call.type, (builder) =>
          emitter.loop("0", emitter.const(`Math.max(${lengthOf(left)}, ${lengthOf(right)})`, "length"), (index) => {
            const pair = [left, nonNull(right)].map((array) =>
              valueIf(emitter, elementTyped(array), `${index} < ${lengthOf(array)}`, () =>
                loadElement(emitter, array, `${array.start} + ${index}`),
              ),
            );
            append(emitter, builder, apply(emitter, call, 2, ...pair));
          }),
        ),
      );
    }),
  examples: [["zip_with(array(1, 2), array(10, 20), (a, b) -> a + b)", "[11, 22]"]],
});

/**
 * An array in ascending order with nulls last, or in the order of a function that gives a negative number, zero or a
 * positive number for two elements.
 */
export const arraySort = defineScalar({
  names: ["array_sort"],
  signatures: ["(array<O>) => array<O>", "(array<T>, (T, T) => int) => array<T>"],
  nulls: "first",
  emitLazily: (emitter, call) =>
    ifFirstPresent(emitter, call, (array) =>
      buildList(emitter, call.type, (builder) => {
        if (call.args.length === 1) return emitter.line(`${emitter.call("sortElements", builder, array, "1", "1")};`);
        const [comparison, a, b] = ["compare", "a", "b"].map((hint) => emitter.name(hint));
        emitter.block(`function ${comparison}(${a}, ${b})`, () => {
          const order = apply(emitter, call, 1, loadElement(emitter, array, a), loadElement(emitter, array, b));
          const advice = "Make it give a number for every pair, nulls included.";
          failIf(emitter, order.isNull, "COMPARATOR_RETURNS_NULL", "the function of array_sort gave null", advice);
          emitter.line(`return ${order.code};`);
        });
        emitter.line(`${emitter.call("sortElementsBy", builder, array, comparison)};`);
      }),
    ),
  examples: [["array_sort(array(1, 3, 2), (a, b) -> b - a)", "[3, 2, 1]"]],
});

/** Makes a map of what `rewrite` appends for each entry, given the entry and what the call's function gives for it. */
function rewriteEntries(
  emitter: Emitter,
  call: Call,
  build: typeof buildList,
  rewrite: (entries: string, key: Value, value: Value, result: Value) => void,
): Value {
  return ifFirstPresent(emitter, call, (map) =>
    build(emitter, call.type, (entries) =>
      emitter.loop(map.start, map.end, (at) => {
        const [key, value] = [loadKey(emitter, map, at), loadMapValue(emitter, map, at)];
        rewrite(entries, key, value, apply(emitter, call, 1, key, value));
      }),
    ),
  );
}

/** The entries of a map for whose key and value a function gives true. */
export const mapFilter = defineScalar({
  names: ["map_filter"],
  signatures: ["(map<K, V>, (K, V) => boolean) => map<K, V>"],
  nulls: "first",
  neverFails: true,
  emitLazily: (emitter, call) =>
    rewriteEntries(emitter, call, buildList, (entries, key, value, keeps) =>
      emitter.if(isTrue(keeps), () => appendStruct(emitter, entries, [key, value])),
    ),
  examples: [["map_filter(map('a', 1, 'b', 2), (k, v) -> v > 1)", "{b -> 2}"]],
});

/** A map whose keys are what a function gives for each key and value. A null or repeated key is an error. */
export const transformKeys = defineScalar({
  names: ["transform_keys"],
  signatures: ["(map<K, V>, (K, V) => O) => map<O, V>"],
  nulls: "first",
  emitLazily: (emitter, call) =>
    rewriteEntries(emitter, call, buildMap, (entries, _, value, key) => appendStruct(emitter, entries, [key, value])),
  examples: [["transform_keys(map(1, 'a'), (k, v) -> k + 1)", "{2 -> a}"]],
});

/** A map whose values are what a function gives for each key and value. */
export const transformValues = defineScalar({
  names: ["transform_values"],
  signatures: ["(map<K, V>, (K, V) => U) => map<K, U>"],
  nulls: "first",
  neverFails: true,
  emitLazily: (emitter, call) =>
    rewriteEntries(emitter, call, buildList, (entries, key, _, value) => appendStruct(emitter, entries, [key, value])),
  examples: [["transform_values(map('a', 1), (k, v) -> v + 1)", "{a -> 2}"]],
});
