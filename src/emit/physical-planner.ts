import { quoteData } from "../code/quote.js";
import { rt } from "../code/writer.js";
import { printExpression } from "../expressions/print.js";
import { variesByRow } from "../expressions/properties.js";
import { type Expression, keyOf } from "../plan/expression.js";
import { projectNode } from "../plan/nodes.js";
import type { Filter, Limit, MapPartitions, Plan, Repartition, Scan, Shared, Sort } from "../plan/plan.js";
import { expressionsOf, inputsOf } from "../plan/traverse.js";
import type { Field } from "../runtime/data-type.js";
import type { ScanStep } from "../runtime/execution/program.js";
import { planAggregate } from "./aggregation.js";
import { JoinPlanner } from "./join-planner.js";
import { expandOperator, filterOperator, generateOperator, projectOperator } from "./operators/row-operators.js";
import { rowSink, topRowsSink } from "./operators/sinks.js";
import { type Pipeline, type ProgramBuilder, reading, stepName, then } from "./program-builder.js";
import { scanFilters } from "./scan-filters.js";
import { planWindow } from "./windows/plan-window.js";

export interface PlannerSettings {
  readonly timeZone: string;
  /** Whether the query may be given a memory limit, and so needs code for joining in buckets. */
  readonly maySpill: boolean;
  readonly parameters?: readonly Field[];
  /** How many partitions an inline table has. Tests raise it. */
  readonly valuesPartitions?: number;
}

/** Whether two of them can both have rows, and are not just different ways to run a join. */
function runTogether(pipelines: readonly Pipeline[]): boolean {
  const exclude = (a: Pipeline, b: Pipeline): boolean =>
    (a.ways ?? []).some(([join, way]) => b.ways?.some((other) => other[0] === join && other[1] !== way));
  return pipelines.some((a, index) => pipelines.slice(0, index).some((b) => !exclude(a, b)));
}

function countShared(plan: Plan, id: number): number {
  return plan.kind === "shared" && plan.id === id
    ? 1
    : inputsOf(plan).reduce((sum, input) => sum + countShared(input, id), 0);
}

/** Cuts a plan into pipelines, wherever rows must be gathered before any can go on. */
export class PhysicalPlanner {
  /** The inputs of nodes that use partition numbers, as `rand` does. */
  private readonly numbered = new Set<Plan>();
  /** The step of each shared node that has been planned. */
  private readonly kept = new Map<number, number>();

  constructor(
    private readonly program: ProgramBuilder,
    private readonly settings: PlannerSettings,
    private readonly root: Plan,
  ) {}

  /** The step that gives the plan's rows, with no further copy where one gives them already. */
  materialise(plan: Plan): number {
    const pipelines = this.open(plan);
    const [{ from, input, operators }] = pipelines;
    const isComplete = pipelines.length === 1 && operators.length === 0 && input.length === plan.output.length;
    if (isComplete && this.program.steps[from].kind === "pipeline") return from;
    return this.program.close(pipelines, rowSink(plan.output));
  }

  /** Pipelines that together give the plan's rows. There are several after a union. */
  private open(plan: Plan): Pipeline[] {
    if (expressionsOf(plan).some(variesByRow)) for (const input of inputsOf(plan)) this.numbered.add(input);
    const pipelines = this.pipelinesOf(plan);
    // Each pipeline numbers its partitions from zero, so they are gathered before a value can depend on that number.
    if (!this.numbered.has(plan) || !runTogether(pipelines)) return pipelines;
    return reading(this.program.close(pipelines, rowSink(plan.output)), plan.output);
  }

  private pipelinesOf(plan: Plan): Pipeline[] {
    const { program } = this;
    const columnNames = plan.output.map((column) => column.name).join(", ");
    switch (plan.kind) {
      case "scan":
        return this.scan(plan);
      case "values": {
        const types = plan.output.map((column) => column.type);
        const partitions = types.length > 0 ? (this.settings.valuesPartitions ?? 1) : 1;
        return reading(
          program.add({ kind: "values", types, rows: plan.rows, partitions }, `values [${columnNames}]`),
          plan.output,
        );
      }
      case "range": {
        const { start, count, step, partitions } = plan;
        return reading(
          program.add({ kind: "range", start, count, step, partitions }, `range of ${count}`),
          plan.output,
        );
      }
      case "project":
        return then(this.open(plan.child), projectOperator(plan.columns));
      case "filter":
        return this.filter(plan);
      case "expand":
        return then(this.open(plan.child), expandOperator(plan.columns, plan.alternatives));
      case "generate":
        return then(this.open(plan.child), generateOperator(plan));
      case "union":
        return plan.children.flatMap((child) =>
          this.open(
            projectNode(
              child,
              plan.output.map((attribute, index) => ({ attribute, expression: child.output[index] })),
            ),
          ),
        );
      case "aggregate":
        return planAggregate(program, (input) => this.open(input), plan, this.settings);
      case "window":
        return planWindow(program, this.open(plan.child), plan, this.settings.timeZone);
      case "limit":
        return this.limit(plan);
      case "join":
        return new JoinPlanner(program, plan, this.settings.maySpill).plan((side) => this.open(side));
      case "sort":
        return this.sort(plan);
      case "repartition":
        return this.repartition(plan);
      case "shared":
        return this.shared(plan);
      case "mapPartitions":
        return this.mapPartitions(plan);
    }
  }

  private shared({ id, child, output }: Shared): Pipeline[] {
    if (countShared(this.root, id) === 1) return this.open(child);
    if (!this.kept.has(id)) {
      const from = this.materialise(child);
      this.kept.set(id, this.program.add({ kind: "kept", from }, `keep ${stepName(from)} for several readers`));
    }
    return reading(this.kept.get(id)!, output);
  }

  private scan(scan: Scan, hints: Pick<ScanStep, "filters" | "limit"> = {}): Pipeline[] {
    const { table, positions, output } = scan;
    const step = { kind: "scan", table: this.program.tableIndex(table), columns: positions, ...hints } as const;
    const hinted = (hints.filters ?? []).map(({ column }) => table.schema[column].name);
    const label = `scan ${table.name} [${output.map((column) => column.name).join(", ")}]${hinted.length > 0 ? `, with filters on ${[...new Set(hinted)].join(", ")}` : ""}`;
    return reading(this.program.add(step, label), output);
  }

  private filter({ child, conditions }: Filter): Pipeline[] {
    // Rows that a source leaves out would shift the random values of those after them.
    const early = conditions.slice(0, conditions.some(variesByRow) ? conditions.findIndex(variesByRow) : undefined);
    const parameters = (this.settings.parameters ?? []).map(({ name }) => name);
    const input =
      child.kind === "scan" ? this.scan(child, { filters: scanFilters(child, early, parameters) }) : this.open(child);
    return then(input, filterOperator(conditions));
  }

  private limit({ child, offset, count, output }: Limit): Pipeline[] {
    const { program } = this;
    const wanted = offset + count;
    const input = (): Pipeline[] =>
      child.kind === "scan" && wanted < Infinity ? this.scan(child, { limit: wanted }) : this.open(child);
    const from = child.kind === "sort" ? this.materialise(child) : program.close(input(), rowSink(output, wanted));
    const label = `limit ${stepName(from)} to ${count}${offset > 0 ? ` after ${offset}` : ""}`;
    return reading(program.add({ kind: "limit", from, offset, count }, label), output);
  }

  private sort({ child, keys, withinPartitions, limit, output }: Sort): Pipeline[] {
    const { program } = this;
    const columns: Expression[] = [
      ...new Map([...output, ...keys.map((key) => key.expression)].map((column) => [keyOf(column), column])).values(),
    ];
    const order = keys.map(({ expression, descending, nullsFirst }) => ({
      column: columns.findIndex((column) => keyOf(column) === keyOf(expression)),
      descending,
      nullsFirst,
    }));
    const rows = program.close(
      this.open(child),
      limit === undefined ? rowSink(columns) : topRowsSink(columns, order, limit),
    );
    const into = limit === undefined ? ({ by: "range", keys: order } as const) : ({ by: "keys", keyCount: 0 } as const);
    const from = withinPartitions
      ? rows
      : program.add(
          { kind: "exchange", from: rows, into },
          `exchange ${stepName(rows)} into ${into.by === "range" ? "ranges" : "one partition"}`,
        );
    const args = [
      "task",
      quoteData(columns.map((column) => column.type)),
      quoteData(order),
      ...(limit === undefined ? [] : [limit]),
    ];
    const kernel = program.addKernel(`return ${rt("sortKernel")}(${args.join(", ")});`);
    return reading(
      program.add(
        { kind: "pipeline", from, kernel, types: output.map((column) => column.type) },
        `sort ${stepName(from)}`,
      ),
      output,
    );
  }

  private repartition({ child, count, by, output }: Repartition): Pipeline[] {
    const { program } = this;
    const pipelines = this.open(child);
    if (by === "coalesce") {
      const [only] = pipelines;
      const isFusable =
        pipelines.length === 1 &&
        !only.ways &&
        !only.prelude &&
        !only.operators.some((operator) => operator.blocks || operator.isBarrier);
      const [{ from, ...rest }] = isFusable ? pipelines : reading(program.close(pipelines, rowSink(output)), output);
      return [
        { from: program.add({ kind: "coalesce", from, count }, `coalesce ${stepName(from)} to ${count}`), ...rest },
      ];
    }
    const from = program.close(pipelines, rowSink(by === "roundRobin" ? output : [...output, by]));
    const label = `exchange ${stepName(from)} into ${count} ${by === "roundRobin" ? "in turn" : `by ${printExpression(by)}`}`;
    return reading(
      program.add({ kind: "exchange", from, into: { by: by === "roundRobin" ? by : "column", count } }, label),
      output,
    );
  }

  private mapPartitions({ child, emit, output }: MapPartitions): Pipeline[] {
    const { program } = this;
    const from = this.materialise(child);
    const emitter = program.newKernel();
    const transform = emit(emitter as never);
    const kernel = program.addKernel(`${emitter.toString()}\nreturn { transform: ${transform} };`);
    return reading(
      program.add(
        { kind: "mapPartitions", from, kernel, types: output.map((column) => column.type) },
        `map the partitions of ${stepName(from)}`,
      ),
      output,
    );
  }
}
