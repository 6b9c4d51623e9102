import { quoteData } from "../code/quote.js";
import { rt } from "../code/writer.js";
import { printExpression } from "../expressions/print.js";
import { type Expression, keyOf } from "../plan/expression.js";
import { projectNode } from "../plan/nodes.js";
import type { Join, MapPartitions, Plan, Repartition, Sort } from "../plan/plan.js";
import { planAggregate } from "./aggregation.js";
import { buildSink, type ProbeKind, probeOperator, shapeOf } from "./operators/join.js";
import {
  expandOperator,
  filterOperator,
  generateOperator,
  nullsOperator,
  projectOperator,
} from "./operators/row-operators.js";
import { rowSink, topRowsSink } from "./operators/sinks.js";
import { type Pipeline, type ProgramBuilder, reading, stepName, then } from "./program-builder.js";

export interface PlannerSettings {
  readonly timeZone: string;
  /** How many partitions an inline table has. Tests raise it. */
  readonly valuesPartitions?: number;
}

const PROBES: Record<Join["type"], ProbeKind> = {
  inner: "matches",
  left: "matchesOrNulls",
  right: "matchesOrNulls",
  full: "matchesOrNulls",
  semi: "rowIfMatched",
  anti: "rowIfUnmatched",
};

/** Cuts a plan into pipelines, wherever rows must be gathered before any can go on. */
export class PhysicalPlanner {
  constructor(
    private readonly program: ProgramBuilder,
    private readonly settings: PlannerSettings,
  ) {}

  /** The step that gives the plan's rows, with no further copy where one gives them already. */
  materialise(plan: Plan): number {
    const pipelines = this.open(plan);
    const [{ from, input, operators }] = pipelines;
    const isComplete = pipelines.length === 1 && operators.length === 0 && input.length === plan.output.length;
    if (isComplete && ["pipeline", "limit", "mapPartitions"].includes(this.program.steps[from].kind)) return from;
    return this.program.close(pipelines, rowSink(plan.output));
  }

  /** Pipelines that together give the plan's rows. There are several after a union. */
  private open(plan: Plan): Pipeline[] {
    const { program } = this;
    const columnNames = plan.output.map((column) => column.name).join(", ");
    switch (plan.kind) {
      case "scan": {
        const step = { kind: "scan", table: program.tableIndex(plan.table), columns: plan.positions } as const;
        return reading(program.add(step, `scan ${plan.table.name} [${columnNames}]`), plan.output);
      }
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
        return then(this.open(plan.child), filterOperator(plan.conditions));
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
        return planAggregate(program, this.open(plan.child), plan, this.settings.timeZone);
      case "limit": {
        const { offset, count } = plan;
        const from =
          plan.child.kind === "sort"
            ? this.materialise(plan.child)
            : program.close(this.open(plan.child), rowSink(plan.output, offset + count));
        return reading(
          program.add(
            { kind: "limit", from, offset, count },
            `limit ${stepName(from)} to ${count}${offset > 0 ? ` after ${offset}` : ""}`,
          ),
          plan.output,
        );
      }
      case "join":
        return this.join(plan);
      case "sort":
        return this.sort(plan);
      case "repartition":
        return this.repartition(plan);
      case "mapPartitions":
        return this.mapPartitions(plan);
    }
  }

  private join({ type, left, right, conditions }: Join): Pipeline[] {
    const { program } = this;
    const [probeSide, buildSide] = type === "right" ? [right, left] : [left, right];
    const shape = shapeOf(conditions, probeSide, buildSide);
    const build = program.close(this.open(buildSide), buildSink(shape, type === "full"));
    const keys = shape.keys.map((key) => printExpression(key.probe)).join(", ");
    const label = `${type} join ${stepName(build)}${keys ? ` on ${keys}` : " by nested loop"}`;
    const probed = then(this.open(probeSide), probeOperator(label, PROBES[type], shape, build, type === "full"));
    if (type !== "full") return probed;
    const unmatched = program.add({ kind: "unmatched", build }, `unmatched rows of ${stepName(build)}`);
    return [...probed, ...then(reading(unmatched, [undefined, ...buildSide.output]), nullsOperator(probeSide.output))];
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
    const from = withinPartitions
      ? rows
      : program.add(
          { kind: "exchange", from: rows, into: { by: "keys", keyCount: 0 } },
          `exchange ${stepName(rows)} into one partition`,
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
      const isFusable = pipelines.length === 1 && !only.operators.some((operator) => operator.blocks);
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
