import { decodeText, equalBytes } from "../../runtime/columns/bytes.js";
import { NO_BYTES } from "../../runtime/columns/vector.js";
import type { OpenFile } from "../files/data-file.js";
import { MAX_BLOCK_BYTES } from "./codecs.js";
import { damaged, tooLarge } from "./errors.js";
import { Input } from "./input.js";

export const MAGIC = "Obj\x01";
export const SYNC_BYTES = 16;
const MAX_HEADER_BYTES = 16 << 20;
const READ_BYTES = 1 << 18;
/** The most that two numbers take. */
const PREFIX_BYTES = 20;

export interface Header {
  readonly schema: string;
  readonly codec: string;
  /** What follows the header and each block. */
  readonly sync: Uint8Array;
  /** Where the first block starts. */
  readonly end: number;
}

export interface Block {
  readonly rows: number;
  /** As they are stored. */
  readonly bytes: Uint8Array;
  readonly end: number;
}

/** An Avro object container file. */
export class Container {
  private window = NO_BYTES;
  private windowStart = 0;

  constructor(
    private readonly file: OpenFile,
    private readonly size: number,
  ) {}

  async header(): Promise<Header> {
    const magic = await this.bytes(0, MAGIC.length);
    if (decodeText(magic, 0, magic.length) !== MAGIC) throw damaged("the data does not start as an Avro file does");
    try {
      return parseHeader(await this.bytes(0, READ_BYTES));
    } catch {
      return parseHeader(await this.bytes(0, MAX_HEADER_BYTES));
    }
  }

  async block(position: number, sync: Uint8Array): Promise<Block> {
    const prefix = new Input(await this.bytes(position, PREFIX_BYTES));
    const [rows, length] = [prefix.int(), prefix.int()];
    const end = position + prefix.at + length + SYNC_BYTES;
    if (rows < 0 || length < 0 || end > this.size) throw damaged("a block is damaged or cut short");
    if (length > MAX_BLOCK_BYTES) throw tooLarge(`a block has more than ${MAX_BLOCK_BYTES} bytes`);
    const bytes = await this.bytes(position + prefix.at, length + SYNC_BYTES);
    if (!equalBytes(bytes, length, bytes.length, sync, 0, SYNC_BYTES))
      throw damaged("a block does not end in the file's marker");
    return { rows, bytes: bytes.subarray(0, length), end };
  }

  /** The first place from `start` that follows a marker, or `end` if there is none before it. */
  async nextBlock(start: number, end: number, sync: Uint8Array): Promise<number> {
    for (let from = start - SYNC_BYTES; from + SYNC_BYTES < end; from += READ_BYTES - SYNC_BYTES) {
      const bytes = await this.bytes(from, READ_BYTES);
      for (let at = 0; at + SYNC_BYTES <= bytes.length; at++) {
        if (bytes[at] === sync[0] && equalBytes(bytes, at, at + SYNC_BYTES, sync, 0, SYNC_BYTES))
          return from + at + SYNC_BYTES;
      }
    }
    return end;
  }

  /** There are fewer at the file's end. */
  private async bytes(position: number, count: number): Promise<Uint8Array> {
    const end = Math.min(this.size, position + count);
    if (position < this.windowStart || end > this.windowStart + this.window.length) {
      this.window = new Uint8Array(Math.min(this.size - position, Math.max(count, READ_BYTES)));
      this.windowStart = position;
      await this.file.read(this.window, position);
    }
    return this.window.subarray(position - this.windowStart, end - this.windowStart);
  }
}

function parseHeader(bytes: Uint8Array): Header {
  const input = new Input(bytes);
  const text = (): string => decodeText(bytes, input.take(input.int()), input.at);
  const notes = new Map<string, string>();
  input.take(MAGIC.length);
  for (let count; (count = input.run(1)) > 0;) while (count-- > 0) notes.set(text(), text());
  const sync = bytes.slice(input.take(SYNC_BYTES), input.at);
  const schema = notes.get("avro.schema");
  if (schema === undefined) throw damaged("the header has no schema");
  return { schema, codec: notes.get("avro.codec") ?? "null", sync, end: input.at };
}
