import { hasSharedDictionary } from "../columns/shared.js";
import { rowNumbers, type Vector } from "../columns/vector.js";
import { Interner } from "./interner.js";

/**
 * Numbers the strings of a grouping key, in no particular order. While all come from one dictionary of distinct entries,
 * as a cached table's do, their codes are their numbers, and none is hashed or copied.
 */
export class KeyInterner extends Interner {
  private adopted: Vector | undefined;

  /** Each entry's number, if that is its code. Call it ahead of each batch. */
  codesAsNumbers(vector: Vector): Int32Array | undefined {
    if (vector.length === 0) return undefined;
    if (this.size === 0 && vector.isDistinct && hasSharedDictionary(vector)) this.adopted ??= vector;
    const { adopted } = this;
    if (adopted === undefined) return undefined;
    const { values, offsets } = adopted;
    if (vector.offsets === offsets) return rowNumbers(offsets.length);
    // Taken in order, the entries keep their numbers.
    for (let entry = 1; entry < offsets.length; entry++)
      this.intern(values as Uint8Array, offsets[entry - 1], offsets[entry]);
    return (this.adopted = undefined);
  }

  protected override entries(): Partial<Vector> {
    return this.adopted ?? super.entries();
  }
}
