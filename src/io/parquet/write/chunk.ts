import { ByteBuffer } from "../../../runtime/columns/bytes.js";
import type { Checksum } from "../../codecs/checksum.js";
import { overLimit } from "../errors.js";
import { dataViewOf } from "../format/cursor.js";
import { bitsFor, type ColumnMetadata, Encoding, PAGE_HEADER, type PageHeader, PageType } from "../format/metadata.js";
import { encodeStruct } from "../format/thrift-writer.js";
import { MAX_PAGE_BYTES } from "../limits.js";
import { writeHybrid } from "./hybrid.js";
import { primitiveOf } from "./schema.js";
import type { Leaf } from "./shred.js";
import { statisticsOf } from "./statistics.js";
import { type Values, valuesOf } from "./values.js";

const PAGE_BYTES = 1 << 20;
const PAGE_ENTRIES = 1 << 15;

export interface Compression {
  readonly codec: number;
  readonly compress: (source: Uint8Array) => Uint8Array;
  readonly crc32: Checksum;
}

/** Encodes leaves as column chunks. */
export class ChunkWriter {
  private readonly page = new ByteBuffer();
  private readonly chunk = new ByteBuffer();
  private uncompressedSize = 0;

  constructor(private readonly compression: Compression) {}

  /** `offset` is where in the file the bytes will go. They are valid until the next call. */
  encode(leaf: Leaf, offset: number): { bytes: Uint8Array; metadata: ColumnMetadata } {
    const { page, chunk } = this;
    const { type, definitions, repetitions, defined, depth } = leaf;
    const { physical } = primitiveOf(type);
    const values = valuesOf(leaf.values, type, physical);
    const dictionary = values.count > 0 ? values.toDictionary() : undefined;
    const encoding = dictionary ? Encoding.dictionary : Encoding.plain;
    chunk.clear();
    this.uncompressedSize = 0;
    if (dictionary) {
      const { entries } = dictionary;
      entries.writePlain(page.clear(), 0, entries.count);
      this.addPage({ type: PageType.dictionary, dictionary: { valueCount: entries.count, encoding: Encoding.plain } });
    }
    const dataOffset = offset + chunk.length;
    for (let [entry, value] = [0, 0]; entry < definitions.length;) {
      const [entryEnd, valueEnd] = endOfPage(leaf, dictionary ? undefined : values, entry, value);
      page.clear();
      if (depth > 0) writeLevels(page, repetitions, entry, entryEnd, depth);
      if (defined > 0) writeLevels(page, definitions, entry, entryEnd, defined);
      if (dictionary) {
        const width = bitsFor(Math.max(1, dictionary.entries.count - 1));
        page.push(width);
        writeHybrid(page, dictionary.codes, value, valueEnd, width);
      } else values.writePlain(page, value, valueEnd);
      const levelEncodings = { definitionEncoding: Encoding.rle, repetitionEncoding: Encoding.rle };
      this.addPage({ type: PageType.data, data: { valueCount: entryEnd - entry, encoding, ...levelEncodings } });
      [entry, value] = [entryEnd, valueEnd];
    }
    const statistics = statisticsOf(leaf, dictionary?.entries ?? values, physical);
    const metadata = {
      physical,
      encodings: [Encoding.plain, Encoding.rle, ...(dictionary ? [encoding] : [])],
      path: [...leaf.path],
      codec: this.compression.codec,
      valueCount: definitions.length,
      uncompressedSize: this.uncompressedSize,
      compressedSize: chunk.length,
      dataOffset,
      dictionaryOffset: dictionary && offset,
      statistics: { ...statistics, distinctCount: dictionary?.entries.count },
    };
    return { bytes: chunk.bytes.subarray(0, chunk.length), metadata };
  }

  private addPage(details: Pick<PageHeader, "type" | "data" | "dictionary">): void {
    const { compress, crc32 } = this.compression;
    const { bytes, length } = this.page;
    if (length > MAX_PAGE_BYTES)
      throw overLimit("a row has over 1 GiB in one column", "Split that value over several rows.");
    const body = compress(bytes.subarray(0, length));
    const sizes = { uncompressedSize: length, compressedSize: body.length };
    const header = encodeStruct(PAGE_HEADER, { ...details, ...sizes, crc: crc32(body) | 0 });
    this.chunk.append(header, 0, header.length);
    this.chunk.append(body, 0, body.length);
    this.uncompressedSize += header.length + length;
  }
}

/** A page ends between two rows, once it is full. Only `plain` values are large enough to count. */
function endOfPage(
  leaf: Leaf,
  plain: Values | undefined,
  entry: number,
  value: number,
): [entry: number, value: number] {
  const { definitions, repetitions, defined, depth } = leaf;
  const full = entry + PAGE_ENTRIES;
  for (let size = 0; entry < definitions.length; entry++) {
    if ((entry >= full || size >= PAGE_BYTES) && (depth === 0 || repetitions[entry] === 0)) break;
    if (definitions[entry] !== defined) continue;
    if (plain !== undefined) size += plain.sizeAt(value);
    value++;
  }
  return [entry, value];
}

/** Levels follow the count of their bytes. */
function writeLevels(page: ByteBuffer, levels: Int32Array, start: number, end: number, highest: number): void {
  const at = page.length;
  page.reserve(4);
  page.length += 4;
  writeHybrid(page, levels, start, end, bitsFor(highest));
  dataViewOf(page.bytes).setInt32(at, page.length - at - 4, true);
}
