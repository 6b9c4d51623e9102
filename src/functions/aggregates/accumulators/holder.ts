import { declareCell, type Slots } from "../../../code/accumulator.js";
import type { Emitter } from "../../../code/emitter.js";
import { nonNull, type Value } from "../../../code/value.js";
import type { DataType } from "../../../runtime/data-type.js";

/** Keeps one value for each group, which may be null or not there yet. */
export interface Holder {
  /** Code for whether nothing has been set, not even a null. */
  readonly isEmpty: string;
  /** Null while it is empty. */
  get(): Value;
  set(value: Value): void;
}

const [EMPTY, NULL, PRESENT] = [0, 1, 2];

export function declareHolder(emitter: Emitter, slots: Slots, type: DataType): Holder {
  const status = slots.number();
  const cell = declareCell(emitter, slots, type);
  return {
    isEmpty: `${status} === ${EMPTY}`,
    get: () => ({ ...cell.get(), isNull: emitter.const(`${status} !== ${PRESENT}`, "isNull") }),
    set: (value) =>
      emitter.if(
        value.isNull,
        () => emitter.line(`${status} = ${NULL};`),
        () => {
          emitter.line(`${status} = ${PRESENT};`);
          cell.set(nonNull(value));
        },
      ),
  };
}
