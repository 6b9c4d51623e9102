import { append, load, loadElement, scratchBuilder, typeConstant } from "../../code/access.js";
import type { Emitter } from "../../code/emitter.js";
import { quote } from "../../code/quote.js";
import { assign, nonNull, not, rangeValue, type Value, variable } from "../../code/value.js";
import { rt } from "../../code/writer.js";
import type { Call, Expression } from "../../plan/expression.js";
import {
  type ArrayType,
  type DataType,
  elementOf,
  type MapType,
  type Typed,
  typeName,
} from "../../runtime/data-type.js";
import { FlintsetError } from "../../runtime/errors.js";
import { isOrderable } from "../../schema/data-types.js";

// What the definitions of this family share. A list is an array, or a map seen as its entries.

export function elementTyped({ type }: { readonly type: DataType }): Typed {
  return elementOf(type as ArrayType | MapType);
}

/** For a function that is null where an argument is, or where it meets a null element. */
export function argumentOrElementIsNullable(args: readonly Expression[]): boolean {
  return args.some((arg) => arg.nullable || (arg.type.kind === "array" && arg.type.containsNull));
}

export function lengthOf(list: Value): string {
  return list.start === "0" ? list.end : `(${list.end} - ${list.start})`;
}

export function forEachElement(emitter: Emitter, list: Value, body: (element: Value, position: string) => void): void {
  emitter.loop(list.start, list.end, (position) => body(loadElement(emitter, list, position), position));
}

export function loadKey(emitter: Emitter, map: Value, position: string): Value {
  const keys = emitter.const(`${map.code}.children[0]`, "keys");
  return load(emitter, { type: (map.type as MapType).key, nullable: false }, keys, position, "key");
}

export function loadMapValue(emitter: Emitter, map: Value, position: string): Value {
  const { value, valueContainsNull } = map.type as MapType;
  const values = emitter.const(`${map.code}.children[1]`, "values");
  return load(emitter, { type: value, nullable: valueContainsNull }, values, position);
}

/** A list of all that a ColumnBuilder holds. */
export function listIn(emitter: Emitter, type: DataType, builder: string): Value {
  return rangeValue(type, emitter.const(builder, "elements"), "0", emitter.const(`${builder}.length`, "length"));
}

/** The list that `fill` appends to an empty ColumnBuilder. */
export function buildList(emitter: Emitter, type: DataType, fill: (builder: string) => void): Value {
  const builder = scratchBuilder(emitter, elementTyped({ type }).type);
  fill(builder);
  return listIn(emitter, type, builder);
}

export function appendStruct(emitter: Emitter, builder: string, fields: readonly Value[]): void {
  emitter.line(`${builder}.addRow();`);
  fields.forEach((field, index) => append(emitter, emitter.const(`${builder}.children[${index}]`, "field"), field));
}

/** An ElementSet that lives as long as the task. */
export function newSet(emitter: Emitter, type: DataType): string {
  return emitter.state(`new ${rt("ElementSet")}(${typeConstant(emitter, type)})`, "set");
}

/** A map whose entries `fill` appends, with its keys checked. */
export function buildMap(emitter: Emitter, type: DataType, fill: (entries: string) => void): Value {
  return buildList(emitter, type, (entries) => {
    fill(entries);
    emitter.line(`${emitter.call("checkMapKeys", `${entries}.children[0]`, newSet(emitter, (type as MapType).key))};`);
  });
}

export function checkKeyType(type: DataType): void {
  if (isOrderable(type)) return;
  throw new FlintsetError("DATATYPE_MISMATCH.INVALID_MAP_KEY_TYPE", `a map's key cannot be ${typeName(type)}`, {
    advice: "A key cannot be or hold a map. Use map_entries to make that an array.",
  });
}

/** The value that `make` writes where the condition holds, and null elsewhere. */
export function valueIf(emitter: Emitter, typed: Typed, condition: string, make: () => Value): Value {
  if (condition === "true") return make();
  const result = variable(emitter, { type: typed.type, nullable: true });
  emitter.if(condition, () => assign(emitter, result, make()));
  return result;
}

/** For `emitLazily`: the result of `make` where the first argument is not null. */
export function ifFirstPresent(emitter: Emitter, call: Call, make: (first: Value) => Value): Value {
  const first = emitter.evaluate(call.args[0]);
  return valueIf(emitter, call, not(first.isNull), () => make(nonNull(first)));
}

export function failIf(emitter: Emitter, condition: string, code: string, problem: string, advice: string): void {
  emitter.if(condition, () => emitter.line(`${emitter.call("fail", quote(code), quote(problem), quote(advice))};`));
}

export function wrongArgument(name: string, wanted: string, found: Typed): FlintsetError {
  return new FlintsetError(
    "DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE",
    `${name} takes ${wanted}, not ${typeName(found.type)}`,
  );
}
