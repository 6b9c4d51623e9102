import { isTrue, not } from "../code/value.js";
import { composerFor } from "../expressions/apply.js";
import { type EmitSettings, ExpressionEmitter } from "../expressions/expression-emitter.js";
import type { Attribute, Expression } from "../plan/expression.js";
import { provedPresent } from "../plan/nodes.js";

/** One part of a pipeline. It writes the code for one row, and calls `next` once, where its own rows exist. */
export interface Operator {
  /** How `explain` shows it. */
  readonly label?: string;
  /** Whether it holds rows back until its task has read them all. */
  readonly blocks?: boolean;
  /** Set for a filter, so that a pipeline that starts with one can use a selection vector. */
  readonly conditions?: readonly Expression[];
  /** Set for a join. */
  readonly probe?: EarlyProbe;
  /** Set for an aggregate with keys. `emit` finds the group of the row `row`, and keeps it for the loop. */
  readonly grouping?: { readonly keys: readonly Expression[]; emit(kernel: KernelEmitter): void };
  /** Set for an aggregate without keys. Where every row reaches it, this runs ahead of the loop, given the input's columns. */
  readonly takeColumns?: (kernel: KernelEmitter, vectorOf: (input: Expression) => string | undefined) => void;
  /** Whether it gives exactly one row for each that it gets. */
  readonly keepsRows?: boolean;
  /** The columns that it adds. In a self-join one may have the id of an earlier column that is no longer needed. */
  readonly binds?: readonly Attribute[];
  /** Whether dropping rows ahead of it would change what it does for the others. */
  readonly isBarrier?: boolean;
  emit(kernel: KernelEmitter, next: () => void): void;
}

/** The first look into a join's table, which can run ahead of the loop when its keys are at hand. */
export interface EarlyProbe {
  readonly keys: readonly Expression[];
  readonly dropsUnmatched: boolean;
  /** Writes the first part of that look for the row `row`, and returns code for the pass that ends it. */
  emit(kernel: KernelEmitter): string;
  /** The keys that are whole numbers, with the build side's step and the table's column that each must equal. */
  readonly wholeKeys: readonly { readonly key: Expression; readonly side: number; readonly stored: number }[];
}

/** Writes the kernel of one pipeline. */
export class KernelEmitter extends ExpressionEmitter {
  /** The build steps of the joins that it probes. */
  readonly joins: number[] = [];
  /** For each join side that is probed ahead of the loop, the Selection of each row's first candidate, and its Prefetcher. */
  readonly earlyProbes = new Map<
    number,
    { readonly candidates: string; readonly prefetcher: string; readonly memo?: string }
  >();
  /** The variables whose columns a sink may gather in bulk, after the loop. */
  readonly wholeInputs = new Map<string, "batch" | "table">([["batch", "batch"]]);
  /** Set while a sink asks for a column that it will gather so, and that the loop need not read. */
  isPassingOn = false;
  /** While groups are found ahead of the fused loop, code for the numbers of the rows that reach it, and their count. */
  rowsAhead: string | undefined;
  /** Code for the number of partial groups. */
  groupCount: string | undefined;
  /** Code for the memory that partial groups take, in which `bytesRead` is the size of the input so far. */
  heldBytes: string | undefined;
  private readonly endings: (() => void)[] = [];
  private skip = "continue";

  constructor(settings: EmitSettings) {
    super(settings, composerFor);
  }

  get hasEndings(): boolean {
    return this.endings.length > 0;
  }

  /** Code for the table of a join's build step. */
  tableOf(side: number): string {
    if (!this.joins.includes(side)) this.joins.push(side);
    return this.constant(`task.joins[${this.joins.indexOf(side)}]`, "table");
  }

  /** Drops the current row where a condition holds. */
  skipIf(condition: string): void {
    if (condition !== "false") this.line(`if (${condition}) ${this.skip};`);
  }

  /** Drops the current row unless it meets each condition. */
  require(conditions: readonly Expression[]): void {
    for (const condition of conditions) {
      this.skipIf(not(isTrue(this.evaluate(condition))));
      this.assume(condition);
    }
  }

  /** Uses what a condition that the row has met proves. */
  assume(condition: Expression): void {
    const present = provedPresent(condition);
    if (present) this.assumePresent(present);
  }

  /** Writes a `for` loop whose `continue` drops the current row. */
  rowLoop(header: string, body: () => void): void {
    this.skippingWith("continue", () => this.block(header, body));
  }

  /** Writes a block that dropping the current row leaves. */
  rowBlock(body: () => void): void {
    const label = this.name("row");
    this.skippingWith(`break ${label}`, () => this.block(`${label}:`, body));
  }

  /** Has code written into a function that runs when the task's input ends, after those asked for earlier. */
  atEnd(write: () => void): void {
    this.endings.push(write);
  }

  /** The body of the kernel's factory. Call it once `consume` is written. `wrap` may put another kernel ahead of it. */
  complete(wrap?: (kernel: string) => string): string {
    const endings: string[] = [];
    for (const write of this.endings) {
      endings.push(this.name("finish"));
      this.function(`${endings.at(-1)}(partition)`, write);
    }
    const members = ["consume"];
    if (endings.length === 1) members.push(`finish: ${endings[0]}`);
    if (endings.length > 1)
      members.push(`finish(partition) { ${endings.map((name) => `${name}(partition);`).join(" ")} }`);
    if (this.heldBytes) members.push(`heldBytes: (bytesRead) => ${this.heldBytes}`);
    if (this.groupCount) members.push(`groupCount: () => ${this.groupCount}`);
    if (this.heldBytes && this.countsRows) members.push("countsRows: true");
    const outermost = wrap ? [`...${wrap(`{ ${members.join(", ")} }`)}`] : members;
    if (this.currentSite()) outermost.push(`site: () => ${this.currentSite()}`);
    outermost.push(`release() { ${this.releaseCode()} }`);
    return `${this.toString()}\nreturn { ${outermost.join(", ")} };`;
  }

  private skippingWith(statement: string, body: () => void): void {
    const outer = this.skip;
    this.skip = statement;
    body();
    this.skip = outer;
  }
}
