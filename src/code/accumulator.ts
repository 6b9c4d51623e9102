import { layoutOf } from "../runtime/columns/vector.js";
import type { DataType, Typed } from "../runtime/data-type.js";
import { append, load, typeConstant } from "./access.js";
import type { Emitter } from "./emitter.js";
import { nullValue, partsOf, rangeValue, scalarValue, type Value } from "./value.js";
import { rt } from "./writer.js";

/** Hands out the variables that each group has its own copy of. Each is code that can be read and assigned. */
export interface Slots {
  /** Set when there is one set of them, which starts afresh again and again, as for a window's frames. */
  readonly areReused?: boolean;
  number(initial?: string): string;
  /** A bigint of 64 bits, at first zero. A larger value wraps. */
  int64(): string;
  /** Any JavaScript value. `initial` is evaluated for each new group. */
  object(initial: string): string;
}

export interface AccumulatorCode {
  /** Takes in one row. */
  update(args: readonly Value[]): void;
  /** Takes in every row of `batch`, where that is quicker, given code for the vector of its argument if it has one. */
  updateAll?(vector?: string): void;
  /** Takes in what `states` gave on another thread, for rows that come after those seen so far. */
  merge(states: readonly Value[]): void;
  states(): Value[];
}

/**
 * A running state, such as a sum, from which aggregate functions are composed. Those that ask for the same accumulator
 * of the same arguments share it. Its state is columns, so it can cross threads like any other data.
 */
export interface Accumulator {
  /** Tells accumulators apart, so it must include any setting. */
  readonly name: string;
  /** Without this, rows in which an argument is null are skipped. */
  readonly seesNulls?: boolean;
  stateTypes(args: readonly Typed[]): Typed[];
  /** Asks for slots. It writes no code until a member of the result is called. */
  declare(emitter: Emitter, slots: Slots, args: readonly Typed[]): AccumulatorCode;
}

/** Keeps a copy of one value of any type for each group. Set it before you get it. */
export interface Cell {
  get(): Value;
  /** The value must not be null. */
  set(value: Value): void;
}

export function declareCell(emitter: Emitter, slots: Slots, type: DataType): Cell {
  const layout = layoutOf(type);
  if (layout === "bytes") {
    const buffer = slots.object(`new ${rt("ByteBuffer")}()`);
    return {
      get: () => rangeValue(type, emitter.const(`${buffer}.bytes`), "0", emitter.const(`${buffer}.length`)),
      set: (value) => emitter.line(`${buffer}.clear().append(${partsOf(value).join(", ")});`),
    };
  }
  if (layout === "list" || layout === "struct") {
    const builder = slots.object(`new ${rt("ColumnBuilder")}(${typeConstant(emitter, type)}, 1)`);
    return {
      get: () => load(emitter, { type, nullable: false }, builder, "0"),
      set: (value) => append(emitter, emitter.const(`${builder}.clear()`, "cell"), { ...value, isNull: "false" }),
    };
  }
  const slot =
    layout === "number" ? slots.number() : layout === "int64" ? slots.int64() : slots.object(nullValue(type).code);
  const isBoolean = type.kind === "boolean";
  return {
    get: () => scalarValue(type, emitter.const(isBoolean ? `${slot} !== 0` : `(${slot})`, "kept")),
    set: (value) => emitter.line(`${slot} = ${isBoolean ? "+" : ""}${value.code};`),
  };
}
