import { encodeText } from "../../runtime/columns/bytes.js";
import { FlintsetError } from "../../runtime/errors.js";
import type { DataFile } from "../files/data-file.js";
import type { TextOptions } from "./options.js";
import type { TextStream } from "./stream.js";

type Chunks = AsyncIterableIterator<Uint8Array>;

const CHUNK_BYTES = 1 << 16;
const OTHER_FORMATS = [
  ["PK\x03\x04", "a ZIP archive or an Excel workbook"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook"],
  ["\x28\xb5\x2f\xfd", "compressed with Zstandard"],
  ["\xfd7zX", "compressed with xz"],
  ["Obj\x01", "an Avro file"],
  ["PAR1", "a Parquet file"],
  ["\xff\xfe\0\0", "in UTF-32"],
  ["\0\0\xfe\xff", "in UTF-32"],
];

/** Undoes gzip and any encoding, going by the first bytes of the stream. If it fails, the caller closes the stream. */
export async function decoded(
  stream: TextStream,
  head: Uint8Array,
  file: DataFile,
  options: TextOptions,
): Promise<TextStream> {
  if (head[0] !== 0x1f || head[1] !== 0x8b) return asUtf8(stream, head, file, options);
  const { gunzip } = await import("./gzip.js");
  const chunks = gunzip(chunksOf(stream), file, options);
  const inflated = chunkStream(chunks, stream);
  try {
    let start = new Uint8Array(head.length);
    start = start.subarray(0, await inflated.read(start));
    return asUtf8(chunkStream(chunksOf(inflated), inflated, start), start, file, options);
  } catch (error) {
    await chunks.return?.(undefined);
    throw error;
  }
}

function asUtf8(stream: TextStream, head: Uint8Array, file: DataFile, options: TextOptions): TextStream {
  const encoding = encodingOf(head, file, options);
  return encoding === "utf-8" ? stream : chunkStream(transcode(chunksOf(stream), encoding, file), stream);
}

function encodingOf(head: Uint8Array, file: DataFile, options: TextOptions): string {
  const start = String.fromCharCode(...head);
  const other = OTHER_FORMATS.find(([magic]) => start === magic);
  if (other !== undefined) {
    throw new FlintsetError("FAILED_READ_FILE", `the file is ${other[1]}`, {
      location: file.name,
      advice: "Save it as UTF-8 text, which may be compressed with gzip, or use the reader for its format.",
    });
  }
  if (start.startsWith("\xef\xbb\xbf")) return "utf-8";
  if (start.startsWith("\xff\xfe")) return "utf-16le";
  if (start.startsWith("\xfe\xff")) return "utf-16be";
  if (options.encoding !== undefined) return new TextDecoder(options.encoding).encoding;
  // No text starts with a NUL among its first two characters, so one there is half of a UTF-16 unit.
  return head[0] === 0 ? "utf-16be" : head[1] === 0 ? "utf-16le" : "utf-8";
}

function chunkStream(chunks: Chunks, below: TextStream, pending: Uint8Array = new Uint8Array(0)): TextStream {
  return {
    seekable: false,
    async read(target) {
      for (let done = 0; ;) {
        const part = pending.subarray(0, target.length - done);
        target.set(part, done);
        pending = pending.subarray(part.length);
        done += part.length;
        if (done === target.length) return done;
        const next = await chunks.next();
        if (next.done) return done;
        pending = next.value;
      }
    },
    async close() {
      await chunks.return?.();
      await below.close();
    },
  };
}

async function* chunksOf(stream: TextStream): Chunks {
  for (;;) {
    const chunk = new Uint8Array(CHUNK_BYTES);
    const count = await stream.read(chunk);
    if (count === 0) return;
    yield chunk.subarray(0, count);
  }
}

async function* transcode(chunks: Chunks, encoding: string, file: DataFile): Chunks {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const convert = (chunk?: Uint8Array): Uint8Array => {
    try {
      return encodeText(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch (cause) {
      const advice = "The file may be cut short or damaged. If it is in another encoding, set the encoding option.";
      throw new FlintsetError("MALFORMED_CHARACTER_CODING", `the text is not valid ${encoding}`, {
        location: file.name,
        advice,
        cause,
      });
    }
  };
  for await (const chunk of chunks) yield convert(chunk);
  yield convert();
}
