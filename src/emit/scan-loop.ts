import { loadColumn } from "../code/access.js";
import { isTrue } from "../code/value.js";
import { rt } from "../code/writer.js";
import { isMovable, isRepeatable } from "../expressions/properties.js";
import { type Attribute, type Expression, referencesOf } from "../plan/expression.js";
import { idsOf, readsOnly } from "../plan/traverse.js";
import type { EarlyProbe, KernelEmitter, Operator } from "./kernel-emitter.js";

/** Past this many passes few rows are left, and a branch costs less than another pass. */
const MAX_PASSES = 6;

type Columns = readonly (Attribute | undefined)[];

function bindColumns(kernel: KernelEmitter, columns: Columns): void {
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

/** The joins whose keys are the input's own columns, and that drop any row without a match wherever they come. */
export function earlyProbes(columns: Columns, operators: readonly Operator[]): EarlyProbe[] {
  const ids = idsOf(columns.filter((column) => column !== undefined));
  const probes: EarlyProbe[] = [];
  for (const { probe, isBarrier, binds = [] } of operators) {
    if (probe && probe.keys.length > 0 && probe.keys.every((key) => isMovable(key) && readsOnly(key, ids))) probes.push(probe);
    if (isBarrier) break;
    for (const { id } of binds) ids.delete(id);
  }
  return probes;
}

/** Writes a function that narrows the selection with no branch, since a filter's outcome is hard to predict. */
function emitPass(kernel: KernelEmitter, columns: Columns, test: () => string[], isFirst: boolean): string {
  const name = kernel.name("select");
  kernel.function(`${name}(batch, selected, count)`, () => {
    kernel.line("let kept = 0;");
    kernel.block(isFirst ? "for (let row = 0; row < count; row++)" : "for (let at = 0; at < count; at++)", () => {
      if (!isFirst) kernel.line("const row = selected[at];");
      bindColumns(kernel, columns);
      const tests = test();
      kernel.line("selected[kept] = row;");
      kernel.line(`kept = (kept + (${tests.join(" & ")}${tests.length === 1 ? " | 0" : ""})) | 0;`);
    });
    kernel.line("return kept;");
  });
  return name;
}

/** Writes `consume`: the loop over those rows of a batch that meet the conditions. */
export function emitScanLoop(kernel: KernelEmitter, columns: Columns, conditions: readonly Expression[], probes: readonly EarlyProbe[], body: () => void): void {
  const { passes, rest } = planPasses(conditions);
  const tests = [
    ...passes.map((pass) => () => pass.map((condition) => isTrue(kernel.evaluate(condition)))),
    ...probes.map((probe) => () => [probe.emit(kernel)]),
  ];
  const functions = tests.map((test, index) => emitPass(kernel, columns, test, index === 0));
  const selects = functions.length > 0;
  kernel.function("consume(batch, partition)", () => {
    kernel.line(`${selects ? "let" : "const"} count = batch.length;`);
    if (selects) kernel.line(`const selected = ${kernel.state(`new ${rt("Selection")}()`, "selection")}.rows(count);`);
    for (const name of functions) kernel.line(`count = ${name}(batch, selected, count);`);
    kernel.rowLoop(selects ? "for (let at = 0; at < count; at++)" : "for (let row = 0; row < count; row++)", () => {
      if (selects) kernel.line("const row = selected[at];");
      bindColumns(kernel, columns);
      for (const condition of passes.flat()) kernel.assume(condition);
      kernel.require(rest);
      body();
    });
  });
}
