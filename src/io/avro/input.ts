import { damaged, tooLarge } from "./errors.js";

/** Nulls and empty records take no bytes, so a block may have this many more items than its size accounts for. */
const FREE_ITEMS = 1 << 20;
/** The most values, at all depths, in one batch. Batches are cut well short of it, so only a huge record gets there. */
const MAX_VALUES = 1 << 27;

/** Reads Avro's binary encoding from some bytes. */
export class Input {
  at = 0;
  /** The upper half of the last `long`. */
  high = 0;
  /** How many values the batch under way has, counting those inside nulls. */
  values = 0;
  readonly view: DataView;
  private itemsLeft: number;

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.itemsLeft = 2 * bytes.length + FREE_ITEMS;
  }

  /** Reads a zigzag number of up to 64 bits, and gives its lower half. */
  long(): number {
    const { bytes } = this;
    let low = 0;
    let high = 0;
    for (let shift = 0, byte = 0x80; byte >= 0x80; shift += 7) {
      if (this.at >= bytes.length) throw damaged("the data is cut short");
      byte = bytes[this.at++];
      if (shift === 63 && byte > 1) throw damaged("a number has more than 64 bits");
      if (shift < 32) low |= (byte & 0x7f) << shift;
      if (shift >= 28) high |= shift === 28 ? (byte & 0x7f) >> 4 : (byte & 0x7f) << (shift - 32);
    }
    const sign = -(low & 1);
    this.high = (high >>> 1) ^ sign;
    return ((low >>> 1) | (high << 31)) ^ sign;
  }

  int(): number {
    const byte = this.bytes[this.at];
    if (byte < 0x80) {
      this.at++;
      return (byte >> 1) ^ -(byte & 1);
    }
    const low = this.long();
    if (this.high !== low >> 31) throw damaged("an int, a length or a count has more than 32 bits");
    return low;
  }

  /** Reads which of `count` branches or symbols a value is. */
  choice(count: number): number {
    const index = this.int();
    if (index >>> 0 >= count) throw damaged("a union or an enum has no such member");
    return index;
  }

  /** Passes over some bytes, and says where they start. */
  take(count: number): number {
    const start = this.at;
    if (count < 0 || count > this.bytes.length - start) throw damaged("the data is cut short");
    this.at += count;
    return start;
  }

  /** How many items the next run of an array or a map has. Zero ends it. */
  run(valuesEach: number): number {
    let count = this.int();
    if (count < 0) {
      count = -count;
      this.int();
    }
    this.spend(count, valuesEach);
    return count;
  }

  spend(items: number, valuesEach: number): void {
    if ((this.itemsLeft -= items) < 0) throw damaged("a block claims more items than it could hold");
    if ((this.values += items * valuesEach) > MAX_VALUES) throw tooLarge(`a record has more than ${MAX_VALUES} values`);
  }
}
