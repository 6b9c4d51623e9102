import { FlintsetError } from "../../runtime/errors.js";
import { loadCrc32 } from "../codecs/checksum.js";
import { decompressorApart } from "../wasm/workspace.js";
import { type Compress, zstdCompressor } from "../write/compressors.js";
import { damaged } from "./errors.js";

/** The most that a block may hold, stored or expanded. Writers' own default is 64 kB or less. */
export const MAX_BLOCK_BYTES = 256 << 20;

/** A Snappy block is followed by the CRC-32 of what it holds. */
const tailOf = (block: Uint8Array): DataView => new DataView(block.buffer, block.byteOffset + block.length - 4, 4);

async function snappyBlockCompressor(): Promise<Compress> {
  const compress = await (await import("../codecs/snappy-compress.js")).snappyCompressor();
  const crc32 = await loadCrc32();
  return (bytes) => {
    const compressed = compress(bytes);
    const block = new Uint8Array(compressed.length + 4);
    block.set(compressed);
    tailOf(block).setUint32(0, crc32(bytes));
    return block;
  };
}

async function snappyBlockExpander(): Promise<Compress> {
  const expand = await decompressorApart((await import("../codecs/snappy.js")).decompressSnappy);
  const crc32 = await loadCrc32();
  return (block) => {
    const bytes = expand(block.subarray(0, -4), MAX_BLOCK_BYTES);
    if (tailOf(block).getUint32(0) !== crc32(bytes) >>> 0) throw new Error("its checksum is wrong");
    return bytes;
  };
}

export async function blockCompressor(codec: string): Promise<Compress> {
  if (codec === "deflate") return (await import("node:zlib")).deflateRawSync;
  if (codec === "snappy") return snappyBlockCompressor();
  return codec === "zstandard" ? zstdCompressor() : (bytes) => bytes;
}

export async function blockExpander(codec: string): Promise<Compress> {
  const expand = await loadExpander(codec);
  return (block) => {
    try {
      const bytes = expand(block);
      // One class of array, and not Node's Buffer too, keeps the decoders monomorphic.
      return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    } catch (cause) {
      throw damaged(
        `a block is damaged, or expands to more than ${MAX_BLOCK_BYTES} bytes (${(cause as Error).message})`,
        cause,
      );
    }
  };
}

async function loadExpander(codec: string): Promise<Compress> {
  switch (codec) {
    case "null":
      return (block) => block;
    case "deflate": {
      const { inflateRawSync } = await import("node:zlib");
      return (block) => inflateRawSync(block, { maxOutputLength: MAX_BLOCK_BYTES });
    }
    case "snappy":
      return snappyBlockExpander();
    case "zstandard": {
      const expand = await decompressorApart((await import("../codecs/zstd.js")).decompressZstd);
      return (block) => expand(block, MAX_BLOCK_BYTES);
    }
    default:
      throw new FlintsetError(
        "CODEC_NOT_AVAILABLE",
        `the Avro codec ${JSON.stringify(codec.slice(0, 40))} is not supported`,
        {
          advice: "Write the file with deflate, snappy or zstandard.",
        },
      );
  }
}
