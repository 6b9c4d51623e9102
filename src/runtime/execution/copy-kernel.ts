import { concatBatches } from "../columns/concat.js";
import { withLoan } from "../columns/loan.js";
import { batchBytes } from "../columns/shared.js";
import type { Batch } from "../columns/vector.js";
import type { Kernel, Task } from "./program.js";

const GATHERED_BYTES = 4 << 20;

/** Gathers batches before it gives them, so that scattering does not cut them too small. */
export function copyKernel({ output }: Task): Kernel {
  let [batches, bytes]: [Batch[], number] = [[], 0];
  const finish = (): void => {
    if (batches.length > 0) withLoan((allocate) => output.deliver(concatBatches(batches, output.types, allocate)));
    [batches, bytes] = [[], 0];
  };
  return {
    consume(batch) {
      batches.push(batch);
      if ((bytes += batchBytes(batch)) >= GATHERED_BYTES) finish();
    },
    finish,
  };
}
