import type { Decompressor } from "../../wasm/workspace.js";
import { unsupported } from "../errors.js";
import { Codec } from "../format/metadata.js";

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
      return (await import("../../codecs/zstd.js")).decompressZstd;
    case Codec.lz4:
      return (await import("./lz4.js")).decompressRawLz4;
    case Codec.hadoopLz4:
      return (await import("./lz4.js")).decompressHadoopLz4;
    case Codec.gzip:
    case Codec.brotli: {
      const zlib = await import("node:zlib");
      const inflate = codec === Codec.gzip ? zlib.unzipSync : zlib.brotliDecompressSync;
      return (source, size, allocate) => {
        // One chunk with a byte to spare saves joining several.
        const chunkSize = Math.min(1 << 24, Math.max(zlib.constants.Z_MIN_CHUNK, size + 1));
        const inflated = inflate(source, { maxOutputLength: size, chunkSize });
        // Kernels more than repay the copy.
        const page = allocate(inflated.length);
        page.set(inflated);
        return page;
      };
    }
    default:
      throw unsupported(codec === Codec.lzo ? "LZO compression" : `compression codec ${codec}`);
  }
}
