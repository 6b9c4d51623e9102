import { Decompress } from "fzstd";
import { ByteBuffer } from "../../runtime/columns/bytes.js";
import { kernelMemory, kernelsFor, MOST_SOURCE_END, SLACK_BYTES } from "../wasm/kernels.js";

const MAGIC = 0xfd2fb528;
/** A block of one repeated byte makes 128 KiB from four. */
const MAX_RATIO = 1 << 15;
/** What is set aside for frames that may hold more than the first one states. */
const GUESSED_BYTES = 32 << 20;
/** Enough for a page of the usual size and its contents. */
const STAGE_BYTES = 8 << 20;
const FULL = -2;
const TOO_MANY = "Zstandard frames hold too many bytes";

/** Where frames are expanded for a reader whose own memory kernels cannot reach. */
let stage: Uint8Array | undefined;

/** Reads Zstandard frames. It is a `Decompressor`. */
export function decompressZstd(source: Uint8Array, most: number, allocate: (size: number) => Uint8Array): Uint8Array {
  const room = Math.min(most, Math.max(GUESSED_BYTES, firstFrameSize(source, most) ?? 0));
  const target = kernelsFor(source) && allocate(room);
  const start = source.length + SLACK_BYTES;
  const expandIn = (memory: Uint8Array | undefined): Uint8Array | undefined => {
    memory?.set(source);
    return (
      memory && expand(memory.subarray(0, source.length), memory.subarray(start, -SLACK_BYTES).subarray(0, most), most)
    );
  };
  return (
    (target && kernelsFor(source, target) && expand(source, target, most)) ??
    (2 * start <= STAGE_BYTES ? expandIn((stage ??= kernelMemory(STAGE_BYTES)))?.slice() : undefined) ??
    (source.length <= MOST_SOURCE_END ? expandIn(kernelMemory(start + most + SLACK_BYTES)) : undefined) ??
    decompressPortably(source, most)
  );
}

/** Undefined if the target is too small, and might have been larger. */
function expand(source: Uint8Array, target: Uint8Array, most: number): Uint8Array | undefined {
  const size = kernelsFor(source)!.expandZstd(source.byteOffset, source.length, target.byteOffset, target.length);
  if (size >= 0) return target.subarray(0, size);
  if (size === FULL && target.length < most) return undefined;
  throw new Error(size === FULL ? TOO_MANY : "a Zstandard frame is damaged");
}

/** For where there is no WebAssembly. */
export function decompressPortably(source: Uint8Array, most: number): Uint8Array {
  const target = new ByteBuffer();
  new Decompress((part) => {
    if (target.length + part.length > most) throw new Error(TOO_MANY);
    target.append(part, 0, part.length);
  }).push(source, true);
  return target.bytes.subarray(0, target.length);
}

/** What a frame says that it holds is allocated, so that is checked first. */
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
