import { unsupported } from "../errors.js";
import { Codec } from "../format/metadata.js";

/** Gives at most `size` bytes, in memory of their own or from `allocate`. */
export type Decompressor = (source: Uint8Array, size: number, allocate: (size: number) => Uint8Array) => Uint8Array;

const loaded = /* @__PURE__ */ new Map<number, Promise<Decompressor | undefined>>();

/** Loads a codec at its first use. Undefined stands for no compression. */
export function loadDecompressor(codec: number): Promise<Decompressor | undefined> {
  if (!loaded.has(codec)) loaded.set(codec, load(codec));
  return loaded.get(codec)!;
}

async function load(codec: number): Promise<Decompressor | undefined> {
  switch (codec) {
    case Codec.none:
      return undefined;
    case Codec.snappy:
      return (await import("../../codecs/snappy.js")).decompressSnappy;
    case Codec.zstd:
      return (await (await import("../../codecs/zstd.js")).loadZstd()).decompress;
    case Codec.lz4:
      return (await import("./lz4.js")).decompressRawLz4;
    case Codec.hadoopLz4:
      return (await import("./lz4.js")).decompressHadoopLz4;
    case Codec.gzip:
    case Codec.brotli: {
      const zlib = await import("node:zlib");
      const inflate = codec === Codec.gzip ? zlib.unzipSync : zlib.brotliDecompressSync;
      return (source, size) => {
        // One chunk with a byte to spare saves joining several.
        const chunkSize = Math.min(1 << 24, Math.max(zlib.constants.Z_MIN_CHUNK, size + 1));
        const { buffer, byteOffset, length } = inflate(source, { maxOutputLength: size, chunkSize });
        return new Uint8Array(buffer, byteOffset, length);
      };
    }
    default:
      throw unsupported(codec === Codec.lzo ? "LZO compression" : `compression codec ${codec}`);
  }
}
