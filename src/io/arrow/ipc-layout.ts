import type { Footer } from "apache-arrow/ipc/metadata/file";
import type { Message } from "apache-arrow/ipc/metadata/message";
import { decodeText } from "../../runtime/columns/bytes.js";
import type { OpenFile } from "../files/data-file.js";
import { damaged } from "./buffers.js";
import { decodeFooter, decodeMessage } from "./ipc-metadata.js";
import type { ArrowField } from "./model.js";

/** Where a message starts, and how many bytes its body has. */
export interface Block {
  readonly offset: number;
  readonly bodyLength: number;
}

/** Record batches that follow one another, and the dictionary messages that they depend on, oldest first. */
export interface Run {
  readonly dictionaries: readonly Block[];
  readonly batches: Block[];
}

const MAGIC = "ARROW1";
const CONTINUATION = -1;

/** An Arrow IPC file or stream. */
export class IpcFile {
  constructor(
    private readonly file: OpenFile,
    private readonly size: number,
  ) {}

  async bytes(position: number, length: number): Promise<Uint8Array> {
    if (position < 0 || length < 0 || position + length > this.size)
      throw damaged("the data is cut short, or is not Arrow IPC");
    const bytes = new Uint8Array(length);
    await this.file.read(bytes, position);
    return bytes;
  }

  /** The message at a position, and where its body starts; or undefined at the end of a stream. */
  async message(position: number): Promise<{ message: Message; body: number } | undefined> {
    if (position === this.size) return undefined;
    // Before Arrow 0.15 there was no mark before the length.
    if ((await this.int32(position)) === CONTINUATION) position += 4;
    const length = await this.int32(position);
    if (length === 0) return undefined;
    return { message: decodeMessage(await this.bytes(position + 4, length)), body: position + 4 + length };
  }

  async fields(): Promise<readonly ArrowField[]> {
    const footer = await this.footer();
    const first = footer ? undefined : await this.message(0);
    const schema = footer?.schema ?? (first?.message.isSchema() ? first.message.header() : undefined);
    if (schema === undefined) throw damaged("the data does not start with an Arrow schema");
    return schema.fields;
  }

  async runs(): Promise<Run[]> {
    const footer = await this.footer();
    if (footer) return [{ dictionaries: [...footer.dictionaryBatches()], batches: [...footer.recordBatches()] }];
    const runs: Run[] = [{ dictionaries: [], batches: [] }];
    const dictionaries = new Map<number, Block[]>();
    for (let offset = 0, next; (next = await this.message(offset));) {
      const { message, body } = next;
      const block = { offset, bodyLength: message.bodyLength };
      if (block.bodyLength < 0 || body + block.bodyLength > this.size) throw damaged("the data is cut short");
      if (message.isRecordBatch()) runs[runs.length - 1].batches.push(block);
      else if (message.isDictionaryBatch()) {
        const { id, isDelta } = message.header();
        dictionaries.set(id, [...((isDelta && dictionaries.get(id)) || []), block]);
        runs.push({ dictionaries: [...dictionaries.values()].flat(), batches: [] });
      } else if (offset > 0) throw damaged("the stream holds a message that is neither a batch nor a dictionary");
      offset = body + block.bodyLength;
    }
    return runs;
  }

  private async footer(): Promise<Footer | undefined> {
    if (!(await this.hasMagicAt(0))) return undefined;
    const end = this.size - MAGIC.length - 4;
    if (!(await this.hasMagicAt(end + 4))) throw damaged("the Arrow file has no footer");
    const length = await this.int32(end);
    return decodeFooter(await this.bytes(end - length, length));
  }

  private async hasMagicAt(position: number): Promise<boolean> {
    return decodeText(await this.bytes(position, MAGIC.length), 0, MAGIC.length) === MAGIC;
  }

  private async int32(position: number): Promise<number> {
    return new DataView((await this.bytes(position, 4)).buffer).getInt32(0, true);
  }
}
