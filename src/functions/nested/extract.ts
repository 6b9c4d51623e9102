import { append, loadElement, loadField } from "../../code/access.js";
import { equal } from "../../code/compare.js";
import type { Emitter } from "../../code/emitter.js";
import { quote } from "../../code/quote.js";
import { not, rangeValue, type Value } from "../../code/value.js";
import type { Call, Expression, Literal } from "../../plan/expression.js";
import { type Field, type StructType, typeName } from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { arrayType } from "../../schema/data-types.js";
import { defineScalar } from "../definition.js";
import {
  argumentOrElementIsNullable,
  buildList,
  elementTyped,
  failIf,
  forEachElement,
  lengthOf,
  loadKey,
  loadMapValue,
  valueIf,
  wrongArgument,
} from "./lists.js";

/** The field that `get_field` names. In an array of structs, it is also null where a struct is. */
function findField([parent, name]: readonly Expression[]): Field & { readonly index: number } {
  const holder = parent.type.kind === "array" ? elementTyped(parent) : { type: parent.type, nullable: false };
  if (holder.type.kind !== "struct") throw wrongArgument("get_field", "a struct or an array of structs", parent);
  const { fields } = holder.type as StructType;
  const { value } = name as Literal;
  const index = fields.findIndex((field) => field.name === value);
  if (index < 0) throw new FlintsetError("FIELD_NOT_FOUND", `there is no field '${value}' in ${typeName(holder.type)}`);
  return { ...fields[index], nullable: fields[index].nullable || holder.nullable, index };
}

/** A field of a struct, or that field of each struct in an array. In SQL this is `s.x`. */
export const getField = defineScalar({
  names: ["get_field"],
  signatures: ["(any, const string) => @field"],
  nulls: "propagateOrNull",
  resultType: (args) => (args[0].type.kind === "array" ? arrayType(findField(args)) : findField(args).type),
  nullable: (args) => args[0].nullable || (args[0].type.kind === "struct" && findField(args).nullable),
  neverFails: true,
  columnName: ([parent, name]) => `${parent}.${name}`,
  emit(emitter, [parent], { type, args }) {
    const field = findField(args);
    if (parent.type.kind === "struct") return loadField(emitter, parent, field.index);
    if (!elementTyped(parent).nullable) {
      return rangeValue(
        type,
        emitter.const(`${parent.code}.children[${field.index}]`, "field"),
        parent.start,
        parent.end,
      );
    }
    return buildList(emitter, type, (builder) =>
      forEachElement(emitter, parent, (struct) => {
        const member = valueIf(emitter, field, not(struct.isNull), () => loadField(emitter, struct, field.index));
        append(emitter, builder, member);
      }),
    );
  },
  examples: [
    ["named_struct('x', 1).x", "1"],
    ["array(named_struct('x', 1), named_struct('x', 2)).x", "[1, 2]"],
  ],
});

/** Code for where a key is among a map's entries, which is `map.end` if it is absent. */
export function findKey(emitter: Emitter, map: Value, key: Value): string {
  const position = emitter.let(map.start, "position");
  emitter.block(`for (; ${position} < ${map.end}; ${position}++)`, () =>
    emitter.if(equal(emitter, loadKey(emitter, map, position), key), () => emitter.line("break;")),
  );
  return position;
}

function lookUp(emitter: Emitter, map: Value, key: Value, call: Call): Value {
  const position = findKey(emitter, map, key);
  return valueIf(emitter, call, `${position} < ${map.end}`, () => loadMapValue(emitter, map, position));
}

/** The element at an offset from the array's start. Outside the array it is null, unless `refuse` writes a throw. */
function elementAtOffset(emitter: Emitter, array: Value, offset: string, refuse?: () => string): Value {
  const isInside = `${offset} >= 0 && ${offset} < ${lengthOf(array)}`;
  const read = (): Value => loadElement(emitter, array, `${array.start} + ${offset}`);
  if (!refuse) return valueIf(emitter, elementTyped(array), isInside, read);
  emitter.if(not(isInside), () => emitter.line(`${refuse()};`));
  return read();
}

function offsetFromOne(emitter: Emitter, array: Value, { code }: Value): string {
  const advice = "The first element is 1, and the last is -1.";
  failIf(emitter, `${code} === 0`, "INVALID_INDEX_OF_ZERO", "there is no element 0", advice);
  return emitter.const(`${code} > 0 ? ${code} - 1 : ${lengthOf(array)} + ${code}`, "offset");
}

function isLookUpNullable(args: readonly Expression[]): boolean {
  return args[0].type.kind !== "array" || argumentOrElementIsNullable(args);
}

function isOnMap(call: Call): boolean {
  return call.args[0].type.kind === "map";
}

/**
 * An array's element, counting from 0, or a map's value. An index outside the array is an error, and an absent key gives
 * null. In SQL this is `a[i]`.
 */
export const getItem = defineScalar({
  names: ["get_item"],
  signatures: ["(array<T>, I) => T", "(map<K, V>, K) => V"],
  nulls: "propagateOrNull",
  prepare: (args, { cast }) =>
    args[0]?.type.kind === "map" && args.length === 2 ? [args[0], cast(args[1], args[0].type.key)] : args,
  nullable: isLookUpNullable,
  neverFails: isOnMap,
  columnName: ([list, key]) => `${list}[${key}]`,
  emit(emitter, [list, key], call) {
    if (isOnMap(call)) return lookUp(emitter, list, key, call);
    const offset = emitter.const(key.type.kind === "bigint" ? `Number(${key.code})` : key.code, "offset");
    return elementAtOffset(emitter, list, offset, () =>
      emitter.call("failArrayIndex", quote("INVALID_ARRAY_INDEX"), key, lengthOf(list), quote("get")),
    );
  },
  examples: [
    ["array('a', 'b')[1]", "b"],
    ["map('a', 1)['z']", null],
  ],
});

/** An array's element, counting from 0, or null outside the array. */
export const get = defineScalar({
  names: ["get"],
  signatures: ["(array<T>, int) => T"],
  nulls: "propagateOrNull",
  neverFails: true,
  emit: (emitter, [array, index]) => elementAtOffset(emitter, array, index.code),
  examples: [
    ["get(array(1, 2), 1)", "2"],
    ["get(array(1, 2), 2)", null],
  ],
});

/**
 * An array's element, counting from 1 or back from -1, or a map's value. An index outside the array is an error, and an
 * absent key gives null.
 */
export const elementAt = defineScalar({
  names: ["element_at"],
  signatures: ["(array<T>, int) => T", "(map<K, V>, K) => V"],
  nulls: "propagateOrNull",
  nullable: isLookUpNullable,
  neverFails: isOnMap,
  emit(emitter, [list, key], call) {
    if (isOnMap(call)) return lookUp(emitter, list, key, call);
    const code = quote("INVALID_ARRAY_INDEX_IN_ELEMENT_AT");
    return elementAtOffset(emitter, list, offsetFromOne(emitter, list, key), () =>
      emitter.call("failArrayIndex", code, key, lengthOf(list), quote("try_element_at")),
    );
  },
  examples: [
    ["element_at(array(1, 2, 3), -1)", "3"],
    ["element_at(map('a', 1), 'a')", "1"],
  ],
});

/** The same as `element_at`, but null outside the array. */
export const tryElementAt = defineScalar({
  names: ["try_element_at"],
  signatures: ["(array<T>, int) => T", "(map<K, V>, K) => V"],
  nulls: "propagateOrNull",
  neverFails: isOnMap,
  emit: (emitter, [list, key], call) =>
    isOnMap(call)
      ? lookUp(emitter, list, key, call)
      : elementAtOffset(emitter, list, offsetFromOne(emitter, list, key)),
  examples: [["try_element_at(array(1, 2), 3)", null]],
});
