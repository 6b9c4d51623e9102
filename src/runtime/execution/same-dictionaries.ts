import { type Batch, makeVector, type ValueArray, type Vector } from "../columns/vector.js";

const bytesOf = ({ buffer, byteOffset, byteLength }: ValueArray): Buffer => Buffer.from(buffer, byteOffset, byteLength);
const areEqual = (a: ValueArray, b: ValueArray): boolean => bytesOf(a).equals(bytesOf(b));

/**
 * A dictionary comes back from each task as new objects, so what is remembered about its entries would be lost. This
 * gives a column the objects that it had before, for as long as their contents are the same.
 */
export class SameDictionaries {
  private readonly last: { given: Int32Array; kept: Vector }[] = [];

  restore({ length, columns }: Batch): Batch {
    return {
      length,
      columns: columns.map((vector, column) => (vector.codes ? this.restored(vector, column) : vector)),
    };
  }

  private restored(vector: Vector, column: number): Vector {
    const { given, kept } = this.last[column] ?? {};
    const isSame =
      kept &&
      (vector.offsets === given || (areEqual(vector.offsets, kept.offsets) && areEqual(vector.values, kept.values)));
    this.last[column] = { given: vector.offsets, kept: isSame ? kept : vector };
    return isSame ? makeVector(vector.length, { ...vector, offsets: kept.offsets, values: kept.values }) : vector;
  }
}
