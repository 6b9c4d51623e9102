import { type DataType, elementOf } from "../data-type.js";
import { checkByteCount, copyBytes, writeText } from "./bytes.js";
import { type Allocator, allocateLocal } from "./shared.js";
import {
  arrayClassOf,
  isNullAt,
  type Layout,
  layoutOf,
  makeVector,
  NO_BYTES,
  NO_OFFSETS,
  type ValueArray,
  type Vector,
  writeWide,
} from "./vector.js";

/** Up to this many elements, a loop beats making a view to copy. */
const SHORT_LIST = 8;

/** A vector that grows. It can be read as a vector at any time, though growing replaces its arrays. */
export class ColumnBuilder implements Vector {
  length = 0;
  validity: Uint8Array | null = null;
  values: ValueArray = NO_BYTES;
  offsets: Int32Array = NO_OFFSETS;
  readonly codes = null;
  readonly children: readonly ColumnBuilder[];
  readonly type: DataType;
  readonly layout: Layout;
  capacity = 0;

  private readonly allocate: Allocator;

  constructor(type: DataType, capacity = 8, allocate = allocateLocal) {
    this.allocate = allocate;
    this.type = type;
    this.layout = layoutOf(type);
    this.children = childTypes(type).map((child) => new ColumnBuilder(child, capacity, allocate));
    this.grow(Math.max(1, capacity));
  }

  /**
   * Adds a row and returns its index. Then store a fixed-width value in `values`, which this call may have replaced.
   * For a struct, append one value to each child.
   */
  addRow(): number {
    if (this.length === this.capacity) this.grow(2 * this.capacity);
    return this.length++;
  }

  /** Like `addRow`, for several rows. */
  addRows(count: number): number {
    if (this.length + count > this.capacity) this.grow(Math.max(2 * this.capacity, this.length + count));
    return (this.length += count) - count;
  }

  appendNumber(value: number): void {
    const row = this.addRow();
    this.values[row] = value;
  }

  appendBigInt(value: bigint): void {
    const row = this.addRow();
    if (this.layout === "wide") writeWide(this.values as BigInt64Array, row, value);
    else (this.values as BigInt64Array)[row] = value;
  }

  appendBytes(bytes: Uint8Array, start: number, end: number): void {
    const row = this.addRow();
    const at = this.offsets[row];
    copyBytes(bytes, start, end, this.reserveBytes(at, end - start), at);
    this.offsets[row + 1] = at + end - start;
  }

  appendText(text: string): void {
    const row = this.addRow();
    const at = this.offsets[row];
    this.offsets[row + 1] = writeText(text, this.reserveBytes(at, 3 * text.length), at);
  }

  /** Adds a list of all that was appended to `children[0]` since the last row. */
  closeList(): void {
    const row = this.addRow();
    this.offsets[row + 1] = this.children[0].length;
  }

  appendList(elements: Vector, start: number, end: number): void {
    const child = this.children[0];
    if (end - start > SHORT_LIST && child.layout === "number" && elements.validity === null) {
      const first = child.addRows(end - start);
      (child.values as Uint8Array).set((elements.values as Uint8Array).subarray(start, end), first);
    } else for (let index = start; index < end; index++) child.appendFrom(elements, index);
    this.closeList();
  }

  appendNull(): void {
    const row = this.addRow();
    this.validity ??= allValid(this.capacity);
    this.validity[row >> 3] &= ~(1 << (row & 7));
    if (this.layout === "bytes") this.offsets[row + 1] = this.offsets[row];
    else if (this.layout === "list") this.offsets[row + 1] = this.children[0].length;
    else for (const child of this.children) child.appendNull();
  }

  /** Copies one row of a vector of the same type. */
  appendFrom(source: Vector, row: number): void {
    if (isNullAt(source, row)) return this.appendNull();
    switch (this.layout) {
      case "bytes": {
        const entry = source.codes === null ? row : source.codes[row];
        return this.appendBytes(source.values as Uint8Array, source.offsets[entry], source.offsets[entry + 1]);
      }
      case "list":
        return this.appendList(source.children[0], source.offsets[row], source.offsets[row + 1]);
      case "struct":
        this.addRow();
        for (let field = 0; field < this.children.length; field++) {
          this.children[field].appendFrom(source.children[field], row);
        }
        return;
      case "wide": {
        const at = 2 * this.addRow();
        this.values[at] = source.values[2 * row];
        this.values[at + 1] = source.values[2 * row + 1];
        return;
      }
      default: {
        const at = this.addRow();
        this.values[at] = source.values[row];
      }
    }
  }

  /** Empties the builder and keeps its memory, so later rows overwrite any view of it. */
  clear(): this {
    this.validity?.fill(0xff, 0, (this.length + 7) >> 3);
    this.length = 0;
    for (const child of this.children) child.clear();
    return this;
  }

  usedBytes(): number {
    const own = this.layout === "bytes" ? this.offsets[this.length] + 4 * this.length : 8 * this.length;
    return this.children.reduce((sum, child) => sum + child.usedBytes(), own);
  }

  /** The rows so far, without copying. */
  view(): Vector {
    const { length, layout } = this;
    const slots = layout === "bytes" ? this.offsets[length] : layout === "wide" ? 2 * length : length;
    return makeVector(length, {
      validity: this.validity?.subarray(0, (length + 7) >> 3),
      values: this.values.subarray(0, slots),
      offsets: this.offsets.subarray(0, length + 1),
      children: this.children.map((child) => child.view()),
    });
  }

  /** Makes room for `capacity` rows in all. */
  grow(capacity: number): void {
    if (capacity <= this.capacity) return;
    this.capacity = capacity;
    if (this.validity !== null) this.validity = startingWith(this.validity, allValid(capacity));
    if (this.layout === "bytes" || this.layout === "list") {
      this.offsets = startingWith(this.offsets, this.allocate(Int32Array, capacity + 1));
    } else if (this.layout !== "struct") {
      const grown = this.allocate(arrayClassOf(this.type), this.layout === "wide" ? 2 * capacity : capacity);
      this.values = startingWith(this.values, grown);
    }
  }

  /** Makes room for `count` bytes after the first `used`, and returns the array to write them to. */
  reserveBytes(used: number, count: number): Uint8Array {
    if (used + count > this.values.length) this.growBytes(used, used + count);
    return this.values as Uint8Array;
  }

  private growBytes(used: number, needed: number): void {
    checkByteCount(needed);
    const length = Math.max(needed, Math.min(2 ** 31 - 1, 2 * this.values.length));
    this.values = startingWith(this.values.subarray(0, used), this.allocate(Uint8Array, length));
  }
}

export function childTypes(type: DataType): DataType[] {
  if (type.kind === "struct") return type.fields.map((field) => field.type);
  return type.kind === "array" || type.kind === "map" ? [elementOf(type).type] : [];
}

function allValid(rows: number): Uint8Array {
  return new Uint8Array((rows + 7) >> 3).fill(0xff);
}

function startingWith<Values extends ValueArray>(old: ValueArray, grown: Values): Values {
  if (old.length > 0) (grown as Uint8Array).set(old as Uint8Array);
  return grown;
}
