import { md5, sha1 } from "@noble/hashes/legacy.js";
import { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import type { ByteBuffer } from "../../columns/bytes.js";
import { appendHex } from "./encodings.js";

function appendDigest(buffer: ByteBuffer, digest: Uint8Array): void {
  appendHex(buffer, digest, 0, digest.length, false);
}

export function appendMd5(buffer: ByteBuffer, bytes: Uint8Array, start: number, end: number): void {
  appendDigest(buffer, md5(bytes.subarray(start, end)));
}

export function appendSha1(buffer: ByteBuffer, bytes: Uint8Array, start: number, end: number): void {
  appendDigest(buffer, sha1(bytes.subarray(start, end)));
}

/** Returns whether SHA-2 has a digest of so many bits. Zero means 256. */
export function appendSha2(buffer: ByteBuffer, bytes: Uint8Array, start: number, end: number, bits: number): boolean {
  const hash =
    bits === 224 ? sha224 : bits === 256 || bits === 0 ? sha256 : bits === 384 ? sha384 : bits === 512 && sha512;
  if (hash) appendDigest(buffer, hash(bytes.subarray(start, end)));
  return hash !== false;
}
