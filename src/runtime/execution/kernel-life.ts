import type { Kernel, Task } from "./program.js";

// Compiling a query's loops can cost V8 more than running them, so kernels start and end in the way that has it
// compile them once.

type Factory = (task: Task) => Kernel;

const lastKernels = new WeakMap<Factory, Kernel>();

/** V8 compiles a factory's first closures for themselves alone, and all later ones together. So the first go unused. */
export function startKernel(factory: Factory, task: Task): Kernel {
  const kernel = factory(task);
  if (kernel.release === undefined || lastKernels.has(factory)) return kernel;
  retireKernel(factory, kernel);
  return factory(task);
}

/** V8 drops optimised code that no closure has, so the last kernel of each factory is kept, emptied of its state. */
export function retireKernel(factory: Factory, kernel: Kernel): void {
  if (kernel.release === undefined) return;
  kernel.release();
  lastKernels.set(factory, kernel);
}
