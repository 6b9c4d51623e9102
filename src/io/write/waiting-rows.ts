import { concatBatches } from "../../runtime/columns/concat.js";
import { batchBytes } from "../../runtime/columns/shared.js";
import { type Batch, BATCH_ROWS } from "../../runtime/columns/vector.js";
import type { DataType } from "../../runtime/data-type.js";
import { loadBatches, type Stored } from "../../runtime/spill/stored.js";

const MEMORY_BYTES = 32 << 20;
/** What the objects round a column's buffers cost. */
const COLUMN_OVERHEAD = 500;

/** Rows that are put by in numbered buckets: in memory up to a limit, and then in a temporary folder. */
export class WaitingRows {
  private readonly spilled: Stored[][] = [];
  private held: Batch[][] = [];
  private heldBytes = 0;
  private disk: { readonly files: typeof import("../../runtime/spill/files.js"); readonly folder: string } | undefined;

  constructor(private readonly types: readonly DataType[]) {}

  async add(bucket: number, batch: Batch): Promise<void> {
    this.spilled[bucket] ??= [];
    (this.held[bucket] ??= []).push(batch);
    this.heldBytes += batchBytes(batch) + COLUMN_OVERHEAD * this.types.length;
    if (this.heldBytes > MEMORY_BYTES) await this.spill();
  }

  /** Each bucket's rows in the order that they came, in batches that are worth dividing again. */
  *buckets(): Generator<AsyncIterable<Batch>> {
    for (const [bucket, spilled] of this.spilled.entries()) {
      if (spilled !== undefined) yield this.merged([...spilled, ...(this.held[bucket] ?? [])]);
    }
  }

  release(): void {
    this.disk?.files.removeFolder(this.disk.folder);
  }

  private async spill(): Promise<void> {
    const files = await import("../../runtime/spill/files.js");
    this.disk ??= { files, folder: files.makeFolder() };
    const writer = new files.SpillWriter(this.disk.folder);
    try {
      this.held.forEach((batches, bucket) =>
        this.spilled[bucket].push(writer.write(concatBatches(batches, this.types))),
      );
    } finally {
      writer.close();
    }
    [this.held, this.heldBytes] = [[], 0];
  }

  private async *merged(stored: readonly Stored[]): AsyncGenerator<Batch> {
    let [pending, rows, bytes]: [Batch[], number, number] = [[], 0, 0];
    for await (const batch of loadBatches(stored, this.types)) {
      pending.push(batch);
      if ((rows += batch.length) < BATCH_ROWS && (bytes += batchBytes(batch)) < MEMORY_BYTES / 4) continue;
      yield concatBatches(pending, this.types);
      [pending, rows, bytes] = [[], 0, 0];
    }
    if (rows > 0) yield concatBatches(pending, this.types);
  }
}
