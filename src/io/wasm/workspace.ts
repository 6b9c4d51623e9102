import { NO_BYTES } from "../../runtime/columns/vector.js";
import { kernelMemory, loadKernels, SLACK_BYTES } from "./kernels.js";

const ARENA_BYTES = 128 << 20;
/** Only the calling thread reads for several queries at once. */
const MOST_ARENAS = 4;
const IDLE_MILLISECONDS = 2000;
const ALIGNMENT = 64;

/** These are weak, since a reader that is abandoned never releases its own. */
let arenas: WeakRef<Uint8Array>[] = [];
let spare: Uint8Array[] = [];
let isWatched = false;
let wasUsed = false;

function newArena(): Uint8Array {
  arenas = arenas.filter((arena) => arena.deref() !== undefined);
  if (arenas.length >= MOST_ARENAS) return NO_BYTES;
  const arena = kernelMemory(ARENA_BYTES) ?? new Uint8Array(ARENA_BYTES);
  arenas.push(new WeakRef(arena));
  return arena;
}

/** Lets the spare arenas go once the thread has stopped reading. */
function watchSpare(): void {
  isWatched = wasUsed;
  wasUsed = false;
  if (isWatched) setTimeout(watchSpare, IDLE_MILLISECONDS).unref?.();
  else {
    arenas = arenas.filter((arena) => !spare.includes(arena.deref()!));
    spare = [];
  }
}

/**
 * The memory that one split is read with. The next split gets the same, since fresh pages cost as much as decoding does.
 * Once `loadKernels` has settled, kernels can reach all of it that fits in an arena.
 */
export class Workspace {
  private readonly arena = spare.pop() ?? newArena();
  private used = 0;

  /** Aligned bytes, which hold anything, and have a kernel's slack after them. */
  take(size: number): Uint8Array {
    const { arena } = this;
    const start = this.used + (-(arena.byteOffset + this.used) & (ALIGNMENT - 1));
    if (start + size + SLACK_BYTES > arena.length) return new Uint8Array(size);
    this.used = start + size + SLACK_BYTES;
    return arena.subarray(start, start + size);
  }

  copyOf(bytes: Uint8Array): Uint8Array {
    const copy = this.take(bytes.length);
    copy.set(bytes);
    return copy;
  }

  /** At least `size` bytes, for what may grow again. */
  takeAtLeast(size: number): Uint8Array {
    return this.take(2 ** Math.ceil(Math.log2(Math.max(ALIGNMENT, size))));
  }

  /** The same array if it has room for `needed` items, and otherwise a larger one that starts with the first `used`. */
  withRoom(array: Int32Array, used: number, needed: number): Int32Array {
    if (needed <= array.length) return array;
    const { buffer, byteOffset, length } = this.takeAtLeast(4 * needed);
    const grown = new Int32Array(buffer, byteOffset, length / 4);
    grown.set(array.subarray(0, used));
    return grown;
  }

  /** Lets others overwrite all that was taken. */
  release(): void {
    if (this.arena === NO_BYTES) return;
    spare.push(this.arena);
    wasUsed = true;
    if (!isWatched) watchSpare();
  }
}

/** Gives at most `most` bytes, in memory of their own or from `allocate`. It throws an Error if the source is damaged. */
export type Decompressor = (source: Uint8Array, most: number, allocate: (size: number) => Uint8Array) => Uint8Array;

/** For a caller that has no workspace. Results have memory of their own. */
export async function decompressorApart(
  decompress: Decompressor,
): Promise<(source: Uint8Array, most: number) => Uint8Array> {
  await loadKernels();
  return (source, most) => {
    const workspace = new Workspace();
    try {
      return decompress(workspace.copyOf(source), most, (size) => workspace.take(size)).slice();
    } finally {
      workspace.release();
    }
  };
}
