import { layoutOf, makeVector, NO_OFFSETS, NO_ROWS, type Vector } from "../../../runtime/columns/vector.js";
import { damaged, overLimit, unsupported } from "../errors.js";
import { ByteCursor } from "../format/cursor.js";
import { Encoding, PageType, Physical } from "../format/metadata.js";
import { MAX_BATCH_VALUES } from "../limits.js";
import { type Converter, converterFor, type Reading } from "./convert.js";
import { type DataPage, dataPageOf } from "./data-page.js";
import { decodeValues } from "./encodings.js";
import { HybridDecoder } from "./hybrid.js";
import type { Page, PageReader } from "./pages.js";
import type { WantedLeaf } from "./projection.js";
import type { Levels } from "./schema.js";
import { Scratch, type Workspace } from "./scratch.js";
import { type Sink, sinkFor } from "./sinks.js";

const LOOKAHEAD = 1 << 14;
/** Booleans in runs are read as codes into this. */
const BOOLEANS = /* @__PURE__ */ makeVector(2, { values: /* @__PURE__ */ Uint8Array.of(0, 1) });

function countDefined(levels: Int32Array, start: number, end: number, highest: number): number {
  let count = 0;
  for (let at = start; at < end; at++) count += (highest - levels[at] - 1) >>> 31;
  return count;
}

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
  private readonly decoded: Scratch;
  private readonly converted: Scratch;
  private pages!: PageReader;
  private page!: DataPage;
  /** How many entries the chunk has after this page, and how many the page has yet to give. */
  private chunkLeft = 0;
  private pageLeft = 0;
  private dictionary: Vector | undefined;
  /** The page's values, or the entries that its codes pick. */
  private values = NO_ROWS;
  private valuesTaken = 0;
  private codes: HybridDecoder | undefined;
  /** Repetition levels that were read to find where a row ends. */
  private ahead = NO_OFFSETS;
  private rowsLeft = 0;

  constructor(
    readonly leaf: WantedLeaf,
    reading: Reading,
    private readonly workspace: Workspace,
  ) {
    const { node, type, path } = leaf;
    this.levels = node.levels;
    this.convert = type && converterFor(node.stored, type, path, reading);
    this.sink = type && sinkFor(type, leaf.isColumn, workspace);
    this.decoded = new Scratch(workspace);
    this.converted = new Scratch(workspace);
  }

  start(pages: PageReader, entryCount: number): void {
    this.pages = pages;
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
      const buffer = this.ahead === NO_OFFSETS ? this.workspace.take(4 * LOOKAHEAD) : this.ahead.buffer;
      this.ahead = new Int32Array(buffer, 0, Math.min(LOOKAHEAD, this.pageLeft));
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
    if (this.valuesTaken + count > this.values.length) throw damaged("a page has too few values");
    this.sink.addValues(this.values, this.valuesTaken, count);
    this.valuesTaken += count;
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
    this.codes = undefined;
    this.values = NO_ROWS;
    if (this.convert === undefined || values.length === 0) return;
    const { stored } = this.leaf.node;
    if (encoding === Encoding.dictionary || encoding === Encoding.plainDictionary) {
      this.values = this.dictionary ?? NO_ROWS;
      this.codes = new HybridDecoder(values.subarray(1), values[0], this.values.length);
    } else if (encoding === Encoding.rle && stored.physical === Physical.boolean) {
      this.values = BOOLEANS;
      this.codes = new HybridDecoder(new ByteCursor(values).prefixed(), 1, BOOLEANS.length);
    } else this.values = this.convert(decodeValues(values, encoding, count, stored, this.decoded), this.converted);
  }

  private openDictionary({ header, body }: Page): void {
    if (this.convert === undefined) return;
    if (header.dictionary === undefined || this.dictionary !== undefined) throw damaged("a dictionary is out of place");
    const { valueCount, encoding } = header.dictionary;
    if (encoding !== Encoding.plain && encoding !== Encoding.plainDictionary)
      throw unsupported(`encoding ${encoding} of a dictionary`);
    const { stored } = this.leaf.node;
    // The engine may keep a dictionary of strings for as long as it likes.
    const scratch = (): Scratch => new Scratch(layoutOf(this.leaf.type!) === "bytes" ? undefined : this.workspace);
    // It outlives its page, and byte arrays are the only values that decoding always moves.
    const kept = stored.physical === Physical.bytes ? body : scratch().copyOf(body);
    const raw = decodeValues(kept, Encoding.plain, Math.max(0, valueCount), stored, scratch());
    if (raw.length !== valueCount) throw damaged("a dictionary has too few entries");
    this.dictionary = this.convert(raw, scratch());
  }
}
