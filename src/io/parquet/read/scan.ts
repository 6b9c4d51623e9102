import type { Batch } from "../../../runtime/columns/vector.js";
import { type DataFile, openFile } from "../../files/data-file.js";
import { loadCrc32 } from "../../codecs/checksum.js";
import { loadKernels } from "../../wasm/kernels.js";
import { Workspace } from "../../wasm/workspace.js";
import { loadDecompressor } from "./decompress.js";
import { explained } from "../errors.js";
import { assemblerOf } from "./assemble.js";
import type { Reading } from "./convert.js";
import type { Chunk } from "./footer.js";
import { LeafReader } from "./leaf-reader.js";
import { isRemote, PageReader } from "./pages.js";
import type { Projection } from "./projection.js";

const READS_AT_ONCE = 16;
/** For a page of the usual size, both stored and expanded, and a batch. */
const BYTES_A_LEAF = 3 << 20;

export interface GroupSpec {
  /** Its place among the file's row groups, and that of its first row among the file's rows. */
  readonly index: number;
  readonly firstRow: number;
  readonly rows: number;
  readonly batchRows: number;
  /** One for each of the projection's leaves. */
  readonly chunks: readonly Chunk[];
}

export interface ParquetSpec {
  readonly file: DataFile;
  readonly projection: Projection;
  readonly reading: Reading;
  readonly groups: readonly GroupSpec[];
}

/** No read may still be under way when a failure lets the workspace go. */
async function prefetch(readers: readonly PageReader[]): Promise<void> {
  for (let at = 0; at < readers.length; at += READS_AT_ONCE) {
    const outcomes = await Promise.allSettled(readers.slice(at, at + READS_AT_ONCE).map((pages) => pages.prefetch()));
    for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  }
}

export async function* readGroups({ file, projection, reading, groups }: ParquetSpec): AsyncIterable<Batch> {
  const [crc32] = await Promise.all([loadCrc32(), loadKernels()]);
  const open = await openFile(file);
  const workspace = new Workspace(BYTES_A_LEAF * projection.leaves.length);
  let location = file.name;
  try {
    const source = { file: open, isRemote: isRemote(file), crc32 };
    const readers = projection.leaves.map(() => new PageReader(source, workspace));
    const leaves = projection.leaves.map((leaf, at) => new LeafReader(leaf, readers[at], reading, workspace));
    const assemblers = projection.parts.map((part) => assemblerOf(part, leaves, workspace));
    for (const { index, firstRow, rows, batchRows, chunks } of groups) {
      const group = (location = `${file.name}, row group ${index + 1}`);
      for (const [at, chunk] of chunks.entries()) {
        readers[at].start(chunk, await loadDecompressor(chunk.codec));
        leaves[at].start(chunk.valueCount);
      }
      if (source.isRemote) await prefetch(readers);
      for (let done = 0; done < rows; done += batchRows) {
        const length = Math.min(batchRows, rows - done);
        for (const leaf of leaves) {
          location = `${group}, column '${leaf.leaf.path}'`;
          await leaf.read(length, done + length === rows);
        }
        location = group;
        const where = (row: number): string => `${file.name}, row ${firstRow + done + row + 1}`;
        yield { length, columns: assemblers.map((assemble) => assemble(length, where)) };
      }
    }
  } catch (error) {
    throw explained(error, location);
  } finally {
    workspace.release();
    open.close();
  }
}
