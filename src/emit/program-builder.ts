import type { EmitSettings } from "../expressions/expression-emitter.js";
import type { Attribute } from "../plan/expression.js";
import type { Table } from "../plan/plan.js";
import type { PipelineStep, Step } from "../runtime/execution/program.js";
import { KernelEmitter, type Operator } from "./kernel-emitter.js";
import type { Sink } from "./operators/sinks.js";
import { earlyJoins, ScanLoop } from "./scan-loop.js";

/** A pipeline that more operators can still be fused into. */
export interface Pipeline {
  /** The step that it reads. */
  readonly from: number;
  /** That step's columns. Undefined stands for one that no operator reads. */
  readonly input: readonly (Attribute | undefined)[];
  readonly operators: readonly Operator[];
  /** The ways of running joins that it is written for. */
  readonly ways?: PipelineStep["ways"];
  /** Work on whole partitions that comes ahead of the operators, and gives them `input`. */
  readonly prelude?: {
    readonly label: string;
    /** Given code for the operators' kernel, returns code for a kernel that feeds it. */
    wrap(kernel: KernelEmitter, operators: string): string;
  };
}

/** Collects a program's steps and kernels. */
export class ProgramBuilder {
  readonly steps: Step[] = [];
  /** What each step does, for `explain`. */
  readonly labels: string[] = [];
  /** The body of each kernel's factory, whose parameter is `task`. */
  readonly kernels: string[] = [];
  readonly tables: Table[] = [];

  constructor(private readonly settings: EmitSettings) {}

  add(step: Step, label: string): number {
    this.labels.push(label);
    return this.steps.push(step) - 1;
  }

  addKernel(body: string): number {
    return this.kernels.includes(body) ? this.kernels.indexOf(body) : this.kernels.push(body) - 1;
  }

  tableIndex(table: Table): number {
    return this.tables.includes(table) ? this.tables.indexOf(table) : this.tables.push(table) - 1;
  }

  newKernel(): KernelEmitter {
    return new KernelEmitter(this.settings);
  }

  /** Ends each pipeline with the sink, and returns the step that gives all their rows. */
  close(pipelines: readonly Pipeline[], sink: Sink): number {
    const from = pipelines.map((pipeline) => this.fuse(pipeline, sink));
    return from.length === 1 ? from[0] : this.add({ kind: "union", from }, `union of ${from.map(stepName).join(", ")}`);
  }

  private fuse({ from, input, operators, ways, prelude }: Pipeline, sink: Sink): number {
    const kernel = this.newKernel();
    const { probes, keyColumns } = earlyJoins(input, operators);
    const emitFrom = (index: number): void =>
      index === operators.length ? sink.emit(kernel) : operators[index].emit(kernel, () => emitFrom(index + 1));
    new ScanLoop(kernel, input).emit(operators, probes, keyColumns, emitFrom);
    const index = this.addKernel(kernel.complete(prelude && ((members) => prelude.wrap(kernel, members))));
    const source = this.steps[from].kind;
    // A pipeline that reads an exchange has one partition's groups to hold at a time, and should keep to that.
    const summarises =
      [...operators, sink].some((part) => part.blocks) && source !== "exchange" && source !== "buckets";
    const parts = [stepName(from), ...[prelude, ...operators, sink].flatMap((part) => part?.label ?? [])];
    return this.add(
      {
        kind: "pipeline",
        from,
        kernel: index,
        types: sink.types,
        joins: kernel.joins.length > 0 ? kernel.joins : undefined,
        ways,
        bounds: keyColumns.length > 0 ? keyColumns : undefined,
        summarises: summarises || undefined,
        isLocal: kernel.usesExternals || undefined,
      },
      `pipeline ${parts.join(" -> ")}${(ways ?? []).map(([join, way]) => `, if ${stepName(join)} is ${way}`).join("")}`,
    );
  }
}

export function stepName(step: number): string {
  return `[${step}]`;
}

export function reading(from: number, input: Pipeline["input"]): Pipeline[] {
  return [{ from, input, operators: [] }];
}

export function then(pipelines: readonly Pipeline[], ...operators: Operator[]): Pipeline[] {
  return pipelines.map((pipeline) => ({ ...pipeline, operators: [...pipeline.operators, ...operators] }));
}
