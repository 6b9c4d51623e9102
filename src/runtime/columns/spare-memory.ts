import type { ArrayClass, ValueArray } from "./vector.js";

// Fresh memory costs a page fault every 4 kB, and every 20 MB or so a full collection. Clearing memory that was used
// before costs a tenth of that. So a kernel's arrays go back here when it ends, until the thread has been idle a while.

const [LEAST_BYTES, MOST_SPARE_BYTES] = [1 << 14, 48 << 20];
const IDLE_MILLISECONDS = 5000;

/** Buffers whose sizes are powers of two, by the leading zeros of their last index. */
let shelves: ArrayBuffer[][] = [];
let spareBytes = 0;
let wasUsed = false;
let isWatched = false;

const shelfFor = (bytes: number): ArrayBuffer[] => (shelves[Math.clz32(bytes - 1)] ??= []);

function emptyWhenIdle(): void {
  isWatched = wasUsed;
  wasUsed = false;
  if (isWatched) setTimeout(emptyWhenIdle, IDLE_MILLISECONDS).unref?.();
  else [shelves, spareBytes] = [[], 0];
}

/** An array of zeros. */
export function borrow<Values extends ValueArray>(arrayClass: ArrayClass<Values>, length: number): Values {
  const bytes = length * arrayClass.BYTES_PER_ELEMENT;
  if (bytes < LEAST_BYTES || bytes > MOST_SPARE_BYTES / 2) return new arrayClass(length);
  const used = shelfFor(bytes).pop();
  if (used === undefined) return new arrayClass(new ArrayBuffer(2 ** (32 - Math.clz32(bytes - 1))), 0, length);
  spareBytes -= used.byteLength;
  new Uint8Array(used, 0, bytes).fill(0);
  return new arrayClass(used, 0, length);
}

/** Takes back an array that nothing will read again. */
export function giveBack({ buffer }: ValueArray): void {
  const bytes = buffer.byteLength;
  if (bytes < LEAST_BYTES || spareBytes + bytes > MOST_SPARE_BYTES || (bytes & (bytes - 1)) !== 0) return;
  shelfFor(bytes).push(buffer as ArrayBuffer);
  spareBytes += bytes;
  wasUsed = true;
  if (!isWatched) emptyWhenIdle();
}

/** A longer array that starts with the values of one that is given back. */
export function lengthened<Values extends ValueArray>(values: Values, length: number): Values {
  const longer = borrow(values.constructor as ArrayClass<Values>, length);
  (longer as Uint8Array).set(values as Uint8Array);
  giveBack(values);
  return longer;
}
