import type { Accumulator, AccumulatorCode, Slots } from "../../../code/accumulator.js";
import { less } from "../../../code/compare.js";
import type { Emitter } from "../../../code/emitter.js";
import { anyOf, nonNull, not, scalarValue, type Value } from "../../../code/value.js";
import { layoutOf } from "../../../runtime/columns/vector.js";
import type { DataType } from "../../../runtime/data-type.js";
import { isFloating } from "../../../schema/data-types.js";
import { declareHolder } from "./holder.js";

export type Extreme = "min" | "max";

/** Code for whether `value` is strictly further towards the extreme than `kept`. */
function beats(emitter: Emitter, extreme: Extreme, value: Value, kept: Value): string {
  return extreme === "min" ? less(emitter, value, kept) : less(emitter, kept, value);
}

/**
 * Keeps the least or greatest value. Its state is null for a group with none, except that for floating-point types it
 * is then the value that any other would replace.
 */
export function extremeAccumulator(extreme: Extreme): Accumulator {
  return {
    name: extreme,
    stateTypes: ([{ type }]) => [{ type, nullable: !isFloating(type) }],
    declare(emitter, slots, [{ type }]) {
      const isNumber = layoutOf(type) === "number" && type.kind !== "boolean";
      const code = (isNumber ? declareNumber : declareAny)(emitter, slots, type, extreme);
      return { ...code, merge: ([other]) => emitter.if(not(other.isNull), () => code.update([nonNull(other)])) };
    },
  };
}

type Unmerged = Omit<AccumulatorCode, "merge">;

function declareNumber(emitter: Emitter, slots: Slots, type: DataType, extreme: Extreme): Unmerged {
  const initial = extreme === "max" ? "-Infinity" : isFloating(type) ? "NaN" : "Infinity";
  const slot = slots.number(initial);
  return {
    update: ([value]) =>
      emitter.line(`if (${beats(emitter, extreme, value, scalarValue(type, slot))}) ${slot} = ${value.code};`),
    states() {
      const kept = emitter.const(slot, extreme);
      return [scalarValue(type, kept, isFloating(type) ? "false" : emitter.const(`${kept} === ${initial}`, "isNull"))];
    },
  };
}

function declareAny(emitter: Emitter, slots: Slots, type: DataType, extreme: Extreme): Unmerged {
  const holder = declareHolder(emitter, slots, type);
  return {
    update([value]) {
      const kept = holder.get();
      emitter.if(anyOf(kept.isNull, beats(emitter, extreme, value, kept)), () => holder.set(value));
    },
    states: () => [holder.get()],
  };
}

/** Of pairs of a value and a key, keeps the last whose key is least or greatest. Those with a null key are skipped. */
export function extremeByAccumulator(extreme: Extreme): Accumulator {
  return {
    name: `${extreme}By`,
    seesNulls: true,
    stateTypes: (args) => args.map(({ type }) => ({ type, nullable: true })),
    declare(emitter, slots, args) {
      const holders = args.map(({ type }) => declareHolder(emitter, slots, type));
      const take = ([value, key]: readonly Value[]): void =>
        emitter.if(not(key.isNull), () => {
          const kept = holders[1].get();
          emitter.if(anyOf(kept.isNull, not(beats(emitter, extreme, kept, key))), () => {
            holders[0].set(value);
            holders[1].set(nonNull(key));
          });
        });
      return { update: take, merge: take, states: () => holders.map((holder) => holder.get()) };
    },
  };
}
