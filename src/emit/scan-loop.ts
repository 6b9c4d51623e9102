import { loadColumn } from "../code/access.js";
import { isTrue } from "../code/value.js";
import { rt } from "../code/writer.js";
import { isMovable, isRepeatable } from "../expressions/properties.js";
import { type Attribute, type Expression, referencesOf } from "../plan/expression.js";
import type { KernelEmitter } from "./kernel-emitter.js";

/** Past this many passes few rows are left, and a branch costs less than another pass. */
const MAX_PASSES = 6;

function bindColumns(kernel: KernelEmitter, columns: readonly (Attribute | undefined)[]): void {
  columns.forEach((column, index) => {
    if (column) kernel.bind(column, () => loadColumn(kernel, column, `batch.columns[${index}]`, "row", column.name));
  });
}

function columnsKey(condition: Expression): string {
  return [...new Set(referencesOf(condition).map((column) => column.id))].join();
}

/** The conditions that can run ahead of the loop, a pass for each run of them on the same columns; and the others. */
function planPasses(conditions: readonly Expression[]): { passes: Expression[][]; rest: Expression[] } {
  const passes: Expression[][] = [];
  const rest: Expression[] = [];
  for (const condition of conditions) {
    const last = passes.at(-1);
    if (!isMovable(condition) || !rest.every(isRepeatable)) rest.push(condition);
    else if (last?.length === 1 && columnsKey(last[0]) === columnsKey(condition)) last.push(condition);
    else if (passes.length < MAX_PASSES) passes.push([condition]);
    else rest.push(condition);
  }
  return { passes, rest };
}

/** Writes a function that narrows the selection with no branch, since a filter's outcome is hard to predict. */
function emitPass(
  kernel: KernelEmitter,
  columns: readonly (Attribute | undefined)[],
  conditions: readonly Expression[],
  isFirst: boolean,
): string {
  const name = kernel.name("select");
  kernel.function(`${name}(batch, selected, count)`, () => {
    kernel.line("let kept = 0;");
    kernel.block(isFirst ? "for (let row = 0; row < count; row++)" : "for (let at = 0; at < count; at++)", () => {
      if (!isFirst) kernel.line("const row = selected[at];");
      bindColumns(kernel, columns);
      const tests = conditions.map((condition) => isTrue(kernel.evaluate(condition)));
      kernel.line("selected[kept] = row;");
      kernel.line(`kept = (kept + (${tests.join(" & ")}${tests.length === 1 ? " | 0" : ""})) | 0;`);
    });
    kernel.line("return kept;");
  });
  return name;
}

/** Writes `consume`: the loop over those rows of a batch that meet the conditions. */
export function emitScanLoop(
  kernel: KernelEmitter,
  columns: readonly (Attribute | undefined)[],
  conditions: readonly Expression[],
  body: () => void,
): void {
  const { passes, rest } = planPasses(conditions);
  const functions = passes.map((pass, index) => emitPass(kernel, columns, pass, index === 0));
  kernel.function("consume(batch, partition)", () => {
    kernel.line(`${passes.length > 0 ? "let" : "const"} count = batch.length;`);
    if (passes.length > 0)
      kernel.line(`const selected = ${kernel.constant(`new ${rt("Selection")}()`, "selection")}.rows(count);`);
    for (const name of functions) kernel.line(`count = ${name}(batch, selected, count);`);
    kernel.rowLoop(
      passes.length > 0 ? "for (let at = 0; at < count; at++)" : "for (let row = 0; row < count; row++)",
      () => {
        if (passes.length > 0) kernel.line("const row = selected[at];");
        bindColumns(kernel, columns);
        for (const condition of passes.flat()) kernel.assume(condition);
        kernel.require(rest);
        body();
      },
    );
  });
}
