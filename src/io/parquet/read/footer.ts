import { decodeText, equalBytes } from "../../../runtime/columns/bytes.js";
import { type DataFile, openFile } from "../../files/data-file.js";
import { damaged, explained, overLimit, unsupported } from "../errors.js";
import { ByteCursor, dataViewOf } from "../format/cursor.js";
import { type ColumnMetadata, FILE_METADATA, type FileMetadata, MAGIC, type RowGroup } from "../format/metadata.js";
import { readStruct } from "../format/thrift.js";
import { MAX_PAGE_BYTES } from "../limits.js";
import { leavesOf, storedColumns, type StoredLeaf, type StoredNode } from "./schema.js";

export interface Footer {
  readonly file: DataFile;
  readonly metadata: FileMetadata;
  readonly columns: readonly StoredNode[];
  /** Where the pages end and the footer starts. */
  readonly start: number;
}

/** Where one leaf's pages are, in one row group. */
export interface Chunk {
  readonly start: number;
  readonly end: number;
  readonly codec: number;
  readonly valueCount: number;
}

/** The footer's length and the magic bytes. */
const TAIL_BYTES = 8;
/** Most footers come with one read of this size. */
const LIKELY_BYTES = 1 << 16;
const FOOTERS_AT_ONCE = 16;
/** Of footers as they are stored. Parsed, they take about ten times as much. */
const MOST_RECENT_BYTES = 1 << 20;

interface Parsed extends Pick<Footer, "metadata" | "columns"> {
  readonly bytes: Uint8Array;
}

const recent = /* @__PURE__ */ new Map<string, Parsed>();
let recentBytes = 0;

export async function readFooter(file: DataFile): Promise<Footer> {
  const open = await openFile(file);
  const last = async (count: number): Promise<Uint8Array> => {
    const bytes = new Uint8Array(count);
    await open.read(bytes, file.size - count);
    return bytes;
  };
  try {
    let tail = await last(Math.min(file.size, LIKELY_BYTES));
    const size = footerSize(tail, file.size) + TAIL_BYTES;
    if (size > tail.length) tail = await last(size);
    const { metadata, columns } = parseOrRecall(file.name, tail.subarray(-size, -TAIL_BYTES));
    return { file, metadata, columns, start: file.size - size };
  } catch (error) {
    throw explained(error, file.name);
  } finally {
    open.close();
  }
}

/** A query asks for a footer several times. Its bytes are always read, so a file that has changed is never mistaken. */
function parseOrRecall(name: string, bytes: Uint8Array): Parsed {
  let parsed = recent.get(name);
  if (parsed && equalBytes(parsed.bytes, 0, parsed.bytes.length, bytes, 0, bytes.length)) return parsed;
  forget(name);
  const own = bytes.slice();
  const metadata = readStruct(new ByteCursor(own), FILE_METADATA);
  parsed = { bytes: own, metadata, columns: storedColumns(metadata) };
  checkCounts(metadata, parsed.columns.flatMap(leavesOf));
  recent.set(name, parsed);
  for (recentBytes += own.length; recentBytes > MOST_RECENT_BYTES;) forget(recent.keys().next().value!);
  return parsed;
}

function forget(name: string): void {
  recentBytes -= recent.get(name)?.bytes.length ?? 0;
  recent.delete(name);
}

/** Gives footers in order, having asked for several at once, since each may be a request over a network. */
export async function* readFooters(files: readonly DataFile[]): AsyncIterable<Footer> {
  for (let at = 0; at < files.length; at += FOOTERS_AT_ONCE)
    yield* await Promise.all(files.slice(at, at + FOOTERS_AT_ONCE).map(readFooter));
}

function footerSize(tail: Uint8Array, fileSize: number): number {
  const room = fileSize - TAIL_BYTES - MAGIC.length;
  const magic = room < 0 ? "" : decodeText(tail, tail.length - MAGIC.length, tail.length);
  if (magic === "PARE") throw unsupported("an encrypted Parquet file");
  if (magic !== MAGIC) throw damaged("the file does not end as a Parquet file does");
  const size = dataViewOf(tail).getUint32(tail.length - TAIL_BYTES, true);
  if (size > room) throw damaged("the Parquet footer is longer than the file");
  if (size > MAX_PAGE_BYTES) throw overLimit("the Parquet footer is over 1 GiB", "Write it with fewer row groups.");
  return size;
}

/** A count of rows is answered from the footer alone, so all that it says of them must agree. */
function checkCounts({ rowGroups, rowCount }: FileMetadata, leaves: readonly StoredLeaf[]): void {
  let total = 0;
  for (const { columns, rowCount: rows } of rowGroups) {
    if (columns.length !== leaves.length) throw damaged("a row group does not have the schema's columns");
    const agrees = ({ index, levels }: StoredLeaf): boolean => {
      const values = columns[index].metadata?.valueCount ?? rows;
      return levels.depth === 0 || rows === 0 ? values === rows : values >= rows;
    };
    if (rows < 0 || !leaves.every(agrees)) throw damaged("a row group and its columns differ in their number of rows");
    total += rows;
  }
  // Some writers left the file's own count at zero.
  if (!Number.isSafeInteger(total) || (rowCount !== total && rowCount !== 0))
    throw damaged("the row groups do not add up to the file's number of rows");
}

export function columnMetadata(group: RowGroup, { index, name, stored }: StoredLeaf): ColumnMetadata {
  const { metadata, filePath, encryption } = group.columns[index];
  if (encryption) throw unsupported(`the encrypted column '${name}'`);
  if (filePath) throw unsupported("a column that is kept in another file");
  if (metadata?.physical !== stored.physical) throw damaged(`a row group and the schema differ on column '${name}'`);
  return metadata;
}

export function chunkOf(footer: Footer, metadata: ColumnMetadata): Chunk {
  const { dataOffset, dictionaryOffset = 0, compressedSize, codec, valueCount } = metadata;
  const start = dictionaryOffset > 0 ? Math.min(dictionaryOffset, dataOffset) : dataOffset;
  const end = start + compressedSize;
  if (start < MAGIC.length || end <= start || end > footer.start) throw damaged("a column lies outside the file");
  return { start, end, codec, valueCount };
}
