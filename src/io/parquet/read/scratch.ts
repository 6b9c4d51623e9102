import { type ArrayClass, NO_BYTES, type ValueArray } from "../../../runtime/columns/vector.js";
import type { Workspace } from "../../wasm/workspace.js";
import { overLimit } from "../errors.js";
import { MAX_PAGE_BYTES } from "../limits.js";

export function checkPageBytes(count: number): void {
  if (count > MAX_PAGE_BYTES) throw overLimit("a Parquet page expands to over 1 GiB", "Write it with smaller pages.");
}

/** Memory that serves one page after another. Without a workspace it is never lent to another split. */
export class Scratch {
  private memory = NO_BYTES;
  private following: Scratch | undefined;

  constructor(private readonly workspace?: Workspace) {}

  /** Another, for work that needs several arrays at once. It is the same each time. */
  get next(): Scratch {
    return (this.following ??= new Scratch(this.workspace));
  }

  /** An array that holds anything, and overwrites the last one. */
  array<Values extends ValueArray>(Class: ArrayClass<Values>, length: number): Values {
    const size = length * Class.BYTES_PER_ELEMENT;
    checkPageBytes(size);
    if (size > this.memory.length) this.memory = this.workspace?.takeAtLeast(size) ?? new Uint8Array(size);
    return new Class(this.memory.buffer, this.memory.byteOffset, length);
  }

  bytes(size: number): Uint8Array {
    return this.array<Uint8Array>(Uint8Array, size);
  }

  copyOf(bytes: Uint8Array): Uint8Array {
    const copy = this.bytes(bytes.length);
    copy.set(bytes);
    return copy;
  }
}
