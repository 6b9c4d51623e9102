import type { Expression, Lambda } from "../plan/expression.js";
import type { DataType } from "../runtime/data-type.js";
import { partsOf, rangeValue, type Value } from "./value.js";
import { CodeWriter, rt, type RuntimeName } from "./writer.js";

/** A value, which a call receives in its parts, or code. */
export type Argument = Value | string;

/**
 * What a function's definition writes its code with. In that code, `task` is the runtime's `Task`, and `partition` is
 * the index of the partition that is being read.
 */
export abstract class Emitter extends CodeWriter {
  /** The session's time zone, which is fixed when the code is written. */
  abstract readonly timeZone: string;

  /** Writes the code of an expression here, unless its value is at hand already. */
  abstract evaluate(expression: Expression): Value;

  /** Writes the body of a lambda here. Call it inside a block that runs once for these arguments. */
  abstract invoke(lambda: Lambda, args: readonly Value[]): Value;

  /** Code for a value that has no source text, such as a closure. A kernel that uses one stays on the calling thread. */
  abstract external(value: unknown): string;

  /** Code that calls a runtime function. */
  call(name: RuntimeName, ...args: Argument[]): string {
    return `${rt(name)}(${args.flatMap((arg) => (typeof arg === "string" ? [arg] : partsOf(arg))).join(", ")})`;
  }

  /** A string or binary value that `write` appends to an empty ByteBuffer. */
  buildBytes(type: DataType, write: (buffer: string) => void): Value {
    const buffer = this.state(`new ${rt("ByteBuffer")}()`, "buffer");
    this.line(`${buffer}.clear();`);
    write(buffer);
    return rangeValue(type, this.const(`${buffer}.bytes`, "bytes"), "0", this.const(`${buffer}.length`, "length"));
  }

  /** The string or binary value that a runtime function appends to the ByteBuffer that is its first argument. */
  callForBytes(type: DataType, name: RuntimeName, ...args: Argument[]): Value {
    return this.buildBytes(type, (buffer) => this.line(`${this.call(name, buffer, ...args)};`));
  }
}
