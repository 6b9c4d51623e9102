import type { Emitter } from "../../code/emitter.js";
import type { Value } from "../../code/value.js";
import type { ResultShape } from "../../runtime/kernels/user/partitions.js";
import { BOOLEAN } from "../../schema/data-types.js";
import type { Definition } from "../definition.js";
import { untypedSignature } from "./arguments.js";
import { toJavaScriptRow, UserCall } from "./user-call.js";

/** A function of a whole row. Each column that it reads is an argument, so that the others need not be read at all. */
export interface RowFunction {
  readonly implementation: object;
  readonly method: "map" | "flatMap" | "filterRows";
  readonly label: string;
  readonly reads: readonly string[];
}

function callOnRow(emitter: Emitter, fn: RowFunction, args: readonly Value[]): [call: UserCall, result: string] {
  const row = toJavaScriptRow(emitter, fn.reads, args);
  const call = new UserCall(emitter, fn.label, [row]);
  return [call, call.run(`${emitter.external(fn.implementation)}(${row})`)];
}

export function predicateDefinition(fn: RowFunction): Definition {
  return {
    kind: "scalar",
    names: [fn.method],
    signatures: [untypedSignature(fn.reads.length)],
    examples: [],
    nulls: "never",
    // It may keep state, such as the keys that it has seen, so it is called once for each row and is not moved.
    varies: "row",
    resultType: () => BOOLEAN,
    emit(emitter, args) {
      const [call, result] = callOnRow(emitter, fn, args);
      return call.toValue(result, { type: BOOLEAN, nullable: false });
    },
  };
}

/** `map` is a generator of exactly one row, which gives it several columns with no struct between. */
export function mappingDefinition(fn: RowFunction, shape: ResultShape): Definition {
  return {
    kind: "generator",
    names: [fn.method],
    signatures: [untypedSignature(fn.reads.length)],
    examples: [],
    nulls: "never",
    seesNulls: true,
    varies: "row",
    columns: () => [...shape.fields],
    emit(emitter, args, yieldRow) {
      const [call, result] = callOnRow(emitter, fn, args);
      const yieldItem = (item: string): void => yieldRow(call.toColumns(item, shape));
      if (fn.method === "flatMap") call.forEach(result, yieldItem);
      else yieldItem(result);
    },
  };
}
