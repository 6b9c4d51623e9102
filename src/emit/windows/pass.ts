import { loadColumn, typeConstant } from "../../code/access.js";
import { rt } from "../../code/writer.js";
import type { Attribute, Expression, WindowCall } from "../../plan/expression.js";
import type { DataType } from "../../runtime/data-type.js";
import type { KernelEmitter } from "../kernel-emitter.js";

/** A function that is being written, which reads the SortedRows `rows` of one window. */
export class Pass {
  readonly count: string;

  constructor(
    readonly kernel: KernelEmitter,
    private readonly columns: readonly Attribute[],
    readonly window: WindowCall,
  ) {
    this.count = kernel.perBatch("rows.length", "count");
  }

  indexOf(column: Expression): number {
    return this.columns.findIndex(({ id }) => column.kind === "attribute" && id === column.id);
  }

  /** Gives each column its value at a position until the current block ends. */
  bindRow(position: string): void {
    for (const column of this.columns) this.bind(column, column, position);
  }

  /** Gives `target` the value of a column at a position. */
  bind(target: Attribute, column: Attribute, position: string): void {
    const { kernel } = this;
    kernel.bind(target, () => ({
      ...loadColumn(kernel, column, `rows.column(${this.indexOf(column)})`, position, column.name),
      entry: undefined,
    }));
  }

  /** Where the partition of the row `row` starts, or one past where it ends; or the same for the rows that tie with it. */
  edgeOf(run: "partition" | "peers", side: "start" | "end"): string {
    const { kernel, window } = this;
    const keyCount = window.partitionBy.length + (run === "peers" ? window.orderBy.length : 0);
    const edges = `rows.${side === "start" ? "runStarts" : "runEnds"}(${keyCount})`;
    const hint = `${run}${side === "start" ? "Start" : "End"}`;
    return kernel.remember(edges, () => kernel.const(`${kernel.perBatch(edges, `${hint}s`)}[row]`, hint));
  }

  /** A builder that lives for this pass. */
  builder(type: DataType, capacity: string, hint: string): string {
    return this.kernel.const(
      `new ${rt("ColumnBuilder")}(${typeConstant(this.kernel, type)}, ${capacity}, rows.allocate)`,
      hint,
    );
  }

  eachRow(body: () => void): void {
    this.kernel.block(`for (let row = 0; row < ${this.count}; row++)`, body);
  }
}
