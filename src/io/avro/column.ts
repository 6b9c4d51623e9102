import { ByteBuffer } from "../../runtime/columns/bytes.js";
import { packedBits } from "../arrow/buffers.js";
import { type ArrowData, type ArrowType, TypeId } from "../arrow/model.js";

const WITH_OFFSETS: readonly number[] = [TypeId.utf8, TypeId.binary, TypeId.list, TypeId.map];

/** Gathers one column's values in Arrow's layout. */
export class Column {
  length = 0;
  /** Fixed-width values, or where each string or list ends, after a zero. */
  words = new Int32Array(16);
  readonly bytes = new ByteBuffer();
  readonly children: readonly Column[];
  dictionary: ArrowData["dictionary"];
  /** How many words a row has. */
  readonly width: number;
  private readonly hasOffsets: boolean;
  private nulls: number[] = [];

  constructor(readonly type: ArrowType) {
    this.children = type.children.map((child) => new Column(child.type));
    this.hasOffsets = WITH_OFFSETS.includes(type.typeId);
    this.width = widthOf(type);
  }

  /** Adds a row, and says where its words go. This may replace `words`. */
  add(): number {
    const at = this.width * this.length++;
    if (at + this.width >= this.words.length) {
      const grown = new Int32Array(2 * this.words.length);
      grown.set(this.words);
      this.words = grown;
    }
    return at;
  }

  addWord(word: number): void {
    const at = this.add();
    this.words[at] = word;
  }

  addPair(low: number, high: number): void {
    const at = this.add();
    this.words[at] = low;
    this.words[at + 1] = high;
  }

  /** Adds a string or a list that stops at this offset. */
  addEnd(offset: number): void {
    const at = this.add();
    this.words[at + 1] = offset;
  }

  addNull(): void {
    this.nulls.push(this.length);
    if (this.hasOffsets) return this.addEnd(this.words[this.length]);
    const at = this.add();
    for (let word = 0; word < this.width; word++) this.words[at + word] = 0;
    for (const child of this.children) child.addNull();
  }

  /** Hands over the rows so far, which stay valid until more are added. */
  take(): ArrowData {
    const { type, length, nulls, words, dictionary } = this;
    const nullBitmap = new Uint8Array((length + 7) >> 3).fill(0xff);
    for (const row of nulls) nullBitmap[row >> 3] &= ~(1 << (row & 7));
    const values = this.hasOffsets ? this.bytes.bytes : type.typeId === TypeId.bool ? packedBits(words, length) : words;
    [this.length, this.nulls, this.bytes.length] = [0, [], 0];
    const children = this.children.map((child) => child.take());
    return {
      type,
      length,
      offset: 0,
      nullCount: nulls.length,
      nullBitmap,
      values,
      valueOffsets: words,
      children,
      dictionary,
    };
  }
}

function widthOf({ typeId, bitWidth, precision }: ArrowType): number {
  if (typeId === TypeId.float) return precision;
  if (typeId === TypeId.timestamp || typeId === TypeId.duration) return 2;
  return bitWidth === undefined ? 1 : bitWidth / 32;
}
