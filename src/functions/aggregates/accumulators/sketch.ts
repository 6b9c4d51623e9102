import type { Accumulator } from "../../../code/accumulator.js";
import type { Emitter } from "../../../code/emitter.js";
import { rangeValue, type Value } from "../../../code/value.js";
import { rt, type RuntimeName } from "../../../code/writer.js";
import { BINARY } from "../../../schema/data-types.js";
import { callMethod } from "../../strings/compiled.js";

type SketchName = Extract<RuntimeName, `${string}Sketch`>;

export function newSketch(name: SketchName, settings: readonly (number | string)[]): string {
  return `new ${rt(name)}(${settings.join(", ")})`;
}

/** Keeps a runtime object that has `add`, `merge` and `toBytes`. `itemOf` gives what a row adds to it. */
export function sketchAccumulator(
  name: SketchName,
  settings: readonly number[],
  itemOf: (emitter: Emitter, value: Value) => Value | string,
): Accumulator {
  return {
    name: `${name}(${settings.join(", ")})`,
    stateTypes: () => [{ type: BINARY, nullable: false }],
    declare(emitter, slots) {
      const sketch = slots.object(newSketch(name, settings));
      return {
        update: ([value]) => emitter.line(`${callMethod(sketch, "add", itemOf(emitter, value))};`),
        merge: ([other]) => emitter.line(`${callMethod(sketch, "merge", other)};`),
        states() {
          const bytes = emitter.const(`${sketch}.toBytes()`, "sketch");
          return [rangeValue(BINARY, bytes, "0", emitter.const(`${bytes}.length`, "length"))];
        },
      };
    },
  };
}
