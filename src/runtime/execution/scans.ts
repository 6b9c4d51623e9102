import { readDatum, vectorOf } from "../columns/datum.js";
import { planScan, type ScanFilter, type Split } from "../source.js";
import type { Joins } from "./joins.js";
import { evenCut, memorySplit } from "./memory-splits.js";
import type { Program, ScanStep, Step } from "./program.js";
import type { Job } from "./scheduler.js";

/** For a source that does not count its rows. */
const BYTES_A_VALUE = 8;

export function estimatedRows(splits: readonly Split[], columnCount: number): number {
  return splits.reduce(
    (sum, split) => sum + (split.rows ?? split.bytes / (BYTES_A_VALUE * Math.max(1, columnCount))),
    0,
  );
}

export function scanSplits(
  { program, sources, params, signal, memoryLimit }: Job,
  step: ScanStep,
  more: readonly ScanFilter[],
): Promise<readonly Split[]> {
  const { tables, parameters, timeZone, caseSensitive } = program;
  const { schema } = tables[step.table];
  const filters = (step.filters ?? []).flatMap(({ column, operator, values, parameter }): ScanFilter[] => {
    const given = parameter === undefined ? values : [readDatum(params[parameter], 0, parameters[parameter].type)];
    return given.includes(null) ? [] : [{ column: schema[column], operator, values: given }];
  });
  const columns = step.columns.map((column) => schema[column]);
  return sources[step.table][planScan]({
    signal,
    isMemoryLimited: memoryLimit !== undefined,
    schema,
    columns,
    timeZone,
    caseSensitive,
    filters: [...filters, ...more],
    limit: step.limit,
  });
}

/** Tells the probe side's source the range of each build side's key, so that it can skip what lies outside. */
export async function joinFilters(
  program: Program,
  step: ScanStep,
  bounds: readonly (readonly [number, number, number])[],
  joins: Joins,
): Promise<ScanFilter[]> {
  const filters: ScanFilter[] = [];
  for (const [scanned, side, stored] of bounds) {
    const column = program.tables[step.table].schema[step.columns[scanned]];
    const range = await joins.rangeOf(side, stored);
    if (range === undefined) filters.push({ column, operator: "in", values: [] });
    else filters.push({ column, operator: ">=", values: [range[0]] }, { column, operator: "<=", values: [range[1]] });
  }
  return filters;
}

export function valuesSplits({ rows, types, partitions }: Extract<Step, { kind: "values" }>): Split[] {
  return Array.from({ length: partitions }, (_, index) => {
    const own = rows.slice(evenCut(rows.length, partitions, index), evenCut(rows.length, partitions, index + 1));
    const columns = types.map((type, column) =>
      vectorOf(
        type,
        own.map((row) => row[column]),
      ),
    );
    return memorySplit([{ length: own.length, columns }], types);
  });
}
