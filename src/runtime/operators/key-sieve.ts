import type { Allocator } from "../columns/shared.js";
import { isNullAt, type Vector } from "../columns/vector.js";
import type { JoinTable } from "./join-table.js";
import type { RowTest } from "./row-test.js";
import { sift } from "./sift.js";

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

/** The test of an input column against the sieve of one of a table's columns, if the table has that. */
export function sieveTest({ keySieves }: JoinTable, stored: number, column: number): RowTest | undefined {
  const sieve = keySieves?.[stored];
  return (
    sieve && {
      columns: [column],
      isOptional: true,
      pass: ({ columns, length }, _partition, rows, count, selected) =>
        sift(columns[column].values as Float64Array | Int32Array, sieve, rows, count, count === length, selected),
    }
  );
}
