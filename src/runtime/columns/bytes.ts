import { FlintsetError } from "../errors.js";

/** Offsets are 32-bit, as in Arrow. */
const MAX_BYTES = 2 ** 31 - 1;
/** Below these lengths a loop beats making a view and calling into native code. */
const [SHORT_TEXT, SHORT_COPY] = [48, 160];

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function encodeText(text: string): Uint8Array {
  return encoder.encode(text);
}

export function decodeText(bytes: Uint8Array, start: number, end: number): string {
  if (end - start > 12) return decoder.decode(bytes.subarray(start, end));
  let text = "";
  for (let at = start; at < end; at++) {
    if (bytes[at] > 0x7f) return decoder.decode(bytes.subarray(start, end));
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}

/** Writes `text` as UTF-8 and returns where it ends. `target` needs room for three bytes a UTF-16 unit. */
export function writeText(text: string, target: Uint8Array, at: number): number {
  if (text.length > SHORT_TEXT) return at + encoder.encodeInto(text, target.subarray(at)).written;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 0x7f) return at + encoder.encodeInto(text, target.subarray(at)).written;
    target[at + index] = unit;
  }
  return at + text.length;
}

export function copyBytes(source: Uint8Array, start: number, end: number, target: Uint8Array, at: number): void {
  if (end - start > SHORT_COPY) return target.set(source.subarray(start, end), at);
  let from = start;
  for (; from + 4 <= end; from += 4, at += 4) {
    target[at] = source[from];
    target[at + 1] = source[from + 1];
    target[at + 2] = source[from + 2];
    target[at + 3] = source[from + 3];
  }
  while (from < end) target[at++] = source[from++];
}

export function checkByteCount(count: number): void {
  if (count <= MAX_BYTES) return;
  throw new FlintsetError("COLUMN_TOO_LARGE", "a value, or a column held in one piece, is larger than 2 GiB", {
    advice: "Filter the rows or drop the column before sorting or joining.",
  });
}

/** A larger array that starts with the first `used` bytes of the old one. */
export function growBytes(bytes: Uint8Array, used: number, needed: number): Uint8Array {
  checkByteCount(needed);
  const grown = new Uint8Array(Math.min(MAX_BYTES, Math.max(needed, 2 * bytes.length)));
  grown.set(bytes.subarray(0, used));
  return grown;
}

export function equalBytes(
  a: Uint8Array,
  aStart: number,
  aEnd: number,
  b: Uint8Array,
  bStart: number,
  bEnd: number,
): boolean {
  if (aEnd - aStart !== bEnd - bStart) return false;
  while (aStart < aEnd) if (a[aStart++] !== b[bStart++]) return false;
  return true;
}

/** Negative, zero or positive, in byte order, which is how Spark orders strings. */
export function compareBytes(
  a: Uint8Array,
  aStart: number,
  aEnd: number,
  b: Uint8Array,
  bStart: number,
  bEnd: number,
): number {
  const shared = Math.min(aEnd - aStart, bEnd - bStart);
  for (let index = 0; index < shared; index++) {
    const difference = a[aStart + index] - b[bStart + index];
    if (difference !== 0) return difference;
  }
  return aEnd - aStart - (bEnd - bStart);
}

/** A reusable place to build one string or binary value. */
export class ByteBuffer {
  bytes: Uint8Array = new Uint8Array(32);
  length = 0;

  clear(): this {
    this.length = 0;
    return this;
  }

  /** Makes room for `count` more bytes and returns the array to write them to. */
  reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) this.bytes = growBytes(this.bytes, this.length, this.length + count);
    return this.bytes;
  }

  push(byte: number): void {
    this.reserve(1)[this.length++] = byte;
  }

  append(bytes: Uint8Array, start: number, end: number): void {
    copyBytes(bytes, start, end, this.reserve(end - start), this.length);
    this.length += end - start;
  }

  appendText(text: string): void {
    this.length = writeText(text, this.reserve(3 * text.length), this.length);
  }

  toString(): string {
    return decodeText(this.bytes, 0, this.length);
  }
}
