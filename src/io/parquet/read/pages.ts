import { NO_BYTES } from "../../../runtime/columns/vector.js";
import type { DataFile, OpenFile } from "../../files/data-file.js";
import type { Decompressor, Workspace } from "../../wasm/workspace.js";
import { damaged } from "../errors.js";
import { ByteCursor } from "../format/cursor.js";
import { PAGE_HEADER, type PageHeader } from "../format/metadata.js";
import { readStruct } from "../format/thrift.js";
import type { Chunk } from "./footer.js";
import { checkPageBytes, Scratch } from "./scratch.js";

/** A local read should stay in cache, and a remote one should be worth its wait. */
const READ_BYTES = { local: 1 << 16, remote: 1 << 23 };
/** A header is small unless it has the statistics of long strings. */
const USUAL_HEADER_BYTES = 1 << 10;
const MAX_HEADER_BYTES = 1 << 24;

export function isRemote({ location }: DataFile): boolean {
  return location.kind !== "local" && location.kind !== "memory";
}

/** Where pages come from, and how they are checked. */
export interface PageSource {
  readonly file: OpenFile;
  readonly isRemote: boolean;
  readonly crc32: (bytes: Uint8Array) => number;
}

export interface Page {
  readonly header: PageHeader;
  /** The levels of a version 2 page, which are never compressed. */
  readonly levels: Uint8Array;
  readonly body: Uint8Array;
}

/** Reads the pages of one chunk after another. A page is valid until the next is asked for. */
export class PageReader {
  private buffer = NO_BYTES;
  /** What has been read from the file and not yet used. */
  private held = NO_BYTES;
  private readonly expanded: Scratch;
  private decompress: Decompressor | undefined;
  private position = 0;
  private end = 0;

  constructor(
    private readonly source: PageSource,
    private readonly workspace: Workspace,
  ) {
    this.expanded = new Scratch(workspace);
  }

  start(chunk: Chunk, decompress: Decompressor | undefined): void {
    this.decompress = decompress;
    this.position = chunk.start;
    this.end = chunk.end;
    this.held = NO_BYTES;
  }

  /** Makes the first read, so that those of a row group's chunks can overlap. */
  prefetch(): Promise<void> {
    return this.hold(USUAL_HEADER_BYTES);
  }

  async next(): Promise<Page> {
    const header = await this.header();
    const { compressedSize, uncompressedSize, crc, dataV2 } = header;
    if (compressedSize < 0 || compressedSize > this.held.length + this.end - this.position)
      throw damaged("a page is longer than its column");
    checkPageBytes(Math.max(compressedSize, uncompressedSize));
    await this.hold(compressedSize);
    const cursor = new ByteCursor(this.held.subarray(0, compressedSize));
    this.held = this.held.subarray(compressedSize);
    if (crc !== undefined && (this.source.crc32(cursor.bytes) | 0) !== crc) throw damaged("a page fails its checksum");

    const levels = cursor.take(dataV2 ? dataV2.repetitionBytes + dataV2.definitionBytes : 0);
    const size = uncompressedSize - levels.length;
    const { decompress } = this;
    if (size <= 0) return { header, levels, body: NO_BYTES };
    const allocate = (count: number): Uint8Array => this.expanded.bytes(count);
    const body =
      decompress && dataV2?.isCompressed !== false ? decompress(cursor.rest(), size, allocate) : cursor.rest();
    if (body.length !== size) throw damaged("a page does not have the size that its header gives");
    return { header, levels, body };
  }

  private async header(): Promise<PageHeader> {
    for (let size = USUAL_HEADER_BYTES; ; size *= 16) {
      await this.hold(size);
      const cursor = new ByteCursor(this.held);
      try {
        const header = readStruct(cursor, PAGE_HEADER);
        this.held = cursor.rest();
        return header;
      } catch (error) {
        if (this.position === this.end || size >= MAX_HEADER_BYTES) throw error;
      }
    }
  }

  /** Reads on until `count` bytes are held, or the chunk ends. */
  private async hold(count: number): Promise<void> {
    const kept = this.held.length;
    const left = this.end - this.position;
    if (kept >= count || left === 0) return;
    const size = Math.min(
      kept + left,
      Math.max(count + USUAL_HEADER_BYTES, READ_BYTES[this.source.isRemote ? "remote" : "local"]),
    );
    if (size > this.buffer.length) this.buffer = this.workspace.takeAtLeast(size);
    this.buffer.set(this.held);
    this.held = this.buffer.subarray(0, size);
    this.position += await this.source.file.read(this.held.subarray(kept), this.position);
  }
}
