import { NO_BYTES } from "../../runtime/columns/vector.js";
import { kernelMemory, loadKernels, MOST_SOURCE_END, SLACK_BYTES } from "./kernels.js";

const USUAL_BYTES = 128 << 20;
/** Only the calling thread reads for several queries at once. */
const MOST_ARENAS = 4;
const IDLE_MILLISECONDS = 2000;
const ALIGNMENT = 64;

/** These are weak, since a reader that is abandoned never releases its own. */
let arenas: WeakRef<Uint8Array>[] = [];
let spare: Uint8Array[] = [];
let isWatched = false;
let wasUsed = false;
/** The most that a workspace has lately been asked for. */
let mostAsked = 0;

const roundedUp = (size: number): number => 2 ** Math.ceil(Math.log2(size));

function discard(unwanted: readonly Uint8Array[]): void {
  arenas = arenas.filter((arena) => arena.deref() !== undefined && !unwanted.includes(arena.deref()!));
}

function arenaFor(expected: number): Uint8Array {
  const size = Math.min(MOST_SOURCE_END, roundedUp(Math.max(USUAL_BYTES, expected, mostAsked)));
  const last = spare.pop();
  if (last && last.length >= size) return last;
  discard(last ? [last] : []);
  if (arenas.length >= MOST_ARENAS) return NO_BYTES;
  const arena = kernelMemory(size) ?? new Uint8Array(size);
  arenas.push(new WeakRef(arena));
  return arena;
}

/** Lets the spare arenas go once the thread has stopped reading. */
function watchSpare(): void {
  isWatched = wasUsed;
  wasUsed = false;
  if (isWatched) setTimeout(watchSpare, IDLE_MILLISECONDS).unref?.();
  else {
    discard(spare);
    [spare, mostAsked] = [[], 0];
  }
}

/**
 * The memory that one split is read with. The next split gets the same, since fresh pages cost as much as decoding does.
 * Once `loadKernels` has settled, kernels can reach all of it that fits in an arena. What does not fit makes the next
 * arena larger.
 */
export class Workspace {
  private readonly arena: Uint8Array;
  private used = 0;
  private asked = 0;

  constructor(expectedBytes = 0) {
    this.arena = arenaFor(expectedBytes);
  }

  /** Aligned bytes, which hold anything, and have a kernel's slack after them. */
  take(size: number): Uint8Array {
    const { arena } = this;
    this.asked += size;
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
    return this.take(roundedUp(Math.max(ALIGNMENT, size)));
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
    mostAsked = Math.max(mostAsked, this.asked);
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
