import { FlintsetError } from "../runtime/errors.js";

/** How a query may use the machine. */
export interface RunOptions {
  readonly threads?: number;
}

const MAX_THREADS = 256;

export function checkRunOptions({ threads }: RunOptions): RunOptions {
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= MAX_THREADS)) {
    throw new FlintsetError("INVALID_PARAMETER_VALUE", `threads is ${String(threads)}`, { advice: `Give a whole number from 1 to ${MAX_THREADS}.` });
  }
  return { threads };
}
