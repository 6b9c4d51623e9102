import type { Accumulator } from "../../../code/accumulator.js";
import { not, scalarValue, type Value } from "../../../code/value.js";
import { BOOLEAN } from "../../../schema/data-types.js";
import { declareHolder } from "./holder.js";

/** Keeps the value of a group's first or last row. Its states are that value, and whether there was a row. */
export function endAccumulator(end: "first" | "last", ignoreNulls: boolean): Accumulator {
  return {
    name: ignoreNulls ? `${end}NotNull` : end,
    seesNulls: !ignoreNulls,
    stateTypes: ([{ type }]) => [
      { type, nullable: true },
      { type: BOOLEAN, nullable: false },
    ],
    declare(emitter, slots, [{ type }]) {
      const holder = declareHolder(emitter, slots, type);
      const take = (value: Value): void =>
        emitter.if(end === "first" ? holder.isEmpty : "true", () => holder.set(value));
      return {
        update: ([value]) => take(value),
        merge: ([value, seen]) => emitter.if(seen.code, () => take(value)),
        states: () => [holder.get(), scalarValue(BOOLEAN, emitter.const(not(holder.isEmpty), "seen"))],
      };
    },
  };
}

export const firstAccumulator = endAccumulator("first", false);
