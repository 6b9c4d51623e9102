import { mayPass } from "../io/bounds.js";
import { isNullAt, layoutOf, type Vector } from "../runtime/columns/vector.js";
import type { DataType } from "../runtime/data-type.js";
import type { ScanFilter, TableStatistics } from "../runtime/source.js";

export type ColumnStatistics = ReturnType<NonNullable<TableStatistics["column"]>>;

/** Whole numbers are counted with a bit for each that they might be, unless that takes more than this many a row. */
const MAX_BITS_A_ROW = 64;

const ORDERING_KINDS = ["int", "long", "bigint", "date", "timestamp", "timestamp_ntz"];

const ranges = new WeakMap<Vector, readonly [number, number]>();

/** The least and greatest of a vector that never changes, as numbers, leaving out nulls and NaN. */
function rangeOf(vector: Vector): readonly [min: number, max: number] {
  if (!ranges.has(vector)) ranges.set(vector, measure(vector));
  return ranges.get(vector)!;
}

function measure(vector: Vector): [min: number, max: number] {
  const range: [number, number] = [Infinity, -Infinity];
  for (let row = 0; row < vector.length; row++) {
    if (isNullAt(vector, row)) continue;
    const value = Number(vector.values[row]);
    if (value < range[0]) range[0] = value;
    if (value > range[1]) range[1] = value;
  }
  return range;
}

function countDistinct(vectors: readonly Vector[], min: number, span: number): number {
  const seen = new Int32Array(Math.ceil(span / 32));
  let count = 0;
  for (const vector of vectors) {
    for (let row = 0; row < vector.length; row++) {
      if (isNullAt(vector, row)) continue;
      const bit = Number(vector.values[row]) - min;
      count += (~seen[bit >>> 5] >>> bit) & 1;
      seen[bit >>> 5] |= 1 << bit;
    }
  }
  return count;
}

/** What one column's vectors hold. Where their dictionaries differ, they are taken to share most entries. */
export function columnStatistics(vectors: readonly Vector[], type: DataType): ColumnStatistics {
  const layout = layoutOf(type);
  const rows = vectors.reduce((sum, vector) => sum + vector.length, 0);
  if (layout === "bytes") {
    const coded = vectors.filter((vector) => vector.codes !== null);
    return {
      distinct: coded.length === 0 ? rows : coded.reduce((most, { offsets }) => Math.max(most, offsets.length - 1), 0),
    };
  }
  if ((layout !== "number" && layout !== "int64") || type.kind === "null") return undefined;
  const [min, max] = vectors
    .map(rangeOf)
    .reduce((all, own) => [Math.min(all[0], own[0]), Math.max(all[1], own[1])], [Infinity, -Infinity]);
  if (min > max) return undefined;
  const span = max - min + 1;
  const isCountable =
    type.kind !== "float" && type.kind !== "double" && span <= Math.min(2 ** 31, MAX_BITS_A_ROW * rows);
  return { min, max, distinct: isCountable ? countDistinct(vectors, min, span) : undefined };
}

/** False only if a filter is sure to drop all of a vector's rows. Rows are mostly in the order of ids or times, if any. */
export function mayHaveRowsFor(filter: ScanFilter, vector: Vector): boolean {
  if (!ORDERING_KINDS.includes(filter.column.type.kind)) return true;
  const range = rangeOf(vector);
  const mayHaveValues = range[0] <= range[1];
  const isExact = range.every(Number.isSafeInteger);
  return mayPass(filter, {
    mayHaveNulls: vector.validity !== null,
    mayHaveValues,
    mayHaveNaN: false,
    range: isExact ? range : undefined,
  });
}
