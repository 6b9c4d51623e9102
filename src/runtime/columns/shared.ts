import { type ArrayClass, type Batch, makeVector, type ValueArray, type Vector } from "./vector.js";

// Batches cross threads in shared memory. Transferring would save a copy, but the first detached buffer makes V8 check
// for detachment at every typed array access in the process.

const COLLECT_AFTER_BYTES = 64 << 20;
let uncounted = 0;

/**
 * V8 does not count shared memory, so it would collect none of it while the heap stays small. An ordinary buffer of the
 * same size, which is never touched and so takes no memory, makes it collect as it does for those.
 */
export function noteSharedBytes(count: number): void {
  uncounted += count;
  if (uncounted < COLLECT_AFTER_BYTES) return;
  uncounted = 0;
  new ArrayBuffer(COLLECT_AFTER_BYTES);
}

export function sharedBuffer(byteLength: number): ArrayBufferLike {
  if (typeof SharedArrayBuffer === "undefined") return new ArrayBuffer(byteLength);
  noteSharedBytes(byteLength);
  return new SharedArrayBuffer(byteLength);
}

export type Allocator = <Values extends ValueArray>(arrayClass: ArrayClass<Values>, length: number) => Values;

export const allocateShared: Allocator = (arrayClass, length) =>
  new arrayClass(sharedBuffer(length * arrayClass.BYTES_PER_ELEMENT));

export const allocateLocal: Allocator = (arrayClass, length) => new arrayClass(length);

export function classOf<Values extends ValueArray>(values: Values): ArrayClass<Values> {
  // A Node Buffer's own constructor is deprecated.
  return (values instanceof Uint8Array ? Uint8Array : values.constructor) as ArrayClass<Values>;
}

const aligned = (bytes: number): number => Math.ceil(bytes / 8) * 8;

function vectorBytes({ validity, values, offsets, codes, children }: Vector): number {
  const own =
    aligned(validity?.byteLength ?? 0) +
    aligned(values.byteLength) +
    aligned(offsets.byteLength) +
    aligned(codes?.byteLength ?? 0);
  return children.reduce((sum, child) => sum + vectorBytes(child), own);
}

export function batchBytes(batch: Batch): number {
  return batch.columns.reduce((sum, column) => sum + vectorBytes(column), 0);
}

/** Copies batches into one shared buffer. */
export function shareBatches(batches: readonly Batch[]): Batch[] {
  const buffer = sharedBuffer(batches.reduce((sum, batch) => sum + batchBytes(batch), 0));
  let used = 0;
  const copy = <Values extends ValueArray>(values: Values | null): Values | undefined => {
    if (values === null || values.length === 0) return values ?? undefined;
    const copied = new (classOf(values))(buffer, used, values.length);
    (copied as Uint8Array).set(values as Uint8Array);
    used += aligned(values.byteLength);
    return copied;
  };
  const share = ({ length, validity, values, offsets, codes, children }: Vector): Vector =>
    makeVector(length, {
      validity: copy(validity),
      values: copy(values),
      offsets: copy(offsets),
      codes: copy(codes),
      children: children.map(share),
    });
  return batches.map(({ length, columns }) => ({ length, columns: columns.map(share) }));
}
