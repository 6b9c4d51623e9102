import { append, load, newBuilder } from "../code/access.js";
import type { Emitter } from "../code/emitter.js";
import { allOf, assign, not, scalarValue, type Value, variable } from "../code/value.js";
import { rt } from "../code/writer.js";
import type { Typed } from "../runtime/data-type.js";

/** Code for an Int32Array with a slot, at first -1, for each entry of the vector that a value came from. */
export function entryMemo(emitter: Emitter, vector: string, onReset = ""): string {
  const memo = emitter.state(`new ${rt("EntryMemo")}()`, "memo");
  return emitter.perBatch(`${memo}.slotsFor(${[vector, onReset].filter(Boolean).join(", ")})`, "known");
}

/**
 * Computes a function of one string once for each dictionary entry. An entry is computed when a row first has it, so one
 * that no row reaches raises no error. Whether a vector is a dictionary is known only when its batch arrives.
 */
export function emitOnceAnEntry(emitter: Emitter, input: Value, typed: Typed, compute: () => Value): Value {
  const { vector, index } = input.entry!;
  const results = typed.type.kind === "boolean" ? undefined : newBuilder(emitter, typed.type, "results");
  const known = entryMemo(emitter, vector, results);
  const remembers = allOf(emitter.perBatch(`${vector}.codes !== null`, "isDictionary"), not(input.isNull));
  const slot = emitter.const(`${remembers} ? ${known}[${index}] : -1`, "slot");
  const result = variable(emitter, typed);
  emitter.if(
    `${slot} >= 0`,
    () =>
      assign(
        emitter,
        result,
        results ? load(emitter, typed, results, slot) : scalarValue(typed.type, `${slot} === 1`, `${slot} === 2`),
      ),
    () => {
      assign(emitter, result, compute());
      emitter.if(remembers, () => {
        const truth = typed.nullable ? `${result.isNull} ? 2 : +${result.code}` : `+${result.code}`;
        emitter.line(`${known}[${index}] = ${results ? `${results}.length` : truth};`);
        if (results) append(emitter, results, result);
      });
    },
  );
  return result;
}
