import { damaged } from "../errors.js";

export function dataViewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Reads bytes in order, and never past their end. */
export class ByteCursor {
  at = 0;

  constructor(readonly bytes: Uint8Array) {}

  get left(): number {
    return this.bytes.length - this.at;
  }

  byte(): number {
    if (this.at >= this.bytes.length) throw damaged("the Parquet data ends too soon");
    return this.bytes[this.at++];
  }

  take(count: number): Uint8Array {
    if (!(count >= 0 && count <= this.left)) throw damaged("the Parquet data ends too soon");
    return this.bytes.subarray(this.at, (this.at += count));
  }

  rest(): Uint8Array {
    return this.take(this.left);
  }

  /** Bytes that follow their own count, which takes four. */
  prefixed(): Uint8Array {
    return this.take(dataViewOf(this.take(4)).getInt32(0, true));
  }

  /** Seven bits a byte, lowest first. It is rounded past 2^53. */
  varint(): number {
    let value = 0;
    for (let shift = 0; shift < 70; shift += 7) {
      const byte = this.byte();
      value += shift < 22 ? (byte & 0x7f) << shift : (byte & 0x7f) * 2 ** shift;
      if (byte < 0x80) return value;
    }
    throw damaged("a number in the Parquet data is too long");
  }

  /** A varint whose lowest bit is the sign. */
  zigzag(): number {
    const value = this.varint();
    if (value <= 0x7fffffff) return (value >> 1) ^ -(value & 1);
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }

  /** A zigzag number of 64 bits, exactly, as its low and high halves. */
  zigzagHalves(halves: Int32Array): void {
    let [low, high] = [0, 0];
    for (let shift = 0, byte = 0x80; byte >= 0x80; shift += 7) {
      if (shift > 63) throw damaged("a number in the Parquet data is too long");
      byte = this.byte();
      if (shift < 32) low |= (byte & 0x7f) << shift;
      if (shift === 28) high = (byte & 0x7f) >> 4;
      if (shift > 32) high |= (byte & 0x7f) << (shift - 32);
    }
    const sign = -(low & 1);
    halves[0] = ((low >>> 1) | (high << 31)) ^ sign;
    halves[1] = (high >>> 1) ^ sign;
  }
}
