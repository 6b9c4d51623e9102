import { loadElement, loadField } from "../../code/access.js";
import type { Emitter } from "../../code/emitter.js";
import { rangeValue, type Value } from "../../code/value.js";
import type { DataType } from "../../runtime/data-type.js";
import { arrayType, mapType } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import { holdsNoNull } from "./array-edits.js";
import { findKey } from "./extract.js";
import {
  appendStruct,
  argumentOrElementIsNullable,
  buildMap,
  checkKeyType,
  elementTyped,
  failIf,
  forEachElement,
  lengthOf,
  valueIf,
  wrongArgument,
} from "./lists.js";

function sideOf(emitter: Emitter, map: Value, child: number, type: DataType): Value {
  return rangeValue(type, emitter.const(`${map.code}.children[${child}]`, "elements"), map.start, map.end);
}

/** A map's keys. */
export const mapKeys = defineScalar({
  names: ["map_keys"],
  signatures: ["(map<K, V>) => array<K>"],
  neverFails: true,
  emit: (emitter, [map], { type }) => sideOf(emitter, map, 0, type),
  examples: [["map_keys(map('a', 1, 'b', 2))", "[a, b]"]],
});

/** A map's values. */
export const mapValues = defineScalar({
  names: ["map_values"],
  signatures: ["(map<K, V>) => array<V>"],
  neverFails: true,
  emit: (emitter, [map], { type }) => sideOf(emitter, map, 1, type),
  examples: [["map_values(map('a', 1, 'b', 2))", "[1, 2]"]],
});

/** A map's entries, as structs of `key` and `value`. */
export const mapEntries = defineScalar({
  names: ["map_entries"],
  signatures: ["(map<K, V>) => @mapEntries"],
  resultType: ([map]) => arrayType(elementTyped(map)),
  neverFails: true,
  emit: (_, [map], { type }) => rangeValue(type, map.code, map.start, map.end),
  examples: [["map_entries(map('a', 1))", "[{a, 1}]"]],
});

/** Whether a map has a key. */
export const mapContainsKey = defineScalar({
  names: ["map_contains_key"],
  signatures: ["(map<K, V>, K) => boolean"],
  neverFails: true,
  emit: (emitter, [map, key]) => `${findKey(emitter, map, key)} < ${map.end}`,
  examples: [["map_contains_key(map('a', 1), 'a')", "true"]],
});

/** A map of an array of keys and an array of as many values. A null or repeated key is an error. */
export const mapFromArrays = defineScalar({
  names: ["map_from_arrays"],
  signatures: ["(array<K>, array<V>) => map<K, V>"],
  check: ([keys]) => checkKeyType(elementTyped(keys).type),
  emit(emitter, [keys, values], { type }) {
    const problem = "the arrays of a map's keys and values differ in length";
    failIf(
      emitter,
      `${lengthOf(keys)} !== ${lengthOf(values)}`,
      "MAP_KEY_VALUE_DIFF_SIZES",
      problem,
      "Give a value for each key.",
    );
    return buildMap(emitter, type, (entries) =>
      forEachElement(emitter, keys, (key, at) =>
        appendStruct(emitter, entries, [key, loadElement(emitter, values, `${values.start} + ${at} - ${keys.start}`)]),
      ),
    );
  },
  examples: [["map_from_arrays(array('a', 'b'), array(1, 2))", "{a -> 1, b -> 2}"]],
});

/** A map of an array of structs, each a key and a value. It is null if one of the structs is. */
export const mapFromEntries = defineScalar({
  names: ["map_from_entries"],
  signatures: ["(array<T>) => @mapFromEntries"],
  nulls: "propagateOrNull",
  resultType([array]) {
    const { type } = elementTyped(array);
    if (type.kind !== "struct" || type.fields.length !== 2) {
      throw wrongArgument("map_from_entries", "an array of structs of two fields", array);
    }
    checkKeyType(type.fields[0].type);
    return mapType(type.fields[0].type, type.fields[1]);
  },
  nullable: argumentOrElementIsNullable,
  emit: (emitter, [array], call) =>
    valueIf(emitter, call, holdsNoNull(emitter, array), () =>
      buildMap(emitter, call.type, (entries) =>
        forEachElement(emitter, array, (entry) =>
          appendStruct(emitter, entries, [loadField(emitter, entry, 0), loadField(emitter, entry, 1)]),
        ),
      ),
    ),
  examples: [["map_from_entries(array(struct('a', 1)))", "{a -> 1}"]],
});

/** The entries of all the maps, in one. A key that is in two of them is an error. */
export const mapConcat = defineScalar({
  names: ["map_concat"],
  signatures: ["(map<K, V>, ...map<K, V>) => map<K, V>"],
  emit: (emitter, maps, { type }) =>
    buildMap(emitter, type, (entries) => {
      for (const map of maps) emitter.line(`${emitter.call("appendElements", entries, map)};`);
    }),
  examples: [["map_concat(map('a', 1), map('b', 2))", "{a -> 1, b -> 2}"]],
});
