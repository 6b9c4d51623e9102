import { checkAgainst } from "../options.js";
import * as arrow from "apache-arrow";
import { FileBlock, Footer } from "apache-arrow/ipc/metadata/file";
import { BodyCompression, BufferRegion, FieldNode, Message, RecordBatch } from "apache-arrow/ipc/metadata/message";
import { ByteBuffer, encodeText } from "../../runtime/columns/bytes.js";
import { concatBatches } from "../../runtime/columns/concat.js";
import { batchBytes } from "../../runtime/columns/shared.js";
import { type Batch, BATCH_ROWS, NO_BYTES } from "../../runtime/columns/vector.js";
import { compressLz4 } from "../codecs/lz4-compress.js";
import { A_BOOLEAN, oneOf } from "../text/options.js";
import { type Compress, zstdCompressor } from "../write/compressors.js";
import type { Emit, Encoder, FormatFactory, OutputTable } from "../write/encoder.js";
import type { ArrowEncoding } from "../write/options.js";
import { arrowField, dataOf } from "./to-arrow.js";

const MAGIC = encodeText("ARROW1");
const CONTINUATION = -1;
const NOT_COMPRESSED = -1n;
const ZEROS = new Uint8Array(8);
/** Smaller batches are joined, since each record batch has a header of its own. */
const [LEAST_ROWS, LEAST_BYTES] = [BATCH_ROWS / 2, 1 << 20];

export const arrowFormat: FormatFactory<ArrowEncoding> = (table, options) => {
  checkAgainst(options, { compression: oneOf("none", "lz4", "zstd"), stream: A_BOOLEAN });
  const schema = new arrow.Schema(table.fields.map((field) => arrowField(arrow, field)));
  return {
    extension: options.stream ? ".arrows" : ".arrow",
    encoder: (emit) => new IpcEncoder(table, schema, options, emit),
  };
};

class IpcEncoder implements Encoder {
  heldBytes = 0;
  private held: Batch[] = [];
  private heldRows = 0;
  private position = 0;
  private readonly blocks: FileBlock[] = [];
  private readonly head = new ByteBuffer();

  constructor(
    private readonly table: OutputTable,
    private readonly schema: arrow.Schema,
    private readonly options: ArrowEncoding,
    private readonly emit: Emit,
  ) {
    if (!options.stream) appendPadded(this.head, MAGIC);
    appendMessage(this.head, Message.from(schema));
  }

  async write(batch: Batch): Promise<void> {
    this.held.push(batch);
    this.heldRows += batch.length;
    this.heldBytes += batchBytes(batch);
    if (this.heldRows >= LEAST_ROWS || this.heldBytes >= LEAST_BYTES) await this.writeHeld();
  }

  async end(): Promise<void> {
    if (this.heldRows > 0) await this.writeHeld();
    const { head } = this;
    appendInt32s(head, CONTINUATION, 0);
    if (!this.options.stream) {
      const footer = Footer.encode(new Footer(this.schema, arrow.MetadataVersion.V5, this.blocks, []));
      head.append(footer, 0, footer.length);
      appendInt32s(head, footer.length);
      head.append(MAGIC, 0, MAGIC.length);
    }
    await this.send(head);
  }

  private async writeHeld(): Promise<void> {
    const { head, held, schema } = this;
    const { compression = "none" } = this.options;
    const types = this.table.fields.map(({ type }) => type);
    const { length, columns } = held.length === 1 ? held[0] : concatBatches(held, types);
    [this.held, this.heldRows, this.heldBytes] = [[], 0, 0];
    const body = new Body(
      compression === "none" ? undefined : compression === "lz4" ? compressLz4 : await zstdCompressor(),
    );
    columns.forEach((column, at) => body.addColumn(dataOf(arrow, schema.fields[at], types[at], column, 0, length)));
    const codec =
      compression === "none"
        ? null
        : new BodyCompression(compression === "lz4" ? arrow.CompressionType.LZ4_FRAME : arrow.CompressionType.ZSTD);
    const start = head.length;
    appendMessage(head, Message.from(new RecordBatch(length, body.nodes, body.regions, codec), body.out.length));
    this.blocks.push(new FileBlock(head.length - start, body.out.length, this.position + start));
    await this.send(head);
    await this.send(body.out);
  }

  private async send(out: ByteBuffer): Promise<void> {
    this.position += out.length;
    await this.emit(out.bytes.subarray(0, out.length));
    out.clear();
  }
}

/** A record batch's buffers, depth first. */
class Body {
  readonly out = new ByteBuffer();
  readonly nodes: FieldNode[] = [];
  readonly regions: BufferRegion[] = [];

  constructor(private readonly compress: Compress | undefined) {}

  addColumn({ type, length, nullCount, nullBitmap, valueOffsets, values, children }: arrow.Data): void {
    const isNull = arrow.DataType.isNull(type);
    this.nodes.push(new FieldNode(length, isNull ? length : nullCount));
    if (isNull) return;
    for (const buffer of [nullCount > 0 ? nullBitmap : NO_BYTES, valueOffsets, values] as (
      ArrayBufferView | undefined
    )[]) {
      if (buffer !== undefined) this.addBuffer(new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.byteLength));
    }
    for (const child of children) this.addColumn(child);
  }

  private addBuffer(bytes: Uint8Array): void {
    const { out } = this;
    const start = out.length;
    let stored = bytes;
    if (this.compress && bytes.length > 0) {
      const compressed = this.compress(bytes);
      if (compressed.length < bytes.length) stored = compressed;
      appendPadded(
        out,
        new Uint8Array(BigInt64Array.of(stored === bytes ? NOT_COMPRESSED : BigInt(bytes.length)).buffer),
      );
    }
    this.regions.push(new BufferRegion(start, out.length - start + stored.length));
    appendPadded(out, stored);
  }
}

function appendMessage(out: ByteBuffer, message: Message): void {
  const bytes = Message.encode(message);
  appendInt32s(out, CONTINUATION, bytes.length + (-bytes.length & 7));
  appendPadded(out, bytes);
}

function appendPadded(out: ByteBuffer, bytes: Uint8Array): void {
  out.append(bytes, 0, bytes.length);
  out.append(ZEROS, 0, -bytes.length & 7);
}

function appendInt32s(out: ByteBuffer, ...numbers: number[]): void {
  out.append(new Uint8Array(Int32Array.from(numbers).buffer), 0, 4 * numbers.length);
}
