import type { RecordBatch } from "apache-arrow/ipc/metadata/message";
import { NO_BYTES } from "../../runtime/columns/vector.js";
import { decompressLz4 } from "../codecs/lz4.js";
import { damaged } from "./buffers.js";
import type { IpcFile } from "./ipc-layout.js";
import { type ArrowData, type ArrowType, hasLargeOffsets, isView, TypeId } from "./model.js";

const LZ4 = 0;
const NOT_COMPRESSED = -1;
const WITH_OFFSETS: readonly number[] = [TypeId.binary, TypeId.utf8, TypeId.list, TypeId.map];
const WITHOUT_VALUES: readonly number[] = [
  TypeId.list,
  TypeId.largeList,
  TypeId.map,
  TypeId.fixedSizeList,
  TypeId.struct,
];

/** Reads a column from the file. Until it is called, none of that column's bytes are read or decompressed. */
type LazyColumn = () => Promise<ArrowData>;

/** The columns of one record batch, whose header lists their nodes and buffers depth first. */
export function columnsOf(
  file: IpcFile,
  header: RecordBatch,
  body: number,
  types: readonly ArrowType[],
  dictionaryOf: (type: ArrowType) => Promise<ArrowData["dictionary"]>,
): LazyColumn[] {
  let [nextNode, nextBuffer, nextView] = [0, 0, 0];

  async function load(index: number | undefined): Promise<Uint8Array> {
    if (index === undefined) return NO_BYTES;
    const { offset, length } = header.buffers[index];
    const bytes = await file.bytes(body + offset, length);
    return header.compression && length > 0 ? decompress(bytes, header.compression.type) : bytes;
  }

  function column(type: ArrowType): LazyColumn {
    const { typeId } = type;
    const { length, nullCount } = header.nodes[nextNode++];
    const hasBuffers = typeId !== TypeId.null;
    const validity = hasBuffers && typeId !== TypeId.union ? nextBuffer++ : undefined;
    const isDenseUnion = typeId === TypeId.union && type.mode === 1;
    const offsets = WITH_OFFSETS.includes(typeId) || hasLargeOffsets(type) || isDenseUnion ? nextBuffer++ : undefined;
    const values = hasBuffers && !WITHOUT_VALUES.includes(typeId) ? nextBuffer++ : undefined;
    const viewCount = isView(type) ? Math.min(header.variadicBufferCounts[nextView++], header.buffers.length) : 0;
    const variadic = Array.from({ length: viewCount }, () => nextBuffer++);
    const children = typeId === TypeId.dictionary ? [] : (type.children ?? []).map((child) => column(child.type));
    return async () => ({
      type,
      length,
      nullCount,
      offset: 0,
      nullBitmap: await load(nullCount > 0 ? validity : undefined),
      valueOffsets: await load(offsets),
      values: await load(values),
      variadicBuffers: await Promise.all(variadic.map(load)),
      children: await Promise.all(children.map((child) => child())),
      dictionary: typeId === TypeId.dictionary ? await dictionaryOf(type) : undefined,
    });
  }

  const columns = types.map(column);
  if (nextBuffer > header.buffers.length) throw damaged("a record batch has too few buffers for its schema");
  return columns;
}

/** A compressed buffer starts with its length when decompressed. */
async function decompress(bytes: Uint8Array, codec: number): Promise<Uint8Array> {
  const length = Number(new DataView(bytes.buffer).getBigInt64(0, true));
  const source = bytes.subarray(8);
  if (length === NOT_COMPRESSED) return source;
  if (length === 0) return NO_BYTES;
  if (codec === LZ4) {
    const target = new Uint8Array(length);
    decompressLz4(source, target);
    return target;
  }
  const [{ decompressorApart }, { decompressZstd }] = await Promise.all([
    import("../wasm/workspace.js"),
    import("../codecs/zstd.js"),
  ]);
  const target = (await decompressorApart(decompressZstd))(source, length);
  if (target.length !== length) throw damaged("a Zstandard buffer has the wrong length");
  return target;
}
