import type { Kernel } from "./program.js";

const lastKernels = new WeakMap<object, Kernel>();

/**
 * Ends a kernel that has finished. V8 drops a function's optimised code once no closure has it, and would compile the
 * loops again for each run, so the last kernel of each factory is kept, emptied of its state.
 */
export function retire(factory: object, kernel: Kernel): void {
  if (kernel.release === undefined) return;
  kernel.release();
  lastKernels.set(factory, kernel);
}
