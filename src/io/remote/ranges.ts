import { FlintsetError } from "../../runtime/errors.js";
import type { ByteStore } from "../files/data-file.js";
import { Transient } from "./retry.js";

/** Fetches exactly the bytes from `start` up to `end`. */
export type FetchRange = (start: number, end: number) => Promise<Uint8Array>;

interface Block {
  readonly start: number;
  readonly bytes: Uint8Array;
  /** How much has been read in a row, up to this block's end. */
  readonly run: number;
}

const [MIN_REQUEST_BYTES, MAX_AHEAD_BYTES] = [64 << 10, 8 << 20];
const [MAX_BLOCKS, MAX_HELD_BYTES] = [256, 32 << 20];
/** A request is this share of the run before it, which bounds what is fetched and never used. */
const AHEAD_SHARE = 0.5;

/** Turns many small reads into a few requests. It follows several runs at once, such as a Parquet file's columns. */
export function rangedStore(size: number, fetchRange: FetchRange): ByteStore {
  let blocks: Block[] = [];
  async function load(start: number, wanted: number): Promise<Block> {
    const before = blocks.find((block) => block.start + block.bytes.length === start);
    const run = before?.run ?? 0;
    const length = Math.max(wanted, MIN_REQUEST_BYTES, Math.min(MAX_AHEAD_BYTES, Math.floor(run * AHEAD_SHARE)));
    const bytes = await fetchRange(start, Math.min(size, start + length));
    let held = 0;
    const others = blocks.filter((block) => block !== before).slice(0, MAX_BLOCKS);
    blocks = [
      { start, bytes, run: run + bytes.length },
      ...others.filter((block) => (held += block.bytes.length) <= MAX_HELD_BYTES),
    ];
    return blocks[0];
  }
  return {
    async read(target, position) {
      const holding = blocks.find(({ start, bytes }) => start <= position && position < start + bytes.length);
      const { start, bytes } = holding ?? (await load(position, target.length));
      const part = bytes.subarray(position - start, position - start + target.length);
      target.set(part);
      return part.length;
    },
    close: () => void (blocks = []),
  };
}

/** The bytes from `start` up to `end`, of a body that begins at the file's position `at`. */
export async function takeRange(
  chunks: AsyncIterable<Uint8Array>,
  at: number,
  start: number,
  end: number,
): Promise<Uint8Array> {
  const bytes = new Uint8Array(end - start);
  for await (const chunk of chunks) {
    // A body that stops at `end` is read to its close, so that its connection can be used again.
    if (at >= end) break;
    if (at + chunk.length > start)
      bytes.set(chunk.subarray(Math.max(0, start - at), end - at), Math.max(0, at - start));
    at += chunk.length;
  }
  if (at < end) throw new Transient("the response was cut short");
  return bytes;
}

/** Reads `bytes 0-9/100`. */
export function parseContentRange(header: string | null | undefined): { start: number; size: number } | undefined {
  const [, start, size] = /^bytes (\d+)-\d+\/(\d+)$/i.exec(header ?? "") ?? [];
  return start === undefined ? undefined : { start: Number(start), size: Number(size) };
}

export function changedError(name: string): FlintsetError {
  return new FlintsetError("FAILED_READ_FILE", "the file changed while it was being read", {
    location: name,
    advice: "Run the query again once nothing is writing to it.",
  });
}
