import type { ColumnBuilder } from "../../runtime/columns/column-builder.js";
import { isNullAt, makeVector, type Vector } from "../../runtime/columns/vector.js";
import type { StringType } from "../../runtime/data-type.js";
import { Interner } from "../../runtime/operators/interner.js";
import type { CellReader } from "./cells.js";
import { MAX_TOKENS, TokenTable } from "./tokens.js";

/** Which raw cells are simply their own text: those in ASCII with no `escape` byte, inside quotes or else `bare`. */
export interface Quoting {
  readonly quote: number;
  readonly escape: number;
  readonly bare: boolean;
}

/** Reads a column of strings: as a dictionary while few are distinct, which spares every later step from hashing them. */
export class StringColumn {
  /** The row that the reader was last given. */
  row = 0;
  private readonly builder: ColumnBuilder;
  private readonly readCell: CellReader;
  private readonly quoting: Quoting | undefined;
  private readonly tokens = new TokenTable();
  private readonly entries = new Interner();
  private dictionary: Vector | undefined;
  private codes = new Int32Array(0);
  private validity: Uint8Array | null = null;
  private varied = false;

  constructor(builder: ColumnBuilder, readCell: CellReader, quoting: Quoting | undefined) {
    this.builder = builder;
    this.readCell = readCell;
    this.quoting = (builder.type as StringType).values === undefined ? quoting : undefined;
  }

  /** `spans` holds the start and end of each row's raw text. */
  read(bytes: Uint8Array, view: DataView, spans: Int32Array): Vector {
    const length = spans.length >> 1;
    if (this.varied) return this.copy(bytes, view, spans, 0);
    if (this.codes.length < length) this.codes = new Int32Array(length);
    this.validity = null;
    for (let row = 0; (row = this.tokens.findAll(view, spans, this.codes, row)) < length; row++) {
      if (this.tokens.size === MAX_TOKENS || this.entries.bytes.length > bytes.length) {
        this.varied = true;
        const encoded = this.encoded(row);
        this.builder.clear();
        for (let done = 0; done < row; done++) this.builder.appendFrom(encoded, done);
        return this.copy(bytes, view, spans, row);
      }
      this.learn(bytes, view, spans, row);
    }
    return this.encoded(length);
  }

  private learn(bytes: Uint8Array, view: DataView, spans: Int32Array, row: number): void {
    const { builder } = this;
    this.row = row;
    this.readCell(builder.clear(), bytes, spans[2 * row], spans[2 * row + 1]);
    // A null row needs some entry too.
    const known = this.entries.size;
    if (isNullAt(builder, 0)) {
      this.validity ??= new Uint8Array((spans.length + 15) >> 4).fill(0xff);
      this.validity[row >> 3] &= ~(1 << (row & 7));
      this.codes[row] = known > 0 ? 0 : this.entries.intern(bytes, 0, 0);
    } else {
      this.codes[row] = this.entries.intern(builder.values as Uint8Array, 0, builder.offsets[1]);
      this.tokens.add(view, spans[2 * row], spans[2 * row + 1], this.codes[row]);
    }
    if (this.entries.size > known) this.dictionary = undefined;
  }

  private encoded(length: number): Vector {
    const { bytes, offsets, size } = this.entries;
    this.dictionary ??= makeVector(size, {
      values: bytes.subarray(0, offsets[size]),
      offsets: offsets.subarray(0, size + 1),
    });
    return makeVector(length, { ...this.dictionary, validity: this.validity, codes: this.codes.subarray(0, length) });
  }

  private copy(bytes: Uint8Array, view: DataView, spans: Int32Array, row: number): Vector {
    const { builder, quoting } = this;
    const length = spans.length >> 1;
    builder.grow(length);
    let room = 4;
    for (let index = 2 * row; index < spans.length; index += 2) room += spans[index + 1] - spans[index];
    let target = new DataView(builder.reserveBytes(builder.offsets[row], room).buffer);
    for (; row < length; row++) {
      if (quoting !== undefined) builder.length = row = copyPlain(view, spans, row, quoting, target, builder.offsets);
      if (row === length) break;
      this.row = row;
      const before = builder.values;
      this.readCell(builder, bytes, spans[2 * row], spans[2 * row + 1]);
      if (builder.values !== before) target = new DataView(builder.reserveBytes(builder.offsets[row + 1], room).buffer);
    }
    return builder.view();
  }
}

/** Copies cells a word at a time, and returns the first row that is not plain. */
function copyPlain(
  source: DataView,
  spans: Int32Array,
  row: number,
  quoting: Quoting,
  target: DataView,
  offsets: Int32Array,
): number {
  const { quote, bare } = quoting;
  const escapes = Math.imul(quoting.escape, 0x01010101);
  let used = offsets[row];
  for (const length = spans.length >> 1; row < length; row++) {
    let at = spans[2 * row];
    let end = spans[2 * row + 1];
    if (at === end) break;
    if (source.getUint8(at) === quote) {
      at++;
      end--;
    } else if (!bare) break;
    let special = 0;
    for (; end - at > 4; at += 4, used += 4) {
      const word = source.getInt32(at, true);
      target.setInt32(used, word, true);
      special |= word | ((word ^ escapes) - 0x01010101);
    }
    if (at < end) {
      const word = source.getInt32(at, true) & (-1 >>> (32 - 8 * (end - at)));
      target.setInt32(used, word, true);
      special |= word | ((word ^ escapes) - 0x01010101);
      used += end - at;
    }
    if ((special & 0x80808080) !== 0) break;
    offsets[row + 1] = used;
  }
  return row;
}
