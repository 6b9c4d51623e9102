import { append, scratchBuilder, typeConstant } from "../../../code/access.js";
import type { Accumulator, Slots } from "../../../code/accumulator.js";
import type { Emitter } from "../../../code/emitter.js";
import type { Value } from "../../../code/value.js";
import { rt } from "../../../code/writer.js";
import { layoutOf } from "../../../runtime/columns/vector.js";
import type { DataType, Typed } from "../../../runtime/data-type.js";
import { arrayType, LONG } from "../../../schema/data-types.js";
import { buildList, listIn } from "../../nested/lists.js";

function listOf(type: DataType): Typed {
  return { type: arrayType({ type, nullable: false }), nullable: false };
}

/** A vector whose row 0 is the value. */
function asVector(emitter: Emitter, value: Value): string {
  const scratch = scratchBuilder(emitter, value.type);
  append(emitter, scratch, value);
  return scratch;
}

/** One group's list of one argument. */
interface List {
  add(value: Value): void;
  addAll(list: Value): void;
  get(): Value;
}

function builderList(emitter: Emitter, slots: Slots, type: DataType): List {
  const list = slots.object(`new ${rt("ColumnBuilder")}(${typeConstant(emitter, type)}, 4)`);
  return {
    add: (value) => append(emitter, emitter.const(list, "list"), value),
    addAll: (other) => emitter.line(`${emitter.call("appendElements", list, other)};`),
    get: () => listIn(emitter, listOf(type).type, list),
  };
}

function numberList(emitter: Emitter, slots: Slots, type: DataType): List {
  const lists = emitter.released(emitter.constant(`new ${rt("NumberLists")}()`, "lists"));
  const list = slots.object(`${lists}.open()`);
  return {
    add: (value) => emitter.line(`${lists}.add(${list}, +${value.code});`),
    addAll: ({ code, start, end }) => emitter.line(`${lists}.addAll(${list}, ${code}, ${start}, ${end});`),
    get: () =>
      buildList(emitter, listOf(type).type, (builder) => emitter.line(`${lists}.copyTo(${list}, ${builder});`)),
  };
}

/** Keeps every row, as a list for each argument. */
export const listAccumulator: Accumulator = {
  name: "list",
  stateTypes: (args) => args.map(({ type }) => listOf(type)),
  declare(emitter, slots, args) {
    const lists = args.map(({ type }) =>
      (layoutOf(type) === "number" && !slots.areReused ? numberList : builderList)(emitter, slots, type),
    );
    return {
      update: (values) => values.forEach((value, at) => lists[at].add(value)),
      merge: (others) => others.forEach((other, at) => lists[at].addAll(other)),
      states: () => lists.map((list) => list.get()),
    };
  },
};

/** Keeps a list of the distinct values, in the order that they first occur. */
export const setAccumulator: Accumulator = {
  name: "set",
  stateTypes: ([{ type }]) => [listOf(type)],
  declare(emitter, slots, [{ type }]) {
    const set = slots.object(`new ${rt("ElementSet")}(${typeConstant(emitter, type)})`);
    return {
      update: ([value]) => emitter.line(`${set}.add(${asVector(emitter, value)}, 0);`),
      merge: ([{ code, start, end }]) => emitter.line(`${set}.addAll(${code}, ${start}, ${end});`),
      states: () => [listIn(emitter, listOf(type).type, `${set}.elements`)],
    };
  },
};

/** Keeps a list of the distinct values, and a list of how often each occurs. */
export const tallyAccumulator: Accumulator = {
  name: "tally",
  stateTypes: ([{ type }]) => [listOf(type), listOf(LONG)],
  declare(emitter, slots, [{ type }]) {
    const tally = slots.object(`new ${rt("Tally")}(${typeConstant(emitter, type)})`);
    return {
      update: ([value]) => emitter.line(`${tally}.add(${asVector(emitter, value)}, 0, 1);`),
      merge: ([values, counts]) =>
        emitter.loop(values.start, values.end, (at) =>
          emitter.line(
            `${tally}.add(${values.code}, ${at}, ${counts.code}.values[${at} - ${values.start} + ${counts.start}]);`,
          ),
        ),
      states: () => [
        listIn(emitter, listOf(type).type, `${tally}.values`),
        listIn(emitter, listOf(LONG).type, `${tally}.counts`),
      ],
    };
  },
};
