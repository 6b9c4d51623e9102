import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { FlintsetError } from "../../runtime/errors.js";
import type { DataFile } from "../files/data-file.js";
import type { TextOptions } from "./options.js";

const MAX_RATIO = 200;
const ALWAYS_ALLOWED = 2 ** 30;

export async function* gunzip(
  chunks: AsyncIterable<Uint8Array>,
  file: DataFile,
  options: TextOptions,
): AsyncGenerator<Uint8Array> {
  const limit = options.maxDecompressedBytes ?? Math.max(ALWAYS_ALLOWED, MAX_RATIO * file.size);
  // A failure destroys the last stream, so the loop below hears of it.
  const inflated = pipeline(
    Readable.from(chunks, { objectMode: false }),
    createGunzip({ chunkSize: 1 << 17 }),
    () => {},
  );
  let total = 0;
  try {
    for await (const chunk of inflated as AsyncIterable<Uint8Array>) {
      if ((total += chunk.length) > limit) {
        throw new FlintsetError("LIMIT_EXCEEDED", `the file expands to more than ${limit} bytes`, {
          location: file.name,
          advice: "If that is expected, raise maxDecompressedBytes.",
        });
      }
      yield chunk;
    }
  } catch (cause) {
    if (cause instanceof FlintsetError) throw cause;
    throw new FlintsetError("FAILED_READ_FILE", `the gzip data is damaged (${(cause as Error).message})`, {
      location: file.name,
      advice: "Get the file again.",
      cause,
    });
  }
}
