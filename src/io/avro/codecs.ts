import { FlintsetError } from "../../runtime/errors.js";
import { type Compress, zstdCompressor } from "../write/compressors.js";
import { damaged } from "./errors.js";

/** The most that a block may hold, stored or expanded. Writers' own default is 64 kB or less. */
export const MAX_BLOCK_BYTES = 256 << 20;

/** A Snappy block is followed by the CRC-32 of what it holds. */
async function snappy(): Promise<{ compress: Compress; expand: Compress }> {
  const codec = await (await import("../codecs/snappy.js")).loadSnappy();
  const crc32 = await (await import("../codecs/checksum.js")).loadCrc32();
  const tailOf = (block: Uint8Array): DataView => new DataView(block.buffer, block.byteOffset + block.length - 4, 4);
  return {
    compress(bytes) {
      const compressed = codec.compress(bytes);
      const block = new Uint8Array(compressed.length + 4);
      block.set(compressed);
      tailOf(block).setUint32(0, crc32(bytes));
      return block;
    },
    expand(block) {
      const bytes = codec.decompress(block.subarray(0, -4), MAX_BLOCK_BYTES);
      if (tailOf(block).getUint32(0) !== crc32(bytes) >>> 0) throw new Error("its checksum is wrong");
      return bytes;
    },
  };
}

export async function blockCompressor(codec: string): Promise<Compress> {
  if (codec === "deflate") return (await import("node:zlib")).deflateRawSync;
  if (codec === "snappy") return (await snappy()).compress;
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
      return (await snappy()).expand;
    case "zstandard": {
      const zstd = await (await import("../codecs/zstd.js")).loadZstd();
      return (block) => zstd.decompress(block, MAX_BLOCK_BYTES);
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
