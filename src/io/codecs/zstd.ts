import { Decompress } from "fzstd";
import { ByteBuffer } from "../../runtime/columns/bytes.js";

/** Zstandard frames. Results have memory of their own. */
export interface Zstd {
  /** Absent where WebAssembly is, or where a bundler has left the library's own file behind. */
  readonly compress?: (source: Uint8Array) => Uint8Array;
  /** Throws an Error if the frames are damaged, or hold more than `most` bytes. */
  decompress(source: Uint8Array, most: number): Uint8Array;
}

const MAGIC = 0xfd2fb528;
/** A block of one repeated byte makes 128 KiB from four. */
const MAX_RATIO = 1 << 15;
/** WebAssembly never gives memory back, so no more than this is set aside for a frame that does not state its size. */
const MOST_GUESSED = 32 << 20;
const LEVEL = 3;

let loaded: Promise<Zstd> | undefined;

export function loadZstd(): Promise<Zstd> {
  return (loaded ??= loadWebAssembly().catch(() => portableZstd));
}

async function loadWebAssembly(): Promise<Zstd> {
  if (!("WebAssembly" in globalThis)) return portableZstd;
  const library = await import("@bokuweb/zstd-wasm");
  await library.init();
  return {
    compress: (source) => library.compress(source, LEVEL),
    decompress(source, most) {
      const room = firstFrameSize(source, most) ?? Math.min(most, MOST_GUESSED);
      try {
        return library.decompress(source, { defaultHeapSize: room });
      } catch (error) {
        // It makes room for the first frame alone.
        if (room < most) return portableZstd.decompress(source, most);
        throw error;
      }
    },
  };
}

export const portableZstd: Zstd = {
  decompress(source, most) {
    firstFrameSize(source, most);
    const target = new ByteBuffer();
    new Decompress((part) => {
      if (target.length + part.length > most) throw new Error("Zstandard frames hold too many bytes");
      target.append(part, 0, part.length);
    }).push(source, true);
    return target.bytes.subarray(0, target.length);
  },
};

/** Both libraries allocate what a frame says that it holds, so that is checked first. */
function firstFrameSize(source: Uint8Array, most: number): number | undefined {
  const view = new DataView(source.buffer, source.byteOffset, source.length);
  if (view.getUint32(0, true) !== MAGIC) throw new Error("a Zstandard frame does not start as it should");
  const flags = view.getUint8(4);
  const hasWindow = (flags & 0x20) === 0;
  const width = [hasWindow ? 0 : 1, 2, 4, 8][flags >> 6];
  const start = 5 + +hasWindow + [0, 1, 2, 4][flags & 3];
  let size = width === 2 ? 256 : 0;
  for (let at = 0; at < width; at++) size += view.getUint8(start + at) * 256 ** at;
  if (size > Math.min(most, MAX_RATIO * source.length)) throw new Error("a Zstandard frame claims too many bytes");
  return width === 0 ? undefined : size;
}
