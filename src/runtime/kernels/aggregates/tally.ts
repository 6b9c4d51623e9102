import { ByteBuffer } from "../../columns/bytes.js";
import { ColumnBuilder } from "../../columns/column-builder.js";
import { compareRows, encodeKey } from "../../columns/compare.js";
import type { Vector } from "../../columns/vector.js";
import type { DataType } from "../../data-type.js";
import { Interner } from "../../operators/interner.js";

const key = /* @__PURE__ */ new ByteBuffer();

/** Distinct values, and how often each has occurred. */
export class Tally {
  readonly values: ColumnBuilder;
  readonly counts = new ColumnBuilder({ kind: "long" }, 2);
  private readonly index = new Interner();

  constructor(type: DataType) {
    this.values = new ColumnBuilder(type, 2);
  }

  add(vector: Vector, row: number, count: number): void {
    encodeKey(key.clear(), this.values.type, vector, row, row + 1);
    const entry = this.index.intern(key.bytes, 0, key.length);
    if (entry < this.values.length) (this.counts.values as Float64Array)[entry] += count;
    else {
      this.values.appendFrom(vector, row);
      this.counts.appendNumber(count);
    }
  }
}

/** The row of the most frequent of a tally's values, of which there must be one. Among equals it is the least. */
export function mostFrequentRow(
  type: DataType,
  values: Vector,
  start: number,
  end: number,
  counts: Vector,
  countsStart: number,
): number {
  const shift = countsStart - start;
  let best = start;
  for (let row = start + 1; row < end; row++) {
    const lead = (counts.values[row + shift] as number) - (counts.values[best + shift] as number);
    if (lead > 0 || (lead === 0 && compareRows(type, values, row, values, best) < 0)) best = row;
  }
  return best;
}
