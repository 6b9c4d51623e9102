import { type ByteBuffer, copyBytes, encodeText } from "../../columns/bytes.js";
import { indexOfBytes } from "./search.js";
import { characterEnd, countCharacters, firstCodePoint, skipCharacters } from "./utf8.js";

export function appendRepeated(buffer: ByteBuffer, bytes: Uint8Array, start: number, end: number, times: number): void {
  if (times <= 0 || start === end) return;
  const total = (end - start) * times;
  const target = buffer.reserve(total);
  const from = buffer.length;
  if (total < 64) for (let at = from; at < from + total; at += end - start) copyBytes(bytes, start, end, target, at);
  else {
    copyBytes(bytes, start, end, target, from);
    for (let done = end - start; done < total; done *= 2) {
      target.copyWithin(from + done, from, from + Math.min(done, total - done));
    }
  }
  buffer.length += total;
}

/** Appends `count` characters of a pad that repeats, or that many bytes unless it is text. */
export function appendPadding(
  buffer: ByteBuffer,
  pad: Uint8Array,
  start: number,
  end: number,
  count: number,
  isText: boolean,
): void {
  if (count <= 0 || start === end) return;
  const width = isText ? countCharacters(pad, start, end) : end - start;
  appendRepeated(buffer, pad, start, end, Math.floor(count / width));
  buffer.append(pad, start, isText ? skipCharacters(pad, start, end, count % width) : start + (count % width));
}

export function appendReversed(buffer: ByteBuffer, bytes: Uint8Array, start: number, end: number): void {
  const target = buffer.reserve(end - start);
  buffer.length += end - start;
  for (let at = start, to = buffer.length; at < end;) {
    const next = characterEnd(bytes, at, end);
    to -= next - at;
    for (let offset = 0; at < next; offset++) target[to + offset] = bytes[at++];
  }
}

export function appendReplaced(
  buffer: ByteBuffer,
  bytes: Uint8Array,
  start: number,
  end: number,
  search: Uint8Array,
  searchStart: number,
  searchEnd: number,
  replacement: Uint8Array,
  replacementStart: number,
  replacementEnd: number,
): void {
  while (searchStart < searchEnd) {
    const found = indexOfBytes(bytes, start, end, search, searchStart, searchEnd);
    if (found < 0) break;
    buffer.append(bytes, start, found);
    buffer.append(replacement, replacementStart, replacementEnd);
    start = found + searchEnd - searchStart;
  }
  buffer.append(bytes, start, end);
}

const NOT_ONE_BYTE = 0xff;

/** Maps each character of one text to the character at the same place in another, or to nothing past its end. */
export class Translation {
  private readonly replacements = new Map<number, Uint8Array>();
  /** What an ASCII byte becomes, where that is another. */
  private readonly bytes = Uint8Array.from({ length: 256 }, (_, byte) => (byte < 0x80 ? byte : NOT_ONE_BYTE));

  constructor(from: string, to: string) {
    const targets = [...to];
    [...from].forEach((character, index) => {
      const codePoint = character.codePointAt(0)!;
      if (this.replacements.has(codePoint)) return;
      const replacement = encodeText(targets[index] ?? "");
      this.replacements.set(codePoint, replacement);
      if (codePoint < 0x80) this.bytes[codePoint] = replacement.length === 1 ? replacement[0] : NOT_ONE_BYTE;
    });
  }

  append(buffer: ByteBuffer, bytes: Uint8Array, start: number, end: number): void {
    for (let at = start; at < end;) {
      const byte = this.bytes[bytes[at]];
      if (byte !== NOT_ONE_BYTE) {
        buffer.push(byte);
        at++;
        continue;
      }
      const next = characterEnd(bytes, at, end);
      const replacement = this.replacements.get(firstCodePoint(bytes, at, next));
      if (replacement) buffer.append(replacement, 0, replacement.length);
      else buffer.append(bytes, at, next);
      at = next;
    }
  }
}
