import { loadColumn } from "../code/access.js";
import { isTrue } from "../code/value.js";
import { rt } from "../code/writer.js";
import { isMovable, isRepeatable } from "../expressions/properties.js";
import { type Attribute, type Expression, referencesOf } from "../plan/expression.js";
import { idsOf, readsOnly } from "../plan/traverse.js";
import type { PipelineStep } from "../runtime/execution/program.js";
import type { EarlyProbe, KernelEmitter, Operator } from "./kernel-emitter.js";
import { rangeAskedBy } from "./scan-filters.js";

/** Past this many passes few rows are left, and a branch costs less than another pass. */
const MAX_PASSES = 6;
const SIFTED_KINDS = ["int", "long", "date"];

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

type KeyColumns = NonNullable<PipelineStep["bounds"]>;

function positionOf(columns: Columns, { id }: Attribute): number {
  return columns.findIndex((column) => column?.id === id);
}

/**
 * The joins, wherever they come, whose keys are all made from the input's own columns; and each such column that is, as it
 * stands, a key of a join that drops any row without a match.
 */
export function earlyJoins(
  columns: Columns,
  operators: readonly Operator[],
): { probes: EarlyProbe[]; keyColumns: KeyColumns } {
  const ids = idsOf(columns.filter((column) => column !== undefined));
  const [probes, keyColumns]: [EarlyProbe[], KeyColumns[number][]] = [[], []];
  for (const { probe, isBarrier, binds = [] } of operators) {
    if (probe && probe.keys.length > 0 && probe.keys.every((key) => isMovable(key) && readsOnly(key, ids)))
      probes.push(probe);
    for (const { key, side, stored } of probe?.dropsUnmatched ? probe.wholeKeys : [])
      if (key.kind === "attribute" && ids.has(key.id)) keyColumns.push([positionOf(columns, key), side, stored]);
    if (isBarrier) break;
    for (const { id } of binds) ids.delete(id);
  }
  return { probes: probes.sort((a, b) => +b.dropsUnmatched - +a.dropsUnmatched), keyColumns };
}

/** The first operator that does not just pass rows on, and the ids of the input's own columns that reach it. */
function firstConsumer(columns: Columns, operators: readonly Operator[]): { operator?: Operator; ids: Set<number> } {
  const ids = idsOf(columns.filter((column) => column !== undefined));
  for (const operator of operators) {
    if (!operator.keepsRows) return { operator, ids };
    for (const { id } of operator.binds ?? []) ids.delete(id);
  }
  return { ids };
}

/** The aggregate that every row reaches, if its keys are made from the input's own columns. */
function earlyGrouping(columns: Columns, operators: readonly Operator[]): Operator["grouping"] {
  const { operator, ids } = firstConsumer(columns, operators);
  return operator?.grouping?.keys.every((key) => isRepeatable(key) && readsOnly(key, ids))
    ? operator.grouping
    : undefined;
}

/** How many rows ahead a join's build rows are fetched. */
const PREFETCHED_ROWS = 512;

/**
 * Writes `consume`. Filters, first looks into join tables and the search for groups run ahead of the fused loop where
 * they can, each as a short loop of its own, which V8 compiles far better than one that has calls in it.
 */
export class ScanLoop {
  private readonly met: Expression[] = [];
  private hasSelection = false;

  constructor(
    private readonly kernel: KernelEmitter,
    private readonly columns: Columns,
  ) {}

  /** `body` writes the operators from the given position on. */
  emit(
    operators: readonly Operator[],
    probes: readonly EarlyProbe[],
    keyColumns: KeyColumns,
    body: (first: number) => void,
  ): void {
    const { kernel } = this;
    const first = operators[0]?.conditions ? 1 : 0;
    const { passes, rest } = planPasses(operators[0]?.conditions ?? []);
    const sieves = keyColumns
      .filter(([column]) => SIFTED_KINDS.includes(this.columns[column]!.type.kind))
      .map(([column, side, stored]) => `${rt("sieveTest")}(${kernel.tableOf(side)}, ${stored}, ${column})`);
    this.hasSelection = passes.length + sieves.length + probes.length > 0;
    const tests = [...passes.map((conditions) => this.test(conditions)), ...sieves];
    this.met.push(...passes.flat());
    const lookups = probes.flatMap((probe) => this.lookUp(probe));
    const grouping = rest.length === 0 ? earlyGrouping(this.columns, operators.slice(first)) : undefined;
    kernel.rowsAhead = "rows, count";
    const loops = grouping ? [this.pass("group", () => this.forEachRow(() => grouping.emit(kernel)))] : [];
    kernel.rowsAhead = undefined;
    const fused = (): void =>
      this.forEachRow(() => {
        this.prefetch();
        kernel.require(rest);
        body(first);
      });
    if (!this.hasSelection && !grouping) {
      return kernel.function("consume(batch, partition)", () => {
        kernel.line("const count = batch.length;");
        const { operator, ids } = firstConsumer(this.columns, operators);
        operator?.takeColumns?.(kernel, (input) =>
          input.kind === "attribute" && ids.has(input.id)
            ? `batch.columns[${positionOf(this.columns, input)}]`
            : undefined,
        );
        fused();
      });
    }
    loops.push(this.pass("fused", fused));
    const lists = [tests, lookups, loops].map((list) => `[${list.join(", ")}]`);
    const runner = kernel.released(kernel.state(`new ${rt("Passes")}(${lists.join(", ")})`, "passes"));
    kernel.function("consume(batch, partition)", () => kernel.line(`${runner}.run(batch, partition);`));
  }

  private pass(hint: string, body: () => void): string {
    const name = this.kernel.name(hint);
    this.kernel.function(`${name}(batch, partition, rows, count, selected)`, body);
    return name;
  }

  private lookUp(probe: EarlyProbe): string[] {
    let matching = "";
    const noting = this.pass("noteKeys", () => this.forEachRow(() => (matching = probe.emit(this.kernel))));
    return [noting, matching];
  }

  /** Code for a RowTest. */
  private test(conditions: readonly Expression[]): string {
    const pass = this.select(() => conditions.map((condition) => isTrue(this.kernel.evaluate(condition))));
    const read = new Set(referencesOf(conditions[0]).map((column) => positionOf(this.columns, column)));
    const range = rangeAskedBy(conditions);
    return `{ pass: ${pass}, columns: [${[...read].join(", ")}]${range ? `, range: [${range.join(", ")}]` : ""} }`;
  }

  /** Narrows the selection with no branch, since a filter's outcome is hard to predict. */
  private select(test: () => string[]): string {
    const { kernel } = this;
    return this.pass("select", () => {
      kernel.line("let kept = 0;");
      this.forEachRow(() => {
        const tests = test();
        kernel.line("selected[kept] = row;");
        kernel.line(`kept = (kept + (${tests.join(" & ")}${tests.length === 1 ? " | 0" : ""})) | 0;`);
      });
      kernel.line("return kept;");
    });
  }

  private forEachRow(body: () => void): void {
    const { kernel, hasSelection } = this;
    kernel.rowLoop(
      hasSelection ? "for (let at = 0; at < count; at++)" : "for (let row = 0; row < count; row++)",
      () => {
        if (hasSelection)
          kernel.line(`const row = ${kernel.perBatch("count === batch.length", "isWhole")} ? at : rows[at];`);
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
          `${prefetcher}.touch(${candidates}.rows(batch.length), rows, at, Math.min(count, at + ${PREFETCHED_ROWS}));`,
        );
      }
    });
  }
}
