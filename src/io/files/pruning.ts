import { compareRows } from "../../runtime/columns/compare.js";
import { type Datum, vectorOf } from "../../runtime/columns/datum.js";
import type { ScanFilter, ScanRequest } from "../../runtime/source.js";
import type { DataFile } from "./data-file.js";
import { partitionColumns } from "./partitions.js";

const PASSES = {
  "=": (order) => order === 0,
  in: (order) => order === 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
} satisfies Record<string, (order: number) => boolean>;

/** The files whose `key=value` folders pass the request's filters. */
export function pruneFiles(files: readonly DataFile[], request: ScanRequest): DataFile[] {
  const { filters = [] } = request;
  const tests = filters.map(valueTest);
  const tested = { ...request, columns: filters.map(({ column }) => column) };
  return files.filter((file) => partitionColumns(file, tested).every(({ index, value }) => tests[index](value)));
}

function valueTest({ column: { type }, operator, values }: ScanFilter): (value: Datum) => boolean {
  if (operator === "isnull") return (value) => value === null;
  if (operator === "isnotnull") return (value) => value !== null;
  const bounds = vectorOf(type, values);
  return (value) => {
    const own = vectorOf(type, [value]);
    return value !== null && values.some((_, at) => PASSES[operator](compareRows(type, own, 0, bounds, at)));
  };
}
