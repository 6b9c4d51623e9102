import { FlintsetError } from "../runtime/errors.js";

/** How a query may use the machine. */
export interface RunOptions {
  readonly threads?: number;
  readonly memoryLimit?: number | string;
}

export interface Resources {
  readonly threads?: number;
  /** In bytes. */
  readonly memoryLimit?: number;
}

const MAX_THREADS = 256;
const MIN_MEMORY_LIMIT = 1 << 20;

function bytesOf(limit: number | string): number {
  if (typeof limit === "number") return limit;
  const [, count, unit = "", binary] = /^\s*(\d+(?:\.\d+)?)\s*(?:([kmgt])(i)?)?b?\s*$/i.exec(limit) ?? [];
  return Number(count) * (binary ? 1024 : 1000) ** (unit ? "kmgt".indexOf(unit.toLowerCase()) + 1 : 0);
}

export function checkRunOptions({ threads, memoryLimit }: RunOptions): Resources {
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= MAX_THREADS)) {
    throw new FlintsetError("INVALID_PARAMETER_VALUE", `threads is ${String(threads)}`, {
      advice: `Give a whole number from 1 to ${MAX_THREADS}.`,
    });
  }
  const bytes = memoryLimit === undefined ? undefined : bytesOf(memoryLimit);
  if (bytes !== undefined && !(bytes >= MIN_MEMORY_LIMIT)) {
    throw new FlintsetError("INVALID_PARAMETER_VALUE", `memoryLimit is ${JSON.stringify(memoryLimit)}`, {
      advice: 'Give a number of bytes, or text such as "512MB" or "2GiB". The least is 1 MiB.',
    });
  }
  return { threads, memoryLimit: bytes };
}
