import { layoutOf, makeVector, NO_OFFSETS, NO_ROWS, type Vector } from "../../../runtime/columns/vector.js";
import type { Workspace } from "../../wasm/workspace.js";
import { damaged, overLimit, unsupported } from "../errors.js";
import { ByteCursor } from "../format/cursor.js";
import { Encoding, PageType, Physical } from "../format/metadata.js";
import { MAX_BATCH_VALUES } from "../limits.js";
import { type Converter, converterFor, keepsBytes, type Reading } from "./convert.js";
import { type Copier, copierFor } from "./copiers.js";
import { type DataPage, dataPageOf } from "./data-page.js";
import { decodeValues, takePlain } from "./encodings.js";
import { HybridDecoder } from "./hybrid.js";
import { countDefined } from "./levels.js";
import type { Page, PageReader } from "./pages.js";
import type { WantedLeaf } from "./projection.js";
import type { Levels } from "./schema.js";
import { Scratch } from "./scratch.js";
import { type Sink, sinkFor, widthOf } from "./sinks.js";

const LOOKAHEAD = 1 << 14;
/** Booleans in runs are read as codes into this. */
const BOOLEANS = /* @__PURE__ */ Uint8Array.of(0, 1);

/** Reads one primitive column a batch at a time. It has an entry for each value, each null and each empty list. */
export class LeafReader {
  entryCount = 0;
  /** Set when the leaf is in no list and every row of the batch has a value. `definitions` is then not filled in. */
  isFull = true;
  definitions = NO_OFFSETS;
  /** Empty unless the leaf is inside a list. */
  repetitions = NO_OFFSETS;
  readonly sink: Sink | undefined;

  private readonly levels: Levels;
  private readonly convert: Converter | undefined;
  private readonly wholePage: Scratch;
  private readonly decoded: Scratch;
  private readonly converted: Scratch;
  private readonly copy: Copier | undefined;
  private readonly entries: Scratch;
  /** Whether plain byte arrays can go to the sink as they are. */
  private readonly isVerbatim: boolean;
  private page!: DataPage;
  /** How many entries the chunk has after this page, and how many the page has yet to give. */
  private chunkLeft = 0;
  private pageLeft = 0;
  private dictionary: Vector | undefined;
  /** The page's values, or the entries that its codes pick. */
  private values = NO_ROWS;
  private valuesTaken = 0;
  private codes: HybridDecoder | undefined;
  /** In place of those, what is left of the page's values, if they are plain or of fixed width. */
  private plain: ByteCursor | undefined;
  /** Repetition levels that were read to find where a row ends. */
  private ahead = NO_OFFSETS;
  private readonly lookahead: Scratch;
  private rowsLeft = 0;

  constructor(
    readonly leaf: WantedLeaf,
    private readonly pages: PageReader,
    reading: Reading,
    private readonly workspace: Workspace,
  ) {
    const { node, type, path } = leaf;
    this.levels = node.levels;
    this.convert = type && converterFor(node.stored, type, path, reading);
    this.sink = type && sinkFor(type, leaf.isColumn, workspace);
    this.wholePage = new Scratch(workspace);
    this.decoded = new Scratch(workspace);
    this.converted = new Scratch(workspace);
    this.lookahead = new Scratch(workspace);
    this.entries = new Scratch(workspace);
    this.copy = type && copierFor(node.stored, type, reading);
    this.isVerbatim = type !== undefined && keepsBytes(node.stored, type);
  }

  start(entryCount: number): void {
    this.chunkLeft = entryCount;
    this.dictionary = undefined;
  }

  /** Reads the levels of the next rows, and gives their values to the sink. */
  async read(rows: number, isLast: boolean): Promise<void> {
    const isFlat = this.levels.depth === 0;
    this.entryCount = 0;
    this.isFull = isFlat;
    this.rowsLeft = rows;
    // A row may go on into the next page, so a list is only known to have ended when the next row starts.
    while (this.pageLeft + this.chunkLeft > 0 && !(isFlat && this.rowsLeft === 0)) {
      if (this.pageLeft === 0) {
        this.open(await this.pages.next());
        continue;
      }
      const count = isFlat ? Math.min(this.pageLeft, this.rowsLeft) : this.readRepetitions();
      if (count === 0) break;
      if (isFlat) this.rowsLeft -= count;
      this.readValues(this.readDefinitions(count));
      this.entryCount += count;
      this.pageLeft -= count;
    }
    if (this.rowsLeft > 0 || (isLast && this.pageLeft + this.chunkLeft > 0))
      throw damaged("a column and its row group differ in their number of rows");
  }

  /** Takes some entries that belong to the wanted rows, and says how many. */
  private readRepetitions(): number {
    if (this.ahead.length === 0) {
      this.ahead = this.lookahead.array<Int32Array>(Int32Array, Math.min(LOOKAHEAD, this.pageLeft));
      this.page.repetitions!.read(this.ahead, 0, this.ahead.length);
    }
    const { ahead, entryCount } = this;
    if (entryCount === 0 && ahead[0] !== 0) throw damaged("a column starts in the middle of a row");
    let { rowsLeft } = this;
    let count = 0;
    for (; count < ahead.length; count++) {
      const isStart = (ahead[count] - 1) >>> 31;
      if (isStart > rowsLeft) break;
      rowsLeft -= isStart;
    }
    if (entryCount + count > MAX_BATCH_VALUES)
      throw overLimit(`a few rows hold over ${MAX_BATCH_VALUES} elements`, "Write the data with shorter lists.");
    this.rowsLeft = rowsLeft;
    this.repetitions = this.workspace.withRoom(this.repetitions, entryCount, entryCount + count);
    this.repetitions.set(ahead.subarray(0, count), entryCount);
    this.ahead = ahead.subarray(count);
    return count;
  }

  /** Says how many of the next entries have a value. */
  private readDefinitions(count: number): number {
    const { entryCount: start, page, isFull } = this;
    const { defined } = this.levels;
    if (page.definitions === undefined || (isFull && page.definitions.skipRun(defined, count))) return count;
    const definitions = (this.definitions = this.workspace.withRoom(
      this.definitions,
      isFull ? 0 : start,
      start + count,
    ));
    page.definitions.read(definitions, start, start + count);
    const present = countDefined(definitions, start, start + count, defined);
    if (isFull && present < count) {
      definitions.fill(defined, 0, start);
      this.isFull = false;
    }
    return present;
  }

  private readValues(count: number): void {
    if (count === 0 || this.sink === undefined) return;
    if (this.codes !== undefined) return this.sink.addCodes(this.values, this.codes, count);
    if (this.plain !== undefined) return this.readPlain(this.plain, count, this.sink);
    if (this.valuesTaken + count > this.values.length) throw damaged("a page has too few values");
    this.sink.addValues(this.values, this.valuesTaken, count);
    this.valuesTaken += count;
  }

  private readPlain(plain: ByteCursor, count: number, sink: Sink): void {
    const { stored } = this.leaf.node;
    const { copy } = this;
    const size = count * stored.width;
    const source = plain.bytes.subarray(plain.at, plain.at + size);
    if (this.isVerbatim) sink.addByteArrays!(plain, count);
    else if (copy && size <= plain.left && sink.addCopied!(copy, source, count)) plain.at += size;
    else sink.addValues(this.convert!(takePlain(plain, count, stored, this.decoded), this.converted), 0, count);
  }

  private open(page: Page): void {
    const { type } = page.header;
    if (type === PageType.dictionary) return this.openDictionary(page);
    if (type !== PageType.data && type !== PageType.dataV2) return;
    this.page = dataPageOf(page, this.levels);
    const { count, encoding, values } = this.page;
    if (count < 0 || count > this.chunkLeft) throw damaged("a page has more values than its column");
    this.pageLeft = count;
    this.chunkLeft -= count;
    this.valuesTaken = 0;
    this.codes = this.plain = undefined;
    this.values = NO_ROWS;
    if (this.convert === undefined || values.length === 0) return;
    const { stored } = this.leaf.node;
    if (encoding === Encoding.dictionary || encoding === Encoding.plainDictionary) {
      this.values = this.dictionary ?? NO_ROWS;
      this.codes = new HybridDecoder(values.subarray(1), values[0], this.values.length);
    } else if (encoding === Encoding.rle && stored.physical === Physical.boolean) {
      this.values = makeVector(BOOLEANS.length, { values: this.wholePage.copyOf(BOOLEANS) });
      this.codes = new HybridDecoder(new ByteCursor(values).prefixed(), 1, BOOLEANS.length);
    } else if (encoding === Encoding.plain && stored.physical !== Physical.boolean) this.plain = new ByteCursor(values);
    else {
      const raw = decodeValues(values, encoding, count, stored, this.wholePage);
      if (this.copy) this.plain = new ByteCursor(raw.values as Uint8Array);
      else this.values = this.convert(raw, this.converted);
    }
  }

  private openDictionary({ header, body }: Page): void {
    if (this.convert === undefined) return;
    if (header.dictionary === undefined || this.dictionary !== undefined) throw damaged("a dictionary is out of place");
    const { valueCount, encoding } = header.dictionary;
    if (encoding !== Encoding.plain && encoding !== Encoding.plainDictionary)
      throw unsupported(`encoding ${encoding} of a dictionary`);
    if (valueCount < 0 || valueCount * this.leaf.node.stored.width > body.length)
      throw damaged("a dictionary has too few entries");
    this.dictionary = this.copiedEntries(body, valueCount) ?? this.convertedEntries(body, valueCount);
  }

  private copiedEntries(body: Uint8Array, count: number): Vector | undefined {
    if (this.copy === undefined) return undefined;
    const values = this.entries.bytes(count * widthOf(this.leaf.type!));
    const source = body.subarray(0, count * this.leaf.node.stored.width);
    return this.copy(source, count, values) ? makeVector(count, { values }) : undefined;
  }

  private convertedEntries(body: Uint8Array, count: number): Vector {
    const { stored } = this.leaf.node;
    const raw =
      stored.physical === Physical.boolean
        ? decodeValues(body, Encoding.plain, count, stored, this.decoded)
        : takePlain(new ByteCursor(body), count, stored, this.decoded);
    if (raw.length !== count) throw damaged("a dictionary has too few entries");
    const { values, offsets } = this.convert!(raw, this.converted);
    // The engine may keep a dictionary of strings for as long as it likes. Any other need only outlive its page.
    if (layoutOf(this.leaf.type!) === "bytes")
      return makeVector(count, { values: values.slice(), offsets: offsets.slice() });
    return makeVector(count, {
      values: this.entries.copyOf(new Uint8Array(values.buffer, values.byteOffset, values.byteLength)),
    });
  }
}
