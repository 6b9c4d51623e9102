import { FlintsetError } from "../../runtime/errors.js";

export type Compress = (bytes: Uint8Array) => Uint8Array;

export async function zstdCompressor(): Promise<Compress> {
  const { compress } = await (await import("../codecs/zstd.js")).loadZstd();
  if (compress) return compress;
  throw new FlintsetError(
    "CODEC_NOT_AVAILABLE",
    "Zstandard needs its WebAssembly module, which cannot be loaded here",
    {
      advice: "Choose another compression, or keep flintset out of the bundle.",
    },
  );
}
