import { ByteBuffer } from "../../runtime/columns/bytes.js";
import { kernelMemory, kernelsFor, loadKernels } from "../wasm/kernels.js";
import { LONG_LITERAL } from "./snappy.js";

/** Copies reach back no further than this, so each piece is compressed alone. */
const PIECE_BYTES = 1 << 16;
const MEMORY_BYTES = 4 * PIECE_BYTES;

let memory: Uint8Array | undefined;

/** It makes raw blocks, with no framing. Without WebAssembly they are valid, but no smaller than their contents. */
export async function snappyCompressor(): Promise<(source: Uint8Array) => Uint8Array> {
  await loadKernels();
  memory ??= kernelMemory(MEMORY_BYTES);
  return (source) => {
    const header = [];
    let rest = source.length;
    for (; rest >= 0x80; rest >>>= 7) header.push(rest | 0x80);
    const block = new ByteBuffer();
    block.append(Uint8Array.of(...header, rest), 0, header.length + 1);
    for (let at = 0; at < source.length; at += PIECE_BYTES) {
      const piece = source.subarray(at, at + PIECE_BYTES);
      const elements = memory ? compressPiece(piece, memory) : asLiteral(piece);
      block.append(elements, 0, elements.length);
    }
    return block.bytes.subarray(0, block.length);
  };
}

function compressPiece(piece: Uint8Array, memory: Uint8Array): Uint8Array {
  memory.set(piece);
  const target = memory.subarray(2 * PIECE_BYTES);
  return target.subarray(0, kernelsFor(memory)!.compressSnappy(memory.byteOffset, piece.length, target.byteOffset));
}

function asLiteral(piece: Uint8Array): Uint8Array {
  const elements = new Uint8Array(3 + piece.length);
  elements.set([(LONG_LITERAL + 1) << 2, piece.length - 1, (piece.length - 1) >> 8]);
  elements.set(piece, 3);
  return elements;
}
