import { type Batch, BATCH_ROWS } from "../../runtime/columns/vector.js";
import type { Field } from "../../runtime/data-type.js";
import { locate } from "../../runtime/errors.js";
import type { Cursor, ScanRequest, Split } from "../../runtime/source.js";
import { BatchConverter } from "../arrow/batches.js";
import { fieldsOfArrow } from "../arrow/types.js";
import { type DataFile, openFile } from "../files/data-file.js";
import { arrowFieldOf } from "./arrow-types.js";
import { blockExpander } from "./codecs.js";
import { Column } from "./column.js";
import { Container, type Header } from "./container.js";
import { type Decoder, decoderOf, inTurn, skipperOf } from "./decoders.js";
import { damaged } from "./errors.js";
import { Input } from "./input.js";
import { type AvroField, parseAvroSchema } from "./schema.js";
import type { AvroOptions } from "./source.js";

const SPLIT_BYTES = 4 << 20;
/** A batch is cut once it has this many values, or comes from this many bytes. */
const [BATCH_VALUES, BATCH_BYTES] = [1 << 22, 16 << 20];

/** The blocks that start from `start` up to `end`. */
export interface AvroSpec {
  readonly file: DataFile;
  readonly request: ScanRequest;
  readonly options: AvroOptions;
  readonly header: Header;
  readonly start: number;
  readonly end: number;
}

async function withHeader<Result>(file: DataFile, use: (header: Header) => Result): Promise<Result> {
  const open = await openFile(file);
  try {
    return use(await new Container(open, file.size).header());
  } catch (error) {
    throw locate(error, file.name);
  } finally {
    open.close();
  }
}

/** A file of anything but records has one column, as in Spark. */
function columnsOf({ schema }: Header): readonly AvroField[] {
  const type = parseAvroSchema(schema);
  return type.kind === "record" ? type.fields : [{ name: "value", type }];
}

export function avroFields(file: DataFile): Promise<Field[]> {
  return withHeader(file, (header) =>
    fieldsOfArrow({ schema: { fields: columnsOf(header).map(arrowFieldOf) }, batches: [] }),
  );
}

export function planAvro(
  file: DataFile,
  request: ScanRequest,
  options: AvroOptions,
): Promise<Omit<Split<AvroSpec>, "reader">[]> {
  return withHeader(file, (header) => {
    // Even a file with no rows must have the declared columns.
    new RecordReader(header, request, options);
    const { splitBytes = SPLIT_BYTES } = options;
    return Array.from({ length: Math.ceil((file.size - header.end) / splitBytes) }, (_, index) => {
      const start = header.end + index * splitBytes;
      const end = Math.min(file.size, start + splitBytes);
      return { spec: { file, request, options, header, start, end }, bytes: end - start, continues: index > 0 };
    });
  });
}

export async function* readAvro(
  { file, request, options, header, start, end }: AvroSpec,
  cursor: Cursor,
): AsyncGenerator<Batch> {
  const open = await openFile(file);
  let position = start;
  const place = (): string => `${file.name}, the block at byte ${position}`;
  try {
    const container = new Container(open, file.size);
    position = cursor.start ??= start === header.end ? start : await container.nextBlock(start, end, header.sync);
    const expand = await blockExpander(header.codec);
    const records = new RecordReader(header, request, options);
    while (position < end) {
      const block = await container.block(position, header.sync);
      const input = new Input(expand(block.bytes));
      for (let done = 0; done < block.rows;) {
        done += records.read(input, block.rows - done, place(), done);
        if (records.isFull) yield* records.take();
      }
      if (input.at < input.bytes.length) throw damaged("a block has bytes left after its last record");
      position = block.end;
    }
    yield* records.take();
    cursor.end = position;
  } catch (error) {
    throw locate(error, place());
  } finally {
    open.close();
  }
}

/** Gathers records from blocks, which are mostly small, into batches of the requested columns. */
class RecordReader {
  private rows = 0;
  private values = 0;
  private bytes = 0;
  /** For each block in the batch: its first row there, and how many of its records came before that. */
  private origins: { readonly row: number; readonly place: string; readonly skipped: number }[] = [];
  private readonly converter: BatchConverter;
  /** By their places among the file's. */
  private readonly columns: ReadonlyMap<number, Column>;
  private readonly decode: Decoder;
  private readonly valuesEach: number;

  constructor(header: Header, request: ScanRequest, { allowMissingColumns }: AvroOptions) {
    const stored = columnsOf(header);
    const fields = stored.map(arrowFieldOf);
    this.converter = new BatchConverter(fields, request.columns, { ...request, allowMissingColumns, format: "Avro" });
    const present = this.converter.indices.filter((index) => index >= 0);
    this.columns = new Map(present.map((index) => [index, new Column(fields[index].type)]));
    this.decode = inTurn(
      stored.map(({ type }, index) => {
        const column = this.columns.get(index);
        return column ? decoderOf(type, column) : skipperOf(type);
      }),
    );
    this.valuesEach = stored.reduce((sum, { type }) => sum + type.nodes, 1);
  }

  get isFull(): boolean {
    return this.rows === BATCH_ROWS || this.values >= BATCH_VALUES || this.bytes >= BATCH_BYTES;
  }

  /** Reads up to `most` records, and says how many. */
  read(input: Input, most: number, place: string, skipped: number): number {
    const { decode, valuesEach } = this;
    const [start, wanted] = [input.at, Math.min(most, BATCH_ROWS - this.rows)];
    this.origins.push({ row: this.rows, place, skipped });
    input.values = this.values;
    let count = 0;
    for (; count < wanted && input.values < BATCH_VALUES; count++) {
      input.spend(1, valuesEach);
      decode(input);
    }
    this.rows += count;
    this.values = input.values;
    this.bytes += input.at - start;
    return count;
  }

  take(): Iterable<Batch> {
    const { rows, origins } = this;
    [this.rows, this.values, this.bytes, this.origins] = [0, 0, 0, []];
    const taken = new Map([...this.columns].map(([index, column]) => [index, column.take()]));
    return this.converter.convert(
      this.converter.indices.map((index) => taken.get(index)),
      0,
      rows,
      (row) => {
        const origin = origins.findLast((each) => each.row <= row)!;
        return `${origin.place}, record ${origin.skipped + row - origin.row + 1}`;
      },
    );
  }
}
