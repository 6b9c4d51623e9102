import { concatBatches } from "../columns/concat.js";
import { vectorOf } from "../columns/datum.js";
import { gatherBatch } from "../columns/select.js";
import { allocateLocal, type Allocator, allocateShared, shareBatches } from "../columns/shared.js";
import { type Batch, isNullAt, layoutOf, makeVector, rowNumbers, type Vector } from "../columns/vector.js";
import type { DataType } from "../data-type.js";
import { inWordOrder, ownRows } from "./dense-rows.js";
import { mixWord } from "./word-index.js";
import { CACHED_NUMBERS, FETCHED_ROWS, hashWords } from "./word-slots.js";

/**
 * The build side of a join. A row's first column is a word that equal keys have in common, or null if it can match nothing.
 * Rows are numbered from one in `heads` and `next`, and zero ends a chain. Unless the table `isHashed`, a word's chain
 * starts at `heads[Math.imul(word - base, multiplier) >>> shift]`, which may be out of range.
 */
export interface JoinTable {
  readonly length: number;
  /** Never without rows, so that an outer join can read row zero in place of a missing match. */
  readonly columns: readonly Vector[];
  readonly heads: Int32Array;
  readonly next: Int32Array;
  readonly base: number;
  readonly multiplier: number;
  readonly shift: number;
  /** Whether no chain has a second row, so that `next` need not be read. */
  readonly isUnique: boolean;
  /** Whether a chain has one word, and that is below 2^30. Such a word, made from one integer key, is that key. */
  readonly isExact: boolean;
  /** Whether each slot is the number of its one row, so that `heads` need not be read. */
  readonly isDense: boolean;
  /** Whether `heads` has the slots of word-slots.ts. */
  readonly isHashed: boolean;
  readonly sieve: typeof OPEN_SIEVE;
  /** By column, for those keys that a pipeline sifts its input with. */
  readonly keySieves?: readonly (Int32Array | undefined)[];
}

/** Modules of the first release test each word against a bitmap, and this one lets all through. */
export const OPEN_SIEVE = { bits: /* @__PURE__ */ Uint8Array.of(1), base: 0, multiplier: 0, shift: 0 };

const DIRECT_SLOTS_A_ROW = 8;
const ALWAYS_DIRECT_SPAN = 1 << 15;
const MAX_DIRECT_SPAN = 1 << 29;

function widen(range: Float64Array, vector: Vector, length: number): void {
  const values = vector.values as Float64Array;
  for (let row = 0; row < length; row++) {
    const value = values[row];
    if (value < range[0] && !isNullAt(vector, row)) range[0] = value;
    if (value > range[1] && !isNullAt(vector, row)) range[1] = value;
  }
}

/** Of the first rows of a vector of numbers. With no value among them, the least is the greater. */
export function rangeIn(vector: Vector, length: number): [least: number, greatest: number] {
  const range = Float64Array.of(Infinity, -Infinity);
  widen(range, vector, length);
  return [range[0], range[1]];
}

type Chains = Pick<JoinTable, "heads" | "next" | "base" | "multiplier" | "shift">;

/** Fetches these rows' slots, in a loop that is short enough for many fetches to be under way at once. */
function touchSlots(
  values: Int32Array,
  { heads, base, multiplier, shift }: Chains,
  start: number,
  end: number,
): number {
  let sum = 0;
  for (let row = start; row < end; row++) sum |= heads[Math.imul(values[row] - base, multiplier) >>> shift];
  return sum;
}

function linkRows(
  words: Vector,
  { heads, next, base, multiplier, shift }: Chains,
  start: number,
  end: number,
): boolean {
  const values = words.values as Int32Array;
  let isUnique = true;
  for (let row = end - 1; row >= start; row--) {
    if (isNullAt(words, row)) continue;
    const slot = Math.imul(values[row] - base, multiplier) >>> shift;
    if (heads[slot] !== 0) {
      next[row] = heads[slot];
      isUnique = false;
    }
    heads[slot] = row + 1;
  }
  return isUnique;
}

/** Links from the last row back, so that each chain is in row order. Returns whether every row is alone in its chain. */
function link(words: Vector, chains: Chains): boolean {
  const touches = chains.heads.length > CACHED_NUMBERS && words.validity === null;
  let isUnique = true;
  for (let end = words.length; end > 0; end -= FETCHED_ROWS) {
    const start = Math.max(0, end - FETCHED_ROWS);
    // A slot that is taken already will make a chain of two.
    if (touches && touchSlots(words.values as Int32Array, chains, start, end) !== 0) isUnique = false;
    if (!linkRows(words, chains, start, end)) isUnique = false;
  }
  return isUnique;
}

/** The rows of a table this small are each matched many times. */
const REPEATED_ROWS = 1 << 12;
const SHORT_BYTES = 128;

/** Makes a small table's short strings a dictionary, so that what is worked out from one is remembered. */
function withCodes(column: Vector, type: DataType, allocate: Allocator): Vector {
  if (layoutOf(type) !== "bytes" || column.codes !== null || column.length > REPEATED_ROWS) return column;
  if (column.values.length > SHORT_BYTES * column.length) return column;
  const codes = allocate(Int32Array, column.length);
  codes.set(rowNumbers(column.length).subarray(0, column.length));
  return makeVector(column.length, { ...column, codes });
}

/** Chains that start where a word's distance from the least says; or, for a program that knows no other way, its hash. */
function chained(
  words: Vector,
  next: Int32Array,
  span: [least: number, count: number] | undefined,
  allocate: Allocator,
): Omit<Chains, "next"> & { isUnique: boolean } {
  const bits = Math.min(29, Math.max(12, 33 - Math.clz32(words.length)));
  const [base, multiplier, shift] = span ? [span[0], 1, 0] : [0, mixWord(0, 1), 32 - bits];
  const heads = allocate(Int32Array, span ? span[1] : 2 ** bits);
  return { heads, base, multiplier, shift, isUnique: link(words, { heads, next, base, multiplier, shift }) };
}

export function buildJoinTable(
  batches: readonly Batch[],
  types: readonly DataType[],
  { isShared, mayHash }: { readonly isShared: boolean; readonly mayHash: boolean },
): JoinTable {
  const allocate = isShared ? allocateShared : allocateLocal;
  const length = batches.reduce((sum, batch) => sum + batch.length, 0);
  const rows = length > 0 ? batches : [{ length: 1, columns: types.map((type) => vectorOf(type, [null])) }];
  const { columns } = concatBatches(rows, types, allocate);
  const [least, greatest] = rangeIn(columns[0], length).map((bound) => (Number.isFinite(bound) ? bound | 0 : 0));
  const span = greatest - least + 1;
  const isDirect = span <= Math.min(MAX_DIRECT_SPAN, Math.max(ALWAYS_DIRECT_SPAN, DIRECT_SLOTS_A_ROW * length));
  const dense = isDirect && span === length ? inWordOrder(columns, least, allocate) : undefined;
  const next = allocate(Int32Array, dense ? 0 : length);
  const isHashed = !isDirect && mayHash;
  const chains = dense
    ? { heads: ownRows(mayHash ? 0 : length, allocate), isUnique: true }
    : isHashed
      ? hashWords(columns[0], next, allocate)
      : chained(columns[0], next, isDirect ? [least, span] : undefined, allocate);
  return {
    length,
    columns: (dense ?? columns).map((column, index) => withCodes(column, types[index], allocate)),
    isDense: dense !== undefined,
    isHashed,
    next,
    ...{ base: least, multiplier: 1, shift: 0 },
    ...chains,
    sieve: OPEN_SIEVE,
    isExact: (isDirect || isHashed) && greatest < 2 ** 30,
  };
}

export const MARKED_ROWS = 1 << 17;

/** The rows whose bit, counting from `first`, is set or is not: a batch for each `MARKED_ROWS` that are looked at. */
export function rowsByMark(
  batch: Batch,
  types: readonly DataType[],
  marks: Uint8Array,
  first: number,
  wanted: boolean,
): Batch[] {
  const batches: Batch[] = [];
  const rows = new Int32Array(Math.min(batch.length, MARKED_ROWS));
  for (let row = 0; row < batch.length;) {
    let count = 0;
    for (const end = Math.min(batch.length, row + MARKED_ROWS); row < end; row++) {
      const bit = first + row;
      if (((marks[bit >> 3] & (1 << (bit & 7))) !== 0) === wanted) rows[count++] = row;
    }
    batches.push(...shareBatches([gatherBatch(batch, types, rows.subarray(0, count))]));
  }
  return batches;
}
