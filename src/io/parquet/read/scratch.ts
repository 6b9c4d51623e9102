import type { ArrayClass, ValueArray } from "../../../runtime/columns/vector.js";
import { overLimit } from "../errors.js";
import { MAX_PAGE_BYTES } from "../limits.js";

export function checkPageBytes(count: number): void {
  if (count > MAX_PAGE_BYTES) throw overLimit("a Parquet page expands to over 1 GiB", "Write it with smaller pages.");
}

const LEAST_BYTES = 1 << 12;

/** Buffers that this thread's finished splits left behind, until the collector next runs in full. */
let spare: WeakRef<ArrayBuffer[]> | undefined;

/** The memory that one split reads with. Taking fresh pages from the system for each costs as much as decoding does. */
export class Workspace {
  private readonly free = spare?.deref() ?? [];
  private readonly taken: ArrayBuffer[] = [];

  /** A buffer of at least this size, which holds anything. */
  take(least: number): ArrayBuffer {
    const size = 2 ** Math.ceil(Math.log2(Math.max(LEAST_BYTES, least)));
    const at = this.free.findIndex((buffer) => buffer.byteLength === size);
    const buffer = at < 0 ? new ArrayBuffer(size) : this.free.splice(at, 1)[0];
    this.taken.push(buffer);
    return buffer;
  }

  /** The same array if it has room for `needed` items, and otherwise a larger one that starts with the first `used`. */
  withRoom(array: Int32Array, used: number, needed: number): Int32Array {
    if (needed <= array.length) return array;
    const grown = new Int32Array(this.take(4 * needed));
    grown.set(array.subarray(0, used));
    return grown;
  }

  /** Lets other splits overwrite all that was taken. */
  release(): void {
    this.free.push(...this.taken.splice(0));
    spare = new WeakRef(this.free);
  }
}

/** Memory that serves one page after another. Without a workspace it is never lent to another split. */
export class Scratch {
  private buffer = new ArrayBuffer(0);

  constructor(private readonly workspace?: Workspace) {}

  /** An array that holds anything, and overwrites the last one. */
  array<Values extends ValueArray>(Class: ArrayClass<Values>, length: number): Values {
    const size = length * Class.BYTES_PER_ELEMENT;
    checkPageBytes(size);
    if (size > this.buffer.byteLength) this.buffer = this.workspace?.take(size) ?? new ArrayBuffer(size);
    return new Class(this.buffer, 0, length);
  }

  copyOf(bytes: Uint8Array): Uint8Array {
    const copy = this.array<Uint8Array>(Uint8Array, bytes.length);
    copy.set(bytes);
    return copy;
  }
}
