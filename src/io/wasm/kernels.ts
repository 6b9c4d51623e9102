type Address = number;
/** Zero where a kernel leaves its input to JavaScript, which may well find it damaged. The target then holds anything. */
type Done = 0 | 1;

export type Entries = [
  definitions: Address,
  repetitions: Address,
  count: number,
  defined: number,
  placed: number,
  depth: number,
];

/** A kernel may read, and write, this many bytes past the end of an array. */
export const SLACK_BYTES = 128;

/** `expandZstd` numbers the bits of memory in 32, so its source must end within this many free bytes. */
export const MOST_SOURCE_END = 511 << 20;

/** What wasm/ exports. Sources need not be aligned. */
export interface Kernels {
  firstFreeByte(): Address;

  /** A Snappy block after its length, which must fill the target exactly. */
  expandSnappy(source: Address, size: number, target: Address, targetSize: number): Done;
  /** Of at most 64 KiB. It gives the size of the elements, which is at most a sixth more and 32 bytes. */
  compressSnappy(source: Address, size: number, target: Address): number;
  /** Adds a block's contents to the bytes that the target has so far, and gives their new number, or -1. */
  expandLz4(source: Address, size: number, target: Address, written: number, targetSize: number): number;
  /** Gives the size of the frames' contents; or -1 if they are damaged, and -2 if there is no room. It may trap. */
  expandZstd(source: Address, size: number, target: Address, room: number): number;

  /** Where `readRuns` finds and leaves its state. */
  runState(): Address;
  readRuns(bytes: Address, size: number, width: number, limit: number, target: Address, count: number): Done;
  lookUp(entries: Address, width: number, codes: Address, count: number, target: Address): void;
  /** Appends plain byte arrays, at the offset that `offsets` starts with. Gives the bytes that they took, or -1. */
  dropLengths(source: Address, size: number, count: number, values: Address, offsets: Address): number;
  unpackBooleans(bits: Address, count: number, target: Address): void;
  /** Of values of 4 or 8 bytes. */
  joinStreams(source: Address, width: number, count: number, target: Address): void;
  /** Sets all but the first of `count` integers of 4 or 8 bytes, from blocks. Gives the bytes that those took, or -1. */
  addDeltas(
    source: Address,
    size: number,
    miniblocks: number,
    miniSize: number,
    count: number,
    width: number,
    target: Address,
  ): number;
  /** Sets all offsets but the first, and gives the total, in which a negative length counts as over 2^31. */
  sumLengths(lengths: Address, count: number, offsets: Address): number;
  /** No value may share more than the one before it has. */
  joinPrefixes(
    shared: Address,
    starts: Address,
    rests: Address,
    count: number,
    offsets: Address,
    values: Address,
  ): void;

  countDefined(levels: Address, count: number, defined: number): number;
  /** Writes a bit for each level, and gives the number that are set. */
  markRows(levels: Address, count: number, defined: number, validity: Address): number;
  /** As in parquet/read/levels.ts. */
  markPlaces(...args: [...Entries, length: number, validity: Address]): number;
  markOffsets(...args: [...Entries, offsets: Address]): number;
  /** Moves `count` values of 4, 8 or 16 bytes back to the rows that `validity` sets. It must set none past `length`. */
  spread(values: Address, width: number, count: number, length: number, validity: Address): void;

  /** Of 64 bits, if all are in range, each times `factor`. The target may be the source. */
  copyIntegers(source: Address, count: number, target: Address, least: bigint, most: bigint, factor: bigint): Done;
  /** To microseconds, rounded down. */
  fromNanos(source: Address, count: number, target: Address): void;
  /** Integers of 64 bits to doubles, if all are within ±2^51. */
  toLongs(source: Address, count: number, target: Address): Done;
  intsToDoubles(source: Address, count: number, target: Address): void;
  widenInts(source: Address, count: number, target: Address): void;
  /** To 1 or 2 bytes, if all fit. */
  narrowInts(source: Address, count: number, target: Address, width: number): Done;
  /** To microseconds, if each has a time within its day, and a day in the years 1 to 9999. */
  fromInt96(source: Address, count: number, target: Address): Done;
  /** Of up to 8 bytes, to 64 bits. */
  fromBigEndian(source: Address, width: number, count: number, target: Address): void;
  /** Of up to 16 bytes, to 128 bits, if each fits in 64 or has a high half within ±`bound`. */
  fromWideBigEndian(source: Address, width: number, count: number, target: Address, bound: bigint): Done;
}

/** Node's own types leave this out. */
declare const WebAssembly: {
  compile(bytes: Uint8Array): Promise<object>;
  Memory: new (pages: { initial: number; maximum: number }) => { readonly buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { readonly exports: Kernels };
};

const PAGE_BYTES = 1 << 16;
/** More than the kernels' own tables take. */
const OWN_BYTES = 1 << 18;
const kernelsByMemory = /* @__PURE__ */ new WeakMap<ArrayBufferLike, Kernels>();
let compiled: object | undefined;
let loading: Promise<void> | undefined;

/** Does nothing where WebAssembly is absent or forbidden, or has no SIMD. */
export function loadKernels(): Promise<void> {
  return (loading ??= import("./compiled.js")
    .then(({ base64 }) => WebAssembly.compile(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))))
    .then(
      (module) => void (compiled = module),
      () => {},
    ));
}

/**
 * Memory that kernels can reach, if they are loaded. It never grows, since that detaches its buffer, after which V8
 * checks every typed array access on the thread. The system gives it pages only as they are touched.
 */
export function kernelMemory(size: number): Uint8Array | undefined {
  if (compiled === undefined) return undefined;
  try {
    const pages = Math.ceil((OWN_BYTES + size) / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
    kernelsByMemory.set(memory.buffer, exports);
    return new Uint8Array(memory.buffer, exports.firstFreeByte(), size);
  } catch {
    // Each memory reserves gigabytes of addresses, which a process may not be allowed.
    return undefined;
  }
}

/** The kernels that can reach these arrays, whose addresses are then their `byteOffset`s. */
export function kernelsFor({ buffer }: ArrayBufferView, ...others: ArrayBufferView[]): Kernels | undefined {
  return others.every((other) => other.buffer === buffer) ? kernelsByMemory.get(buffer) : undefined;
}
