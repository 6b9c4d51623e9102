import type { Allocator } from "./shared.js";
import { borrow, giveBack } from "./spare-memory.js";
import type { ValueArray } from "./vector.js";

/** Spare memory for arrays that are all finished with at one time. */
export class Loan {
  private readonly arrays: ValueArray[] = [];

  readonly allocate: Allocator = (arrayClass, length) => {
    const array = borrow(arrayClass, length);
    this.arrays.push(array);
    return array;
  };

  release(): void {
    for (const array of this.arrays.splice(0)) giveBack(array);
  }
}

/** Nothing that `work` allocates may be read after it returns. */
export function withLoan<Result>(work: (allocate: Allocator) => Result): Result {
  const loan = new Loan();
  const result = work(loan.allocate);
  loan.release();
  return result;
}
