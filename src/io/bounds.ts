import { compareBytes, encodeText } from "../runtime/columns/bytes.js";
import type { Datum } from "../runtime/columns/datum.js";
import type { ScanFilter } from "../runtime/source.js";

export type Bound = number | bigint | Uint8Array;

/** What statistics prove about some rows of a column, such as a row group's. */
export interface Bounds {
  readonly mayHaveNulls: boolean;
  readonly mayHaveValues: boolean;
  /** No value but NaN lies outside it. Its ends need not be values: writers shorten long strings. */
  readonly range?: readonly [min: Bound, max: Bound];
  readonly mayHaveNaN: boolean;
  readonly distinct?: number;
}

export function compare(left: Bound, right: Bound): number {
  if (typeof left !== "object" || typeof right !== "object") return left < right ? -1 : left > right ? 1 : 0;
  return compareBytes(left, 0, left.length, right, 0, right.length);
}

export function boundOf(datum: Datum): Bound {
  return typeof datum === "string" ? encodeText(datum) : typeof datum === "boolean" ? +datum : (datum as Bound);
}

/** False only if no row within the bounds could pass. */
export function mayPass({ operator, values }: ScanFilter, bounds: Bounds): boolean {
  const { range, mayHaveNaN } = bounds;
  if (operator === "isnull") return bounds.mayHaveNulls;
  if (operator === "isnotnull" || !bounds.mayHaveValues) return bounds.mayHaveValues;
  return values.map(boundOf).some((value) => {
    if (range === undefined || Number.isNaN(value)) return true;
    const [fromMin, fromMax] = [compare(value, range[0]), compare(value, range[1])];
    switch (operator) {
      case "<":
        return fromMin > 0;
      case "<=":
        return fromMin >= 0;
      case ">":
        return mayHaveNaN || fromMax < 0;
      case ">=":
        return mayHaveNaN || fromMax <= 0;
      default:
        return fromMin >= 0 && fromMax <= 0;
    }
  });
}
