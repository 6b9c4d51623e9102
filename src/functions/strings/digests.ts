import { defineScalar } from "../definition.js";
import { appendedBy, appendedOrNullBy } from "./common.js";

/** The MD5 digest of a binary, or of a string's UTF-8, in hexadecimal. */
export const md5 = defineScalar({
  names: ["md5"],
  signatures: ["(binary) => string"],
  neverFails: true,
  emit: appendedBy("appendMd5"),
  examples: [["md5('abc')", "900150983cd24fb0d6963f7d28e17f72"]],
});

/** The SHA-1 digest of a binary, or of a string's UTF-8, in hexadecimal. */
export const sha1 = defineScalar({
  names: ["sha1", "sha"],
  signatures: ["(binary) => string"],
  neverFails: true,
  emit: appendedBy("appendSha1"),
  examples: [["sha1('abc')", "a9993e364706816aba3e25717850c26c9cd0d89d"]],
});

/** A SHA-2 digest in hexadecimal, of 224, 256, 384 or 512 bits. 0 means 256, and any other size gives null. */
export const sha2 = defineScalar({
  names: ["sha2"],
  signatures: ["(binary, int) => string"],
  nulls: "propagateOrNull",
  neverFails: true,
  emit: appendedOrNullBy("appendSha2"),
  examples: [["sha2('abc', 224)", "23097d223405d8228642a477bda255b32aadbce4bda0b3f7e36c9da7"]],
});
