import { quoteData } from "../../code/quote.js";
import { partsOf, type Value } from "../../code/value.js";
import { rt } from "../../code/writer.js";
import type { Expression } from "../../plan/expression.js";
import { layoutOf } from "../../runtime/columns/vector.js";
import { sameType } from "../../runtime/data-type.js";
import type { KernelEmitter } from "../kernel-emitter.js";

/** Output columns that are read from the same row of the same batch or join table. */
interface Picking {
  readonly holder: string;
  readonly row: string;
  /** Code for whether they are null though the row may not be, as after an outer join. */
  readonly isNull: string;
  readonly columns: [target: number, source: number, hasOwnNulls: boolean][];
}

function isUnchanged(value: Value, loaded: Value): boolean {
  return sameType(value.type, loaded.type) && partsOf(value).join() === partsOf(loaded).join();
}

/** The values of a sink's columns. */
export function evaluateColumns(kernel: KernelEmitter, columns: readonly Expression[]): Value[] {
  const computed = columns.map((column) => (column.kind === "attribute" ? undefined : kernel.evaluate(column)));
  kernel.isPassingOn = true;
  const values = columns.map((column, index) => computed[index] ?? kernel.evaluate(column));
  kernel.isPassingOn = false;
  return values;
}

/** Leaves the values that are plain copies of columns to a PickedRows, and returns their positions. */
export function pickColumns(kernel: KernelEmitter, output: string, values: readonly Value[]): number[] {
  const pickings = new Map<string, Picking>();
  values.forEach((value, target) => {
    const [, holder, index] = /^(\w+)\.columns\[(\d+)\]$/.exec(value.source?.column ?? "") ?? [];
    if (!kernel.wholeInputs.has(holder) || value.isNull === "true" || ["list", "struct"].includes(layoutOf(value.type)))
      return;
    const { row, loaded } = value.source!;
    if (!isUnchanged(value, loaded)) return;
    const hasOwnNulls = value.isNull !== "false" && value.isNull === loaded.isNull;
    const isNull = hasOwnNulls ? "false" : value.isNull;
    const key = [holder, row, isNull].join();
    if (!pickings.has(key)) pickings.set(key, { holder, row, isNull, columns: [] });
    pickings.get(key)!.columns.push([target, Number(index), hasOwnNulls]);
  });
  for (const { holder, row, isNull, columns } of pickings.values()) {
    const made = `new ${rt("PickedRows")}(${output}, ${quoteData(columns)})`;
    const picked = kernel.perBatch(
      kernel.wholeInputs.get(holder) === "batch"
        ? `${kernel.state(made, "picked")}.fromBatch(${holder})`
        : kernel.state(`${made}.fromTable(${holder})`, "picked"),
      "picks",
    );
    kernel.line(isNull === "false" ? `${picked}.add(${row});` : `${picked}.addOrNull(${row}, ${isNull});`);
  }
  return [...pickings.values()].flatMap(({ columns }) => columns.map(([target]) => target));
}
