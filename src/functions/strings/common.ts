import type { Emitter } from "../../code/emitter.js";
import { partsOf, rangeValue, type Value } from "../../code/value.js";
import type { RuntimeName } from "../../code/writer.js";
import type { DataType } from "../../runtime/data-type.js";
import type { ScalarDefinition } from "../definition.js";

export type Emit = NonNullable<ScalarDefinition["emit"]>;

/** For a function whose result a runtime function appends to a buffer, given all the arguments. */
export function appendedBy(name: RuntimeName): Emit {
  return (emitter, args, { type }) => emitter.callForBytes(type, name, ...args);
}

/** The same, where the runtime function returns false for a null. */
export function appendedOrNullBy(name: RuntimeName): Emit {
  return (emitter, args, { type }) => {
    let isNull = "false";
    const result = emitter.buildBytes(
      type,
      (buffer) => (isNull = emitter.const(`!${emitter.call(name, buffer, ...args)}`, "isNull")),
    );
    return { ...result, isNull };
  };
}

/** A part of a value's bytes. */
export function partOf(emitter: Emitter, type: DataType, whole: Value, start: string, end: string): Value {
  return rangeValue(type, whole.code, emitter.const(start, "start"), emitter.const(end, "end"));
}

export function appendTo(emitter: Emitter, buffer: string, value: Value): void {
  emitter.line(`${buffer}.append(${partsOf(value).join(", ")});`);
}

export function byteLength({ start, end }: Value): string {
  return start === "0" ? end : `(${end} - ${start})`;
}

/** Code for the characters in a string, or the bytes in a binary. */
export function lengthOf(emitter: Emitter, value: Value): string {
  return value.type.kind === "binary" ? byteLength(value) : emitter.call("countCharacters", value);
}

/** Names a column as Spark does, with the arguments that were left out. `defaults` are those from index `first` on. */
export function withDefaults(first: number, ...defaults: string[]): (args: readonly string[], name: string) => string {
  return (args, name) => `${name}(${[...args, ...defaults.slice(args.length - first)].join(", ")})`;
}
