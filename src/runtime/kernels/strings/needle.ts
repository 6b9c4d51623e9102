import { indexOfBytes, startsWithBytes } from "./search.js";

/** A shorter needle cannot skip far enough to repay its table. */
const LEAST_BYTES = 4;
const MOST_SKIP = 255;

/** Where a pair of neighbouring bytes stands in a table of skips. */
function pairAt(bytes: Uint8Array, at: number): number {
  return ((bytes[at - 1] << 4) ^ bytes[at]) & 0xfff;
}

/**
 * Bytes to search many texts for. As in Horspool's method it skips ahead by what ends the window, but by two bytes and
 * not one, since most pairs are not in the needle and so the skip is easy to predict.
 */
export class Needle {
  /** How far short of the longest skip each pair's is. */
  private readonly shortfalls = new Uint8Array(0x1000);
  private readonly longest: number;

  constructor(private readonly bytes: Uint8Array) {
    const last = bytes.length - 1;
    this.longest = Math.min(last, MOST_SKIP);
    for (let at = last - this.longest + 1; at <= last; at++)
      this.shortfalls[pairAt(bytes, at)] = this.longest - (last - at);
  }

  /** The index in `text` of its first occurrence, or -1. */
  indexIn(text: Uint8Array, start: number, end: number): number {
    const { bytes, shortfalls } = this;
    const length = bytes.length | 0;
    if (length < LEAST_BYTES) return indexOfBytes(text, start, end, bytes, 0, length);
    const longest = this.longest | 0;
    for (let at = (start + length - 1) | 0; at < end; at = (at + longest) | 0) {
      const shortfall = shortfalls[pairAt(text, at)];
      if (shortfall === 0) continue;
      if (shortfall === longest && startsWithBytes(text, at - length + 1, end, bytes, 0, length))
        return at - length + 1;
      at -= shortfall === longest ? longest - 1 : shortfall;
    }
    return -1;
  }
}
