import { isNullAt, layoutOf, type Vector } from "../runtime/columns/vector.js";
import type { DataType } from "../runtime/data-type.js";
import type { TableStatistics } from "../runtime/source.js";

export type ColumnStatistics = ReturnType<NonNullable<TableStatistics["column"]>>;

/** Whole numbers are counted with a bit for each that they might be, unless that takes more than this many a row. */
const MAX_BITS_A_ROW = 64;

function rangeOf(vectors: readonly Vector[]): [min: number, max: number] {
  let [min, max] = [Infinity, -Infinity];
  for (const vector of vectors) {
    for (let row = 0; row < vector.length; row++) {
      if (isNullAt(vector, row)) continue;
      const value = Number(vector.values[row]);
      if (value < min) min = value;
      if (value > max) max = value;
    }
  }
  return [min, max];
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
  const [min, max] = rangeOf(vectors);
  if (min > max) return undefined;
  const span = max - min + 1;
  const isCountable =
    type.kind !== "float" && type.kind !== "double" && span <= Math.min(2 ** 31, MAX_BITS_A_ROW * rows);
  return { min, max, distinct: isCountable ? countDistinct(vectors, min, span) : undefined };
}
