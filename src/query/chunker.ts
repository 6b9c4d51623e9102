import { concat, concatValidity } from "../runtime/columns/concat.js";
import { allocateShared, batchBytes, hasSharedDictionary } from "../runtime/columns/shared.js";
import { type Batch, codesOf, layoutOf, makeVector, type Vector } from "../runtime/columns/vector.js";
import type { DataType } from "../runtime/data-type.js";
import { EntryMemo } from "../runtime/operators/entry-memo.js";
import { Interner } from "../runtime/operators/interner.js";

/** Few enough for a chunk to be a unit of parallel work, and enough for sending it to cost little. */
const [CHUNK_ROWS, CHUNK_BYTES] = [1 << 18, 64 << 20];
/** A batch of this many rows is a chunk as it is, with no copy. */
const LEAST_CHUNK_ROWS = 1 << 17;
/** A column is left as it is if its first rows are nearly all different. */
const [SAMPLED_ROWS, MOST_SAMPLED_SHARE] = [8192, 0.98];
const [MOST_ENTRIES, MOST_ENTRY_BYTES] = [1 << 20, 64 << 20];

/** Numbers one column's strings, chunk after chunk, for as long as they repeat. */
class SharedDictionary {
  private readonly entries = new Interner();
  private readonly memo = new EntryMemo();
  private rows = 0;
  private isOpen = true;

  /** The codes of these vectors' rows, or undefined if they do not repeat enough. */
  encode(vectors: readonly Vector[], length: number): Int32Array | undefined {
    if (!this.isOpen) return undefined;
    const { entries } = this;
    const codes = allocateShared(Int32Array, length);
    let done = 0;
    for (const vector of vectors) {
      for (let start = 0; start < vector.length; start += SAMPLED_ROWS) {
        const end = Math.min(vector.length, start + SAMPLED_ROWS);
        this.encodeRows(vector, start, end, codes.subarray(done + start));
        this.rows += end - start;
        this.isOpen = this.rows < SAMPLED_ROWS || entries.size <= MOST_SAMPLED_SHARE * this.rows;
        if (!this.isOpen) return undefined;
      }
      done += vector.length;
    }
    this.isOpen =
      2 * entries.size <= this.rows &&
      entries.size <= MOST_ENTRIES &&
      entries.offsets[entries.size] <= MOST_ENTRY_BYTES;
    return this.isOpen ? codes : undefined;
  }

  finish(): Partial<Vector> {
    const { bytes, offsets: all, size } = this.entries;
    const [values, offsets] = [allocateShared(Uint8Array, all[size]), allocateShared(Int32Array, size + 1)];
    values.set(bytes.subarray(0, values.length));
    offsets.set(all.subarray(0, offsets.length));
    return { values, offsets, isDistinct: true };
  }

  private encodeRows(vector: Vector, start: number, end: number, codes: Int32Array): void {
    const { offsets, values } = vector;
    const [known, own] = [this.memo.slotsFor(vector), codesOf(vector)];
    for (let row = start; row < end; row++) {
      const entry = own[row];
      if (known[entry] < 0)
        known[entry] = this.entries.intern(values as Uint8Array, offsets[entry], offsets[entry + 1]);
      codes[row - start] = known[entry];
    }
  }
}

/** Joins batches that are in shared memory into large ones, in which a column of repetitive strings has one dictionary. */
export class Chunker {
  private readonly dictionaries: readonly (SharedDictionary | undefined)[];
  private readonly chunks: Batch[] = [];
  /** The chunks' vectors that have codes, and wait for their entries. */
  private readonly coded = new Set<Vector>();
  /** For each column, the entries of the first dictionary that came ready to share, as another table's does. */
  private readonly inherited: (Int32Array | undefined)[] = [];
  private waiting: Batch[] = [];
  private rows = 0;
  private bytes = 0;

  constructor(private readonly types: readonly DataType[]) {
    this.dictionaries = types.map((type) => (layoutOf(type) === "bytes" ? new SharedDictionary() : undefined));
  }

  add(batch: Batch): void {
    if (batch.length >= LEAST_CHUNK_ROWS) this.cut();
    this.waiting.push(batch);
    this.rows += batch.length;
    this.bytes += batchBytes(batch);
    if (batch.length >= LEAST_CHUNK_ROWS || this.rows >= CHUNK_ROWS || this.bytes >= CHUNK_BYTES) this.cut();
  }

  /** Ends the current chunk, and returns how many there are. */
  cut(): number {
    if (this.rows > 0) this.chunks.push({ length: this.rows, columns: this.types.map((_, at) => this.joined(at)) });
    [this.waiting, this.rows, this.bytes] = [[], 0, 0];
    return this.chunks.length;
  }

  finish(): Batch[] {
    this.cut();
    const entries: Partial<Vector>[] = [];
    const completed = (vector: Vector, at: number): Vector =>
      this.coded.has(vector)
        ? makeVector(vector.length, { ...vector, ...(entries[at] ??= this.dictionaries[at]!.finish()) })
        : vector;
    return this.chunks.map(({ length, columns }) => ({ length, columns: columns.map(completed) }));
  }

  private joined(column: number): Vector {
    const vectors = this.waiting.map((batch) => batch.columns[column]);
    if (this.chunks.length === 0 && hasSharedDictionary(vectors[0])) this.inherited[column] = vectors[0].offsets;
    const isInherited = vectors.every(({ codes, offsets }) => codes !== null && offsets === this.inherited[column]);
    const codes = isInherited ? undefined : this.dictionaries[column]?.encode(vectors, this.rows);
    if (codes === undefined)
      return vectors.length === 1 && this.rows >= LEAST_CHUNK_ROWS
        ? vectors[0]
        : concat(vectors, this.types[column], allocateShared);
    const vector = makeVector(this.rows, { codes, validity: concatValidity(vectors, this.rows, allocateShared) });
    this.coded.add(vector);
    return vector;
  }
}
