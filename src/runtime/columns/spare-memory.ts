import type { ArrayClass, ValueArray } from "./vector.js";

// Fresh memory costs a page fault every 4 kB, which is ten times the cost of clearing memory that was used before. So a
// kernel's tables go back here when it ends. They are held weakly, and any full collection frees them.

const [LEAST_BYTES, MOST_BYTES] = [1 << 14, 1 << 26];

let spare: WeakRef<ArrayBuffer[][]> | undefined;

/** The spare buffers of the least power of two that holds this many bytes. */
function shelfFor(bytes: number): ArrayBuffer[] {
  let shelves = spare?.deref();
  if (shelves === undefined) spare = new WeakRef((shelves = []));
  return (shelves[Math.clz32(bytes - 1)] ??= []);
}

/** An array of zeros. */
export function borrow<Values extends ValueArray>(arrayClass: ArrayClass<Values>, length: number): Values {
  const bytes = length * arrayClass.BYTES_PER_ELEMENT;
  if (bytes < LEAST_BYTES || bytes > MOST_BYTES) return new arrayClass(length);
  const used = shelfFor(bytes).pop();
  if (used) new Uint8Array(used, 0, bytes).fill(0);
  return new arrayClass(used ?? new ArrayBuffer(2 ** (32 - Math.clz32(bytes - 1))), 0, length);
}

/** Takes back an array that nothing will read again. */
export function giveBack({ buffer }: ValueArray): void {
  const bytes = buffer.byteLength;
  if (bytes >= LEAST_BYTES && bytes <= MOST_BYTES && (bytes & (bytes - 1)) === 0)
    shelfFor(bytes).push(buffer as ArrayBuffer);
}

/** A longer array that starts with the values of one that is given back. */
export function lengthened<Values extends ValueArray>(values: Values, length: number): Values {
  const longer = borrow(values.constructor as ArrayClass<Values>, length);
  (longer as Uint8Array).set(values as Uint8Array);
  giveBack(values);
  return longer;
}
