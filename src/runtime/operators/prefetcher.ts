import { asWords } from "../columns/select.js";
import type { JoinTable } from "./join-table.js";

/** A smaller table stays in cache by itself. */
const MIN_ROWS = 1 << 16;

function touchWords(
  words: Int32Array,
  width: number,
  matches: Int32Array,
  selected: Int32Array,
  start: number,
  end: number,
): number {
  let sum = 0;
  for (let at = start; at < end; at++) {
    const match = matches[selected[at]];
    // Row zero stands in for no match.
    sum ^= words[Math.imul((match - +(match !== 0)) | 0, width)];
  }
  return sum;
}

/**
 * Reads a join's build rows just before the fused loop needs them. A long loop waits for each cache miss in turn, where
 * this short one has many under way at once.
 */
export class Prefetcher {
  /** Keeps the reads from being optimised away. */
  checksum = 0;
  private readonly arrays = new Map<number, readonly [words: Int32Array, width: number]>();

  constructor(private readonly table: JoinTable) {
    if (table.length >= MIN_ROWS && !table.isUnique) this.arrays.set(-1, [table.next, 1]);
  }

  /** Says that the loop reads this column; or, for a key, that it does when words alone cannot tell keys apart. */
  add(column: number, isKey: boolean): void {
    const { length, columns, isExact } = this.table;
    const { values, offsets, codes } = columns[column];
    if (length < MIN_ROWS || (isKey && isExact)) return;
    if (offsets.length > 0) this.arrays.set(column, [codes ?? offsets, 1]);
    else if (values.BYTES_PER_ELEMENT >= 4) this.arrays.set(column, [asWords(values), values.byteLength / length / 4]);
  }

  touch(matches: Int32Array, selected: Int32Array, start: number, end: number): void {
    for (const [words, width] of this.arrays.values())
      this.checksum ^= touchWords(words, width, matches, selected, start, end);
  }
}
