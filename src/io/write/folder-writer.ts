import { gatherBatch } from "../../runtime/columns/select.js";
import type { Batch } from "../../runtime/columns/vector.js";
import { aborted } from "../../runtime/execution/task.js";
import type { PartFiles } from "./part-files.js";
import type { Partitioner } from "./partitioner.js";
import { WaitingRows } from "./waiting-rows.js";

const OPEN_FOLDERS = 32;
const BUCKETS = 64;

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw aborted(signal.reason);
}

/**
 * Sends rows to their folders' files. The first few folders that appear are written at once. Rows for the others wait in
 * buckets, by a hash of the folder, and each bucket is then written in the same way. So few files are ever open, a folder's
 * rows keep their order, and each folder gets one file however they were interleaved.
 */
export class FolderWriter {
  private readonly open = new Set<string>();
  private waiting: WaitingRows | undefined;

  constructor(
    private readonly files: PartFiles,
    private readonly partitioner: Partitioner | undefined,
    private readonly signal: AbortSignal | undefined,
    private readonly depth = 0,
  ) {}

  async startPart(part: number): Promise<void> {
    if (part === this.files.part) return;
    await this.finishPart();
    this.files.part = part;
  }

  async write(batch: Batch): Promise<void> {
    throwIfAborted(this.signal);
    const { files, partitioner } = this;
    if (partitioner === undefined) return files.write("", batch);
    const { folders, places } = partitioner.foldersOf(batch);
    // A null and an empty string have one folder between them, and so one target.
    const targets = folders.map((folder) => this.targetOf(folder));
    const distinct = [...new Set(targets)];
    const numbers = targets.map((target) => distinct.indexOf(target));
    for (const [at, rows] of rowsByGroup(places, numbers, distinct.length).entries()) {
      const target = distinct[at];
      const part = gatherBatch(batch, partitioner.types, rows);
      if (typeof target === "string") await files.write(target, partitioner.withoutKeys(part));
      else await (this.waiting ??= new WaitingRows(partitioner.types)).add(target, part);
    }
  }

  async end(): Promise<void> {
    await this.finishPart();
    if (this.partitioner === undefined && this.files.isEmpty) await this.files.writeEmpty();
  }

  release(): void {
    this.waiting?.release();
    this.waiting = undefined;
  }

  private async finishPart(): Promise<void> {
    await this.files.closeAll();
    this.open.clear();
    for (const bucket of this.waiting?.buckets() ?? []) {
      const inner = new FolderWriter(this.files, this.partitioner, this.signal, this.depth + 1);
      try {
        for await (const batch of bucket) await inner.write(batch);
        await inner.finishPart();
      } finally {
        inner.release();
      }
    }
    this.release();
  }

  /** The folder itself if it is being written, or else the number of its bucket. */
  private targetOf(folder: string): string | number {
    if (this.open.size < OPEN_FOLDERS) this.open.add(folder);
    if (this.open.has(folder)) return folder;
    let hash = this.depth;
    for (let at = 0; at < folder.length; at++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ folder.charCodeAt(at), 0x9e3779b1);
    return (hash >>> 16) % BUCKETS;
  }
}

/** Row `r` is in the group `groups[places[r]]`. */
function rowsByGroup(places: Int32Array, groups: readonly number[], count: number): Int32Array[] {
  const sizes = new Int32Array(count);
  for (const place of places) sizes[groups[place]]++;
  const rows = Array.from(sizes, (size) => new Int32Array(size));
  for (let row = places.length - 1; row >= 0; row--) {
    const group = groups[places[row]];
    rows[group][--sizes[group]] = row;
  }
  return rows;
}
