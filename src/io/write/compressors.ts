import { FlintsetError } from "../../runtime/errors.js";

export type Compress = (bytes: Uint8Array) => Uint8Array;

const ZSTD_LEVEL = 3;

let zstd: Promise<Compress> | undefined;

export function zstdCompressor(): Promise<Compress> {
  return (zstd ??= loadZstd().catch((cause: unknown) => {
    throw new FlintsetError("CODEC_NOT_AVAILABLE", "the WebAssembly that writes Zstandard cannot be loaded", {
      advice: "Keep @bokuweb/zstd-wasm out of the bundle, or choose another compression.",
      cause,
    });
  }));
}

async function loadZstd(): Promise<Compress> {
  if (!("WebAssembly" in globalThis)) throw new Error("there is no WebAssembly");
  const library = await import("@bokuweb/zstd-wasm");
  await library.init();
  return (bytes) => library.compress(bytes, ZSTD_LEVEL);
}
