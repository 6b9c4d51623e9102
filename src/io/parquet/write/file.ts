import { encodeText } from "../../../runtime/columns/bytes.js";
import { concat } from "../../../runtime/columns/concat.js";
import { sliceBatch } from "../../../runtime/columns/select.js";
import type { Batch, Vector } from "../../../runtime/columns/vector.js";
import type { Field } from "../../../runtime/data-type.js";
import type { Emit, Encoder } from "../../write/encoder.js";
import { dataViewOf } from "../format/cursor.js";
import { FILE_METADATA, type FileMetadata, MAGIC, type RowGroup } from "../format/metadata.js";
import { encodeStruct } from "../format/thrift-writer.js";
import type { ChunkWriter } from "./chunk.js";
import { shred } from "./shred.js";

/** A row group ends early once its rows take about this much memory. */
const ROW_GROUP_BYTES = 64 << 20;

/** What the files of one table have in common. */
export interface FilePlan {
  readonly fields: readonly Field[];
  readonly rowGroupRows: number;
  readonly metadata: Omit<FileMetadata, "rowCount" | "rowGroups">;
  chunkWriter(): Promise<ChunkWriter>;
}

/** Holds one row group's batches, and then encodes and emits it a column at a time. */
export class FileEncoder implements Encoder {
  heldBytes = 0;
  private held: Batch[] = [];
  private heldRows = 0;
  private position = 0;
  private readonly rowGroups: RowGroup[] = [];

  constructor(
    private readonly plan: FilePlan,
    private readonly emit: Emit,
  ) {}

  async write(batch: Batch): Promise<void> {
    const { fields, rowGroupRows } = this.plan;
    const types = fields.map(({ type }) => type);
    const rowBytes = batch.columns.reduce((sum, column) => sum + spelledBytes(column), 0) / batch.length;
    for (let start = 0; start < batch.length;) {
      const room = Math.min(rowGroupRows - this.heldRows, Math.ceil((ROW_GROUP_BYTES - this.heldBytes) / rowBytes));
      const part = sliceBatch(batch, types, start, (start = Math.min(batch.length, start + room)));
      this.held.push(part);
      this.heldRows += part.length;
      this.heldBytes += rowBytes * part.length;
      if (part.length === room) await this.flush();
    }
  }

  async end(): Promise<void> {
    await this.flush();
    const { rowGroups } = this;
    const rowCount = rowGroups.reduce((sum, group) => sum + group.rowCount, 0);
    const footer = encodeStruct(FILE_METADATA, { ...this.plan.metadata, rowCount, rowGroups });
    const tail = encodeText(`\0\0\0\0${MAGIC}`);
    dataViewOf(tail).setInt32(0, footer.length, true);
    await this.send(footer);
    await this.send(tail);
  }

  private async flush(): Promise<void> {
    if (this.position === 0) await this.send(encodeText(MAGIC));
    const { held, heldRows: rowCount, position: fileOffset } = this;
    if (rowCount === 0) return;
    const writer = await this.plan.chunkWriter();
    const columns: RowGroup["columns"] = [];
    let uncompressedSize = 0;
    for (const [index, field] of this.plan.fields.entries()) {
      const parts = held.map((batch) => batch.columns[index]);
      for (const leaf of shred(field, concat(parts, field.type))) {
        const { bytes, metadata } = writer.encode(leaf, this.position);
        columns.push({ fileOffset: 0, metadata });
        uncompressedSize += metadata.uncompressedSize;
        await this.send(bytes);
      }
    }
    this.rowGroups.push({
      columns,
      rowCount,
      fileOffset,
      uncompressedSize,
      compressedSize: this.position - fileOffset,
    });
    [this.held, this.heldRows, this.heldBytes] = [[], 0, 0];
  }

  private send(bytes: Uint8Array): Promise<void> {
    this.position += bytes.length;
    return this.emit(bytes);
  }
}

/** About what a vector would take with no dictionary, and without the parts of its buffers that it does not use. */
function spelledBytes({ length, values, offsets, codes, children }: Vector): number {
  let bytes = 8 * length;
  if (codes !== null) for (let row = 0; row < length; row++) bytes += offsets[codes[row] + 1] - offsets[codes[row]];
  else if (offsets.length > 0 && values.length > 0) bytes += offsets[length] - offsets[0];
  const share = (child: Vector): number =>
    offsets.length > 0 && child.length > 0 ? (offsets[length] - offsets[0]) / child.length : 1;
  return children.reduce((sum, child) => sum + share(child) * spelledBytes(child), bytes);
}
