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
    if (probe && probe.keys.length > 0 && probe.keys.every((key) => isMovable(key) && readsOnly(key, ids)))
      probes.push(probe);
    if (isBarrier) break;
    for (const { id } of binds) ids.delete(id);
  }
  return probes;
}

/** The aggregate that every row reaches, if its keys are made from the input's own columns. */
function earlyGrouping(columns: Columns, operators: readonly Operator[]): Operator["grouping"] {
  const ids = idsOf(columns.filter((column) => column !== undefined));
  for (const { grouping, keepsRows, binds = [] } of operators) {
    if (grouping?.keys.every((key) => isRepeatable(key) && readsOnly(key, ids))) return grouping;
    if (!keepsRows) break;
    for (const { id } of binds) ids.delete(id);
  }
  return undefined;
}

/** How many rows ahead a join's build rows are fetched. */
const PREFETCHED_ROWS = 512;

/**
 * Writes `consume`. Filters, first looks into join tables and the search for groups run ahead of the fused loop where
 * they can, each as a short loop of its own, which V8 compiles far better than one that has calls in it.
 */
export class ScanLoop {
  private readonly passes: string[] = [];
  private readonly met: Expression[] = [];
  private hasSelection = false;

  constructor(
    private readonly kernel: KernelEmitter,
    private readonly columns: Columns,
  ) {}

  /** `body` writes the operators from the given position on. */
  emit(operators: readonly Operator[], probes: readonly EarlyProbe[], body: (first: number) => void): void {
    const { kernel } = this;
    const first = operators[0]?.conditions ? 1 : 0;
    const { passes, rest } = planPasses(operators[0]?.conditions ?? []);
    for (const pass of passes) {
      this.select(() => pass.map((condition) => isTrue(kernel.evaluate(condition))));
      this.met.push(...pass);
    }
    for (const probe of probes) this.select(() => [probe.emit(kernel)]);
    const grouping = rest.length === 0 ? earlyGrouping(this.columns, operators.slice(first)) : undefined;
    kernel.rowsAhead = `${this.hasSelection ? "selected" : `${rt("rowNumbers")}(count)`}, count`;
    if (grouping) this.pass("group", () => this.forEachRow(() => grouping.emit(kernel)));
    kernel.rowsAhead = undefined;
    const fused = (): void =>
      this.forEachRow(() => {
        this.prefetch();
        kernel.require(rest);
        body(first);
      });
    const isOnePass = this.passes.length === 0;
    if (!isOnePass) this.pass("fused", fused);
    kernel.function("consume(batch, partition)", () => {
      kernel.line(`${isOnePass ? "const" : "let"} count = batch.length;`);
      if (isOnePass) return fused();
      const selected = this.hasSelection
        ? `${kernel.state(`new ${rt("Selection")}()`, "selection")}.rows(count)`
        : "undefined";
      kernel.line(`const selected = ${selected};`);
      // Called from one place, the passes are not inlined here, and so each has all of V8's budget for its own calls.
      kernel.line(
        `for (const pass of [${this.passes.join(", ")}]) count = pass(batch, partition, count, selected) ?? count;`,
      );
    });
  }

  private pass(hint: string, body: () => void, narrows = false): void {
    const name = this.kernel.name(hint);
    this.kernel.function(`${name}(batch, partition, count, selected)`, body);
    this.passes.push(name);
    this.hasSelection ||= narrows;
  }

  /** Narrows the selection with no branch, since a filter's outcome is hard to predict. */
  private select(test: () => string[]): void {
    const { kernel } = this;
    const body = (): void => {
      kernel.line("let kept = 0;");
      this.forEachRow(() => {
        const tests = test();
        kernel.line("selected[kept] = row;");
        kernel.line(`kept = (kept + (${tests.join(" & ")}${tests.length === 1 ? " | 0" : ""})) | 0;`);
      });
      kernel.line("return kept;");
    };
    this.pass("select", body, true);
  }

  private forEachRow(body: () => void): void {
    const { kernel, hasSelection } = this;
    kernel.rowLoop(
      hasSelection ? "for (let at = 0; at < count; at++)" : "for (let row = 0; row < count; row++)",
      () => {
        if (hasSelection) kernel.line("const row = selected[at];");
        bindColumns(kernel, this.columns);
        for (const condition of this.met) kernel.assume(condition);
        body();
      },
    );
  }

  private prefetch(): void {
    const { kernel } = this;
    if (kernel.earlyProbes.size === 0) return;
    kernel.if(`(at & ${PREFETCHED_ROWS - 1}) === 0`, () => {
      for (const { candidates, prefetcher } of kernel.earlyProbes.values()) {
        kernel.line(
          `${prefetcher}.touch(${candidates}.rows(batch.length), selected, at, Math.min(count, at + ${PREFETCHED_ROWS}));`,
        );
      }
    });
  }
}
