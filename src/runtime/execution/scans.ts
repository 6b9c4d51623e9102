import { readDatum } from "../columns/datum.js";
import { planScan, type ScanFilter, type Split } from "../source.js";
import type { ScanStep } from "./program.js";
import type { Job } from "./scheduler.js";

/** For guessing how many rows a step will give. */
export const BYTES_A_ROW = 8;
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
