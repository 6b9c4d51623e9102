export type Checksum = (bytes: Uint8Array) => number;

let loaded: Promise<Checksum> | undefined;

/** CRC-32 as zlib computes it: natively in Node 20.15 and later. */
export function loadCrc32(): Promise<Checksum> {
  return (loaded ??= (async () => {
    const native = globalThis.process?.versions?.node && (await import("node:zlib")).crc32;
    if (native) return native;
    const { crc32 } = await import("../../runtime/kernels/strings/hashes.js");
    return (bytes) => crc32(bytes, 0, bytes.length);
  })());
}
