import type { Allocator } from "../columns/shared.js";
import { isNullAt, type Vector } from "../columns/vector.js";
import type { JoinTable } from "./join-table.js";
import type { RowTest } from "./passes.js";

// A key sieve has a bit for each whole number in one column of a join's table, placed by the number's low bits. It is
// far smaller than the table, so it turns away most rows that match nothing without a cache miss.

/** Powers of two: any sieve may have the first number of bits, and one for many rows the second. */
const [SMALL_BITS, LARGE_BITS] = [18, 23];
/** Powers of two too: the bits for each row of a small table, and of a large one. */
const [SPACIOUS, TIGHT] = [7, 4];

const bitsFor = (count: number): number => Math.ceil(Math.log2(count + 1));

export function keySieve(keys: Vector, span: number, allocate: Allocator): Int32Array {
  const rows = bitsFor(keys.length);
  const affordable = Math.max(SMALL_BITS, Math.min(rows + SPACIOUS, LARGE_BITS), rows + TIGHT);
  const sieve = allocate(Int32Array, 2 ** Math.max(0, Math.min(bitsFor(span), affordable, 30) - 5));
  const [values, mask] = [keys.values as Float64Array, sieve.length - 1];
  for (let row = 0; row < keys.length; row++)
    if (!isNullAt(keys, row)) sieve[(values[row] >>> 5) & mask] |= 1 << values[row];
  return sieve;
}

/** Keeps those of four neighbouring rows whose lowest bit is set. */
function keepOfFour(selected: Int32Array, kept: number, row: number, a: number, b: number, c: number, d: number): number {
  selected[kept] = row;
  selected[(kept = (kept + (a & 1)) | 0)] = (row + 1) | 0;
  selected[(kept = (kept + (b & 1)) | 0)] = (row + 2) | 0;
  selected[(kept = (kept + (c & 1)) | 0)] = (row + 3) | 0;
  return (kept + (d & 1)) | 0;
}

// Each class of array has loops of its own, since one that has seen both runs at half the speed.

function siftAllLongs(keys: Float64Array, sieve: Int32Array, count: number, selected: Int32Array): number {
  const mask = (sieve.length - 1) | 0;
  let kept = 0;
  for (let row = 0; row < count; row = (row + 4) | 0) {
    const a = bitOf(sieve, mask, keys[row] | 0);
    const b = bitOf(sieve, mask, keys[(row + 1) | 0] | 0);
    const c = bitOf(sieve, mask, keys[(row + 2) | 0] | 0);
    const d = bitOf(sieve, mask, keys[(row + 3) | 0] | 0);
    if ((a | b | c | d) & 1) kept = keepOfFour(selected, kept, row, a, b, c, d);
  }
  return kept;
}

function siftAllInts(keys: Int32Array, sieve: Int32Array, count: number, selected: Int32Array): number {
  const mask = (sieve.length - 1) | 0;
  let kept = 0;
  for (let row = 0; row < count; row = (row + 4) | 0) {
    const a = bitOf(sieve, mask, keys[row]);
    const b = bitOf(sieve, mask, keys[(row + 1) | 0]);
    const c = bitOf(sieve, mask, keys[(row + 2) | 0]);
    const d = bitOf(sieve, mask, keys[(row + 3) | 0]);
    if ((a | b | c | d) & 1) kept = keepOfFour(selected, kept, row, a, b, c, d);
  }
  return kept;
}

function bitOf(sieve: Int32Array, mask: number, key: number): number {
  return sieve[(key >>> 5) & mask] >> key;
}

function siftRows(
  keys: Float64Array | Int32Array,
  sieve: Int32Array,
  rows: Int32Array,
  [start, end]: readonly [number, number],
  selected: Int32Array,
  kept: number,
): number {
  const mask = (sieve.length - 1) | 0;
  for (let at = start; at < end; at++) {
    const row = rows[at];
    selected[kept] = row;
    kept = (kept + (bitOf(sieve, mask, keys[row] | 0) & 1)) | 0;
  }
  return kept;
}

/** The test of an input column against the sieve of one of a table's columns, if the table has that. */
export function sieveTest({ keySieves }: JoinTable, stored: number, column: number): RowTest | undefined {
  const sieve = keySieves?.[stored];
  return (
    sieve && {
      columns: [column],
      isOptional: true,
      pass(batch, _partition, rows, count, selected) {
        const keys = batch.columns[column].values as Float64Array | Int32Array;
        const fours = count === batch.length ? count & ~3 : 0;
        const kept =
          keys instanceof Float64Array
            ? siftAllLongs(keys, sieve, fours, selected)
            : siftAllInts(keys, sieve, fours, selected);
        return siftRows(keys, sieve, rows, [fours, count], selected, kept);
      },
    }
  );
}
