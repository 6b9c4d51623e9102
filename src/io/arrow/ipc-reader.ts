import type { Batch } from "../../runtime/columns/vector.js";
import type { Field } from "../../runtime/data-type.js";
import { FlintsetError, locate } from "../../runtime/errors.js";
import type { ScanRequest, Split } from "../../runtime/source.js";
import { type DataFile, openFile } from "../files/data-file.js";
import { BatchConverter } from "./batches.js";
import { damaged } from "./buffers.js";
import type { Settings } from "./convert.js";
import { columnsOf } from "./ipc-body.js";
import { type Block, IpcFile } from "./ipc-layout.js";
import type { ArrowData, ArrowType } from "./model.js";
import { fieldsOfArrow } from "./types.js";

const SPLIT_BYTES = 8 << 20;

export interface IpcSpec {
  readonly file: DataFile;
  readonly request: ScanRequest & Settings;
  readonly dictionaries: readonly Block[];
  readonly batches: readonly Block[];
  /** How many record batches come before these. */
  readonly skipped: number;
}

/** Damaged metadata makes the library, and the typed arrays under it, throw errors of every kind. */
function explained(error: unknown, file: DataFile): unknown {
  const known =
    error instanceof FlintsetError
      ? error
      : damaged(`the Arrow data cannot be read (${(error as Error).message})`, error);
  return locate(known, file.name);
}

export async function ipcFields(file: DataFile): Promise<Field[]> {
  const open = await openFile(file);
  try {
    return fieldsOfArrow({ schema: { fields: await new IpcFile(open, file.size).fields() }, batches: [] });
  } catch (error) {
    throw explained(error, file);
  } finally {
    open.close();
  }
}

export async function planIpc(file: DataFile, request: IpcSpec["request"]): Promise<Omit<Split<IpcSpec>, "reader">[]> {
  const open = await openFile(file);
  try {
    const ipc = new IpcFile(open, file.size);
    // Even a file with no rows must have the declared columns.
    new BatchConverter(await ipc.fields(), request.columns, request);
    const splits: { spec: IpcSpec & { batches: Block[] }; bytes: number }[] = [];
    let skipped = 0;
    for (const { dictionaries, batches } of await ipc.runs()) {
      batches.forEach(({ offset, bodyLength }, index) => {
        if (index === 0 || splits[splits.length - 1].bytes >= SPLIT_BYTES) {
          splits.push({ spec: { file, request, dictionaries, batches: [], skipped }, bytes: 0 });
        }
        splits[splits.length - 1].spec.batches.push({ offset, bodyLength });
        splits[splits.length - 1].bytes += bodyLength;
        skipped++;
      });
    }
    return splits;
  } catch (error) {
    throw explained(error, file);
  } finally {
    open.close();
  }
}

export async function* readIpc({ file, request, dictionaries, batches, skipped }: IpcSpec): AsyncIterable<Batch> {
  const open = await openFile(file);
  try {
    const ipc = new IpcFile(open, file.size);
    const fields = await ipc.fields();
    const types = fields.map((field) => field.type);
    const converter = new BatchConverter(fields, request.columns, request);
    const dictionaryOf = dictionaryLoader(ipc, dictionaries);
    for (const [index, { offset }] of batches.entries()) {
      const found = await ipc.message(offset);
      if (!found?.message.isRecordBatch()) throw damaged("a record batch is not where the footer says");
      const header = found.message.header();
      const stored = columnsOf(ipc, header, found.body, types, dictionaryOf);
      const columns = await Promise.all(converter.indices.map((at) => (at < 0 ? undefined : stored[at]())));
      if (columns.some((column) => column && column.length !== header.length))
        throw damaged("a column has the wrong length");
      const where = (row: number): string => `${file.name}, record batch ${skipped + index + 1}, row ${row + 1}`;
      yield* converter.convert(columns, 0, header.length, where);
    }
  } catch (error) {
    throw explained(error, file);
  } finally {
    open.close();
  }
}

/** Reads each dictionary once, when a requested column first needs it. */
function dictionaryLoader(
  ipc: IpcFile,
  blocks: readonly Block[],
): (type: ArrowType) => Promise<ArrowData["dictionary"]> {
  const loaded = new Map<number, Promise<ArrowData["dictionary"]>>();
  async function load(type: ArrowType): Promise<ArrowData["dictionary"]> {
    const data: ArrowData[] = [];
    for (const { offset } of blocks) {
      const found = await ipc.message(offset);
      if (!found?.message.isDictionaryBatch()) throw damaged("a dictionary is not where the footer says");
      const header = found.message.header();
      if (header.id === type.id)
        data.push(await columnsOf(ipc, header.data, found.body, [type.dictionary], dictionaryOf)[0]());
    }
    return { data };
  }
  function dictionaryOf(type: ArrowType): Promise<ArrowData["dictionary"]> {
    if (!loaded.has(type.id)) loaded.set(type.id, load(type));
    return loaded.get(type.id) as Promise<ArrowData["dictionary"]>;
  }
  return dictionaryOf;
}
