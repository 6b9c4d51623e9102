import { sliceBatch } from "../../runtime/columns/select.js";
import type { Batch } from "../../runtime/columns/vector.js";
import type { DataType, Field } from "../../runtime/data-type.js";
import type { ByteSink, Destination } from "./destination.js";
import type { Encoder, OutputFormat } from "./encoder.js";

/** A file that has reached this size is followed by another, so that compressed text too can be read in parallel. */
const FILE_BYTES = 256 << 20;
/** The most that all open encoders together may hold back. */
const HELD_BYTES = 192 << 20;

interface PartFile {
  readonly sink: ByteSink;
  readonly encoder: Encoder;
  rows: number;
  bytes: number;
}

interface Folder {
  /** How many files it has been given. */
  count: number;
  file?: PartFile;
}

/** The files that a write has open: one in each of a few folders. */
export class PartFiles {
  /** The number in the names of new files. */
  part = 0;
  isEmpty = true;
  private readonly folders = new Map<string, Folder>();
  private readonly types: readonly DataType[];
  /** It starts with the time, so that appended files sort after earlier ones. */
  private readonly id = `${Date.now().toString(16).padStart(12, "0")}-${crypto.randomUUID().slice(-12)}`;

  /** Without `limits`, one file takes all the rows. */
  constructor(
    private readonly destination: Destination,
    private readonly format: OutputFormat,
    fields: readonly Field[],
    private readonly limits: { readonly maxRecordsPerFile?: number } | undefined,
  ) {
    this.types = fields.map(({ type }) => type);
  }

  async write(path: string, batch: Batch): Promise<void> {
    const folder = this.folders.get(path) ?? { count: 0 };
    this.folders.set(path, folder);
    const mostRows = this.limits?.maxRecordsPerFile ?? Infinity;
    for (let start = 0; start < batch.length;) {
      const file = (folder.file ??= await this.open(path, folder.count++));
      const end = Math.min(batch.length, start + mostRows - file.rows);
      await file.encoder.write(sliceBatch(batch, this.types, start, end));
      file.rows += end - start;
      start = end;
      if (this.limits && (file.rows === mostRows || file.bytes >= FILE_BYTES)) await this.close(folder);
    }
    if (this.folders.size > 1) await this.relieveMemory();
  }

  /** Writes a file of no rows, which still says what the columns are. */
  async writeEmpty(): Promise<void> {
    await this.close({ count: 1, file: await this.open("", 0) });
  }

  /** No more rows of this part may come for the folders that have had some. */
  async closeAll(): Promise<void> {
    for (const folder of this.folders.values()) await this.close(folder);
    this.folders.clear();
  }

  private async relieveMemory(): Promise<void> {
    const held = ({ file }: Folder): number => file?.encoder.heldBytes ?? 0;
    let total = 0;
    for (const folder of this.folders.values()) total += held(folder);
    if (total <= HELD_BYTES) return;
    await this.close([...this.folders.values()].reduce((most, folder) => (held(folder) > held(most) ? folder : most)));
  }

  private async open(folder: string, count: number): Promise<PartFile> {
    this.isEmpty = false;
    const [part, serial] = [this.part, count].map((number) => String(number).padStart(5, "0"));
    const sink = await this.destination.create(`${folder}part-${part}-${this.id}-c${serial}${this.format.extension}`);
    const encoder = this.format.encoder((bytes) => {
      file.bytes += bytes.length;
      return sink.write(bytes);
    });
    const file = { sink, encoder, rows: 0, bytes: 0 };
    return file;
  }

  private async close(folder: Folder): Promise<void> {
    const { file } = folder;
    folder.file = undefined;
    await file?.encoder.end();
    await file?.sink.close();
  }
}
