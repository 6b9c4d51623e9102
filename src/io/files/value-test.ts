import { compareRows } from "../../runtime/columns/compare.js";
import { type Datum, vectorOf } from "../../runtime/columns/datum.js";
import type { ScanFilter } from "../../runtime/source.js";

const PASSES = {
  "=": (order) => order === 0,
  in: (order) => order === 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
} satisfies Record<string, (order: number) => boolean>;

/** Says whether one value passes a filter. */
export function valueTest({ column: { type }, operator, values }: ScanFilter): (value: Datum) => boolean {
  if (operator === "isnull") return (value) => value === null;
  if (operator === "isnotnull") return (value) => value !== null;
  const bounds = vectorOf(type, values);
  return (value) => {
    const own = vectorOf(type, [value]);
    return value !== null && values.some((_, at) => PASSES[operator](compareRows(type, own, 0, bounds, at)));
  };
}
