import type { Aggregate, Named, Plan, Range, Scan, Values } from "../../plan/plan.js";
import { idsOf, inputsOf } from "../../plan/traverse.js";
import { isIntegral } from "../../schema/data-types.js";
import { type ColumnEstimate, type Estimate, scaled, unknownColumn } from "./estimate.js";
import { estimateJoin } from "./join-size.js";
import { estimateFilter, estimateValues } from "./selectivity.js";

const ROWS_A_GENERATOR = 4;
const FEW_VALUES = 4096;
/** Rows are seldom grouped by a key that is unique, so one that nobody has counted is taken to repeat. */
const ROWS_A_GROUP = 4;

function estimateScan({ table: { statistics, schema }, positions, output }: Scan): Estimate | undefined {
  if (statistics === undefined) return undefined;
  const table = { rows: Math.max(1, statistics.rows) };
  const column = (id: number): ColumnEstimate => {
    const { name, type } = schema[positions[output.findIndex((candidate) => candidate.id === id)]];
    const { min, max, distinct } = statistics.column?.(name) ?? {};
    const isStepped = min !== undefined && max !== undefined && (isIntegral(type) || type.kind === "date");
    const bound = Math.min(table.rows, distinct ?? Infinity, isStepped ? max - min + 1 : Infinity);
    return { distinct: Math.max(1, bound), isCounted: distinct !== undefined, min, max, table };
  };
  return { rows: table.rows, column };
}

function estimateInline({ rows, output }: Values): Estimate {
  const table = { rows: Math.max(1, rows.length) };
  const column = (id: number): ColumnEstimate => {
    const position = output.findIndex((candidate) => candidate.id === id);
    return { distinct: Math.max(1, new Set(rows.map((row) => row[position])).size), isCounted: true, table };
  };
  return { rows: table.rows, column };
}

function estimateRange({ start, count, step }: Range): Estimate {
  const rows = Math.max(1, count);
  const last = start + (rows - 1) * step;
  const only = {
    distinct: rows,
    isCounted: true,
    min: Math.min(start, last),
    max: Math.max(start, last),
    table: { rows },
  };
  return { rows, column: () => only };
}

function computing(columns: readonly Named[], input: Estimate, rows: number): Estimate {
  const column = (id: number): ColumnEstimate => {
    const definition = columns.find(({ attribute }) => attribute.id === id);
    return definition ? estimateValues(definition.expression, input) : unknownColumn(rows);
  };
  return { rows, column };
}

function estimateAggregate({ keys }: Aggregate, input: Estimate): Estimate {
  const byTable = new Map<ColumnEstimate["table"], number>();
  let most = input.rows;
  for (const { expression } of keys) {
    const { table, distinct, isCounted } = estimateValues(expression, input);
    if (!isCounted) most = Math.max(1, input.rows / ROWS_A_GROUP);
    byTable.set(table, Math.min(table.rows, (byTable.get(table) ?? 1) * distinct));
  }
  const groups = [...byTable.values()].reduce((product, count) => product * count, 1);
  return computing(keys, input, Math.min(most, groups));
}

/** For a node that passes on its input's columns, and perhaps adds some. */
function passing(plan: Plan, input: Estimate, rows: number): Estimate {
  const passed = idsOf(inputsOf(plan)[0].output);
  return { rows: Math.max(1, rows), column: (id) => (passed.has(id) ? input.column(id) : unknownColumn(rows)) };
}

function estimateNode(plan: Plan, inputs: readonly Estimate[]): Estimate | undefined {
  const [input] = inputs;
  switch (plan.kind) {
    case "scan":
      return estimateScan(plan);
    case "values":
      return estimateInline(plan);
    case "range":
      return estimateRange(plan);
    case "project":
      return computing(plan.columns, input, input.rows);
    case "filter":
      return estimateFilter(input, plan.conditions);
    case "aggregate":
      return estimateAggregate(plan, input);
    case "join":
      return estimateJoin(plan, input, inputs[1]);
    case "union": {
      const rows = inputs.reduce((sum, each) => sum + each.rows, 0);
      return { rows, column: () => unknownColumn(rows) };
    }
    case "limit":
      return scaled(input, Math.min(1, plan.count / input.rows));
    case "sort":
      return scaled(input, Math.min(1, (plan.limit ?? Infinity) / input.rows));
    case "expand":
      return passing(plan, input, input.rows * plan.alternatives.length);
    case "generate":
      return passing(plan, input, input.rows * ROWS_A_GENERATOR);
    default:
      return passing(plan, input, input.rows);
  }
}

const estimates = new WeakMap<Plan, Estimate | undefined>();

function estimate(plan: Plan): Estimate | undefined {
  if (plan.kind === "aggregate" && plan.keys.length === 0) return { rows: 1, column: () => unknownColumn(1) };
  if (!estimates.has(plan)) {
    const inputs = inputsOf(plan).map(estimate);
    estimates.set(plan, inputs.every((input) => input !== undefined) ? estimateNode(plan, inputs) : undefined);
  }
  return estimates.get(plan);
}

/** About how many rows a plan gives, and at least one. Undefined where that depends on a table of unknown size. */
export function estimateRows(plan: Plan): number | undefined {
  return estimate(plan)?.rows;
}

/** How many of a sized plan's columns are strings with too many values to travel as a small dictionary. */
export function countVariedTexts(plan: Plan): number {
  const { column } = estimate(plan)!;
  return plan.output.filter(({ id, type }) => type.kind === "string" && column(id).distinct > FEW_VALUES).length;
}
