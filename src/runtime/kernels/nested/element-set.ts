import { ByteBuffer, equalBytes } from "../../columns/bytes.js";
import { ColumnBuilder } from "../../columns/column-builder.js";
import { compareRows, encodeKey } from "../../columns/compare.js";
import { isNullAt, type Vector } from "../../columns/vector.js";
import type { DataType } from "../../data-type.js";
import { Interner } from "../../operators/interner.js";

/** Up to this many elements, a search beats a hash table. */
const MOST_SEARCHED = 24;

/** Distinct elements of lists, in the order that they were added. Null is one of them, and so is NaN. */
export class ElementSet {
  readonly elements: ColumnBuilder;
  private index: Interner | undefined;
  private readonly key = new ByteBuffer();

  constructor(type: DataType) {
    this.elements = new ColumnBuilder(type);
  }

  clear(): this {
    this.elements.clear();
    this.index = undefined;
    return this;
  }

  has(vector: Vector, row: number): boolean {
    if (this.index === undefined) return this.search(vector, row);
    const key = this.keyOf(vector, row);
    return this.index.find(key.bytes, 0, key.length) >= 0;
  }

  /** Returns whether the element was new. */
  add(vector: Vector, row: number): boolean {
    const { elements } = this;
    if (this.has(vector, row)) return false;
    elements.appendFrom(vector, row);
    if (elements.layout === "number" && elements.values[elements.length - 1] === 0) {
      // Of the two zeros, which are one element, Spark keeps the positive.
      elements.values[elements.length - 1] = 0;
    }
    if (elements.length <= MOST_SEARCHED) return true;
    const index = (this.index ??= new Interner());
    while (index.size < elements.length) {
      const key = this.keyOf(elements, index.size);
      index.intern(key.bytes, 0, key.length);
    }
    return true;
  }

  addAll(vector: Vector, start: number, end: number): this {
    for (let row = start; row < end; row++) this.add(vector, row);
    return this;
  }

  private keyOf(vector: Vector, row: number): ByteBuffer {
    encodeKey(this.key.clear(), this.elements.type, vector, row, row + 1);
    return this.key;
  }

  private search(vector: Vector, row: number): boolean {
    const { elements } = this;
    const { length, layout, values, offsets } = elements;
    const isPresent = !isNullAt(vector, row);
    if (isPresent && layout === "bytes") {
      const start = vector.offsets[row];
      const end = vector.offsets[row + 1];
      for (let at = 0; at < length; at++) {
        const isSame = equalBytes(
          values as Uint8Array,
          offsets[at],
          offsets[at + 1],
          vector.values as Uint8Array,
          start,
          end,
        );
        if (isSame && !isNullAt(elements, at)) return true;
      }
    } else if (isPresent && layout === "number" && !Number.isNaN(vector.values[row])) {
      const value = vector.values[row];
      for (let at = 0; at < length; at++) if (values[at] === value && !isNullAt(elements, at)) return true;
    } else {
      for (let at = 0; at < length; at++) if (compareRows(elements.type, elements, at, vector, row) === 0) return true;
    }
    return false;
  }
}
