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

/** A slice of strings, which has all the bytes or the whole dictionary, counts its share. */
function vectorBytes({ length, validity, values, offsets, codes, children }: Vector): number {
  const entries = offsets.length - 1;
  const data = entries < 0 || children.length > 0 ? values.byteLength : offsets[entries] - offsets[0];
  const share = length < entries ? length / entries : 1;
  const own =
    aligned(validity?.byteLength ?? 0) + aligned(share * (data + offsets.byteLength)) + aligned(codes?.byteLength ?? 0);
  return children.reduce((sum, child) => sum + vectorBytes(child), own);
}

export function batchBytes(batch: Batch): number {
  return batch.columns.reduce((sum, column) => sum + vectorBytes(column), 0);
}

/** Arrays in shared memory that will not change, and so need no copy. */
const settled = /* @__PURE__ */ new WeakSet<ValueArray>();

export function settle<Values extends ValueArray>(values: Values): Values {
  settled.add(values);
  return values;
}

/** An array that is the whole of a shared buffer was made for a result, so it never changes. */
function isWholeShared({ buffer, byteLength }: ValueArray): boolean {
  return !(buffer instanceof ArrayBuffer) && buffer.byteLength === byteLength;
}

/** Whether any vector, on any thread, can use this one's dictionary without a copy. */
export function hasSharedDictionary({ codes, offsets, values }: Vector): boolean {
  return codes !== null && isWholeShared(offsets) && isWholeShared(values);
}

/** Cuts arrays from one shared buffer of this size, while they fit. */
function arena(bytes: number): Allocator {
  let buffer: ArrayBufferLike;
  let used = 0;
  return (arrayClass, length) => {
    const size = aligned(length * arrayClass.BYTES_PER_ELEMENT);
    if (size === 0) return new arrayClass(0);
    if (used + size > bytes) return allocateShared(arrayClass, length);
    return new arrayClass((buffer ??= sharedBuffer(bytes)), (used += size) - size, length);
  };
}

/** For the arrays of a result, which `shareBatches` will leave where they are. `bytes` is a guess at their total size. */
export function allocateSettled(bytes = 0): Allocator {
  const allocate = arena(bytes);
  return (arrayClass, length) => settle(allocate(arrayClass, length));
}

function mapArrays(vector: Vector, map: <Values extends ValueArray>(values: Values) => Values): Vector {
  const { length, validity, values, offsets, codes, isDistinct, children } = vector;
  return makeVector(length, {
    isDistinct,
    validity: validity && map(validity),
    values: map(values),
    offsets: map(offsets),
    codes: codes && map(codes),
    children: children.map((child) => mapArrays(child, map)),
  });
}

/** An array this large gets a buffer to itself, so that another result can use it without keeping its neighbours alive. */
const OWN_BUFFER_BYTES = 1 << 16;

/** Copies batches to shared memory. An array that several of them have is copied once. */
export function shareBatches(batches: readonly Batch[]): Batch[] {
  const copies = new Map<ValueArray, ValueArray>();
  const mapAll = (map: Parameters<typeof mapArrays>[1]): Batch[] =>
    batches.map(({ length, columns }) => ({ length, columns: columns.map((column) => mapArrays(column, map)) }));
  let bytes = 0;
  mapAll((values) => {
    if (values.length > 0 && !settled.has(values) && !isWholeShared(values) && !copies.has(values)) {
      copies.set(values, values);
      if (values.byteLength < OWN_BUFFER_BYTES) bytes += aligned(values.byteLength);
    }
    return values;
  });
  const allocate = arena(bytes);
  for (const values of copies.keys()) {
    const copy = (values.byteLength < OWN_BUFFER_BYTES ? allocate : allocateShared)(classOf(values), values.length);
    (copy as Uint8Array).set(values as Uint8Array);
    copies.set(values, copy);
  }
  return mapAll((values) => (copies.get(values) ?? values) as typeof values);
}
