import type { ArrayClass, ValueArray } from "../../../runtime/columns/vector.js";
import { overLimit } from "../errors.js";
import { MAX_PAGE_BYTES } from "../limits.js";

export function checkPageBytes(count: number): void {
  if (count > MAX_PAGE_BYTES) throw overLimit("a Parquet page expands to over 1 GiB", "Write it with smaller pages.");
}

/** Memory that serves one page after another. */
export class Scratch {
  private buffer = new ArrayBuffer(0);

  /** An array that holds anything, and overwrites the last one. */
  array<Values extends ValueArray>(Class: ArrayClass<Values>, length: number): Values {
    const size = length * Class.BYTES_PER_ELEMENT;
    checkPageBytes(size);
    if (size > this.buffer.byteLength) this.buffer = new ArrayBuffer(size + (size >> 3));
    return new Class(this.buffer, 0, length);
  }
}

/** The same array if it has room for `needed` items, and otherwise a larger one that starts with the first `used`. */
export function withRoom(array: Int32Array, used: number, needed: number): Int32Array {
  if (needed <= array.length) return array;
  const grown = new Int32Array(Math.max(needed, 2 * array.length));
  grown.set(array.subarray(0, used));
  return grown;
}
