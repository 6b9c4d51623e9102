import { append, scratchBuilder, typeConstant } from "../../../code/access.js";
import type { Accumulator } from "../../../code/accumulator.js";
import type { Emitter } from "../../../code/emitter.js";
import type { Value } from "../../../code/value.js";
import { rt } from "../../../code/writer.js";
import type { DataType, Typed } from "../../../runtime/data-type.js";
import { arrayType, LONG } from "../../../schema/data-types.js";
import { listIn } from "../../nested/lists.js";

function listOf(type: DataType): Typed {
  return { type: arrayType({ type, nullable: false }), nullable: false };
}

/** A vector whose row 0 is the value. */
function asVector(emitter: Emitter, value: Value): string {
  const scratch = scratchBuilder(emitter, value.type);
  append(emitter, scratch, value);
  return scratch;
}

/** Keeps every row, as a list for each argument. */
export const listAccumulator: Accumulator = {
  name: "list",
  stateTypes: (args) => args.map(({ type }) => listOf(type)),
  declare(emitter, slots, args) {
    const lists = args.map(({ type }) => slots.object(`new ${rt("ColumnBuilder")}(${typeConstant(emitter, type)}, 4)`));
    return {
      update: (values) => values.forEach((value, at) => append(emitter, emitter.const(lists[at], "list"), value)),
      merge: (others) =>
        others.forEach((other, at) => emitter.line(`${emitter.call("appendElements", lists[at], other)};`)),
      states: () => args.map(({ type }, at) => listIn(emitter, listOf(type).type, lists[at])),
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
