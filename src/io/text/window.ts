import type { TextStream } from "./stream.js";

/** Room past the text for a sentinel, and for loops that load whole words. */
const SLACK = 16;

/** A stretch of a stream that slides forward. Indexes are into `bytes`; positions are into the whole text. */
export class TextWindow {
  bytes: Uint8Array;
  view: DataView;
  /** The position of `bytes[0]`. */
  offset: number;
  /** The first byte that is still needed. */
  at = 0;
  /** Where the text stops. The byte there is zero. */
  end = 0;
  /** Whether the stream has no more. */
  last = false;
  private readonly stream: TextStream;

  constructor(stream: TextStream, offset: number, capacity: number) {
    this.stream = stream;
    this.offset = offset;
    this.bytes = new Uint8Array(capacity + SLACK);
    this.view = new DataView(this.bytes.buffer);
  }

  get position(): number {
    return this.offset + this.at;
  }

  get capacity(): number {
    return this.bytes.length - SLACK;
  }

  get exhausted(): boolean {
    return this.last && this.at >= this.end;
  }

  /**
   * Drops what is before `at` and reads on, by no more than `most` bytes. A window that is still full doubles, unless it
   * has reached `maxCapacity`: then the result is false.
   */
  async advance(maxCapacity: number, most = Infinity): Promise<boolean> {
    const kept = this.end - this.at;
    if (kept < this.capacity) this.bytes.copyWithin(0, this.at, this.end);
    else if (kept >= maxCapacity) return false;
    else {
      const grown = new Uint8Array(Math.min(2 * kept, maxCapacity) + SLACK);
      grown.set(this.bytes);
      this.bytes = grown;
      this.view = new DataView(grown.buffer);
    }
    const room = this.bytes.subarray(kept, Math.min(this.capacity, kept + most));
    const count = await this.stream.read(room);
    this.offset += this.at;
    this.at = 0;
    this.end = kept + count;
    this.last = count < room.length;
    this.bytes[this.end] = 0;
    return true;
  }

  /** Moves `at` forward to a position, or to the end of the text if that comes first. */
  async skipTo(position: number): Promise<void> {
    for (;;) {
      this.at = Math.min(this.end, position - this.offset);
      if (this.at < this.end || this.last) return;
      await this.advance(0);
    }
  }

  skipByteOrderMark(): void {
    const { bytes } = this;
    while (bytes[this.at] === 0xef && bytes[this.at + 1] === 0xbb && bytes[this.at + 2] === 0xbf) this.at += 3;
  }

  close(): Promise<void> {
    return this.stream.close();
  }
}
