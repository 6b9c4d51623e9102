import { ColumnBuilder } from "../columns/column-builder.js";
import { concat } from "../columns/concat.js";
import { gather, keepsDictionary, slice } from "../columns/select.js";
import { type Allocator, hasSharedDictionary, settle } from "../columns/shared.js";
import { codesOf, layoutOf, makeVector, type ValueArray, type Vector } from "../columns/vector.js";
import type { DataType } from "../data-type.js";

/** The rows that were picked from one source. */
export interface Picks {
  readonly rows: Int32Array;
  /** Set when some stand for nulls. Those are zero in `rows`. */
  readonly validity?: Uint8Array;
  /** Whether they follow one another with no gap. */
  readonly isRun: boolean;
}

/** A row of -1 stands for a null. */
export function picksOf(rows: Int32Array): Picks {
  let gaps = 0;
  let signs = 0;
  for (let at = 0, first = rows[0]; at < rows.length; at++) {
    gaps |= rows[at] - at - first;
    signs |= rows[at];
  }
  return signs < 0 ? { rows, validity: takeNulls(rows), isRun: false } : { rows, isRun: gaps === 0 };
}

function takeNulls(rows: Int32Array): Uint8Array {
  const validity = new Uint8Array((rows.length + 7) >> 3);
  for (let at = 0; at < rows.length; at++) {
    validity[at >> 3] |= (~rows[at] >>> 31) << (at & 7);
    rows[at] &= ~(rows[at] >> 31);
  }
  return validity;
}

/** A result may point into another's memory, unless a small part would keep a large buffer alive. */
function canShare({ buffer, byteLength }: ValueArray): boolean {
  return !(buffer instanceof ArrayBuffer) && buffer.byteLength <= 8 * byteLength;
}

function settleArrays(vector: Vector): Vector {
  for (const array of [vector.values, vector.offsets, vector.codes]) if (array && canShare(array)) settle(array);
  return vector;
}

/** Exact for a few rows. Of more it measures a sample, since each may cost a cache miss. */
function stringBytes(vector: Vector, rows: Int32Array, start: number, end: number): number {
  const { offsets, codes } = vector;
  let bytes = 0;
  const stride = end - start > 1024 ? 13 : 1;
  for (let at = start; at < end; at += stride) {
    const row = rows[at] < 0 ? 0 : rows[at];
    const entry = codes === null ? row : codes[row];
    bytes += offsets[entry + 1] - offsets[entry];
  }
  return stride * bytes;
}

/** One column of a PickedRows. */
export class PickedColumn {
  /** The rows of earlier sources. */
  parts: Vector[] = [];
  private partBytes = 0;
  private measured = { rows: 0, bytes: 0 };

  constructor(
    readonly source: number,
    readonly type: DataType,
    private readonly hasOwnNulls: boolean,
  ) {}

  usedBytes(vector: Vector, rows: Int32Array, count: number): number {
    const { measured } = this;
    if (vector.length > 0 && layoutOf(this.type) === "bytes" && !keepsDictionary(vector, count))
      measured.bytes += stringBytes(vector, rows, measured.rows, count);
    measured.rows = count;
    return this.partBytes + measured.bytes + 8 * count;
  }

  /** Copies the picked rows, and any dictionary that may not last. */
  setAside(vector: Vector, picks: Picks, lasts: boolean, allocate: Allocator): void {
    const part = this.copy(vector, picks, allocate);
    const { length, codes, values, offsets } = part;
    this.parts.push(
      lasts || !codes || hasSharedDictionary(part)
        ? part
        : makeVector(length, { ...part, values: values.slice(), offsets: offsets.slice() }),
    );
    this.partBytes += 8 * length + (offsets.length > 0 ? values.length : 0);
    this.measured = { rows: 0, bytes: 0 };
  }

  /** The picked rows of a source that lasts, with no copy where they are one run of it. */
  share(vector: Vector, picks: Picks, allocate: Allocator): Vector {
    const { rows, isRun } = picks;
    if (isRun && (vector.codes === null || rows.length === vector.length || keepsDictionary(vector, rows.length))) {
      const run = this.runOf(vector, rows);
      if (run.codes ? canShare(run.codes) : canShare(run.values) && (run.offsets.length === 0 || canShare(run.offsets)))
        return settleArrays(run);
    }
    return settleArrays(this.copy(vector, picks, allocate));
  }

  copy(vector: Vector, { rows, validity: present, isRun }: Picks, allocate: Allocator): Vector {
    if (vector.length === 0) {
      const nulls = new ColumnBuilder(this.type, rows.length);
      rows.forEach(() => nulls.appendNull());
      return nulls.view();
    }
    if (isRun && (vector.codes === null || keepsDictionary(vector, rows.length)))
      return concat([this.runOf(vector, rows)], this.type, allocate);
    // Strings that are picked again and again, as a small join table's are, become a dictionary.
    const repeats = layoutOf(this.type) === "bytes" && 2 * vector.offsets.length <= rows.length;
    const source = makeVector(vector.length, {
      ...vector,
      codes: repeats ? codesOf(vector) : vector.codes,
      validity: this.hasOwnNulls ? vector.validity : null,
    });
    const copy = gather(source, this.type, rows, allocate);
    if (present === undefined) return copy;
    return makeVector(copy.length, {
      ...copy,
      validity: copy.validity?.map((bits, at) => bits & present[at]) ?? present,
    });
  }

  private runOf(vector: Vector, rows: Int32Array): Vector {
    const run = slice(vector, this.type, rows[0], rows[0] + rows.length);
    return this.hasOwnNulls ? run : makeVector(run.length, { ...run, validity: null });
  }

  clear(): void {
    this.parts = [];
    this.partBytes = 0;
    this.measured = { rows: 0, bytes: 0 };
  }
}
