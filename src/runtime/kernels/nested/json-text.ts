import { ByteBuffer, decodeText, equalBytes } from "../../columns/bytes.js";
import {
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  skipSpace,
  skipString,
  skipValue,
} from "../../json/scanner.js";
import { JsonString } from "../../json/strings.js";
import { unicodeEscape, writeJsonNumber, writeJsonString } from "../../json/writer.js";
import { formatDouble, parseDouble } from "../../values/numbers.js";

const APOSTROPHE = 0x27;
const MINUS = 0x2d;
const ZERO = 0x30;

/** The first value in a string of JSON, checked. As in Spark, what follows it is ignored. */
export class JsonDocument {
  bytes: Uint8Array;
  start = 0;
  end = 0;
  private readonly rewritten = new ByteBuffer();

  constructor(private readonly allowsRawControls: boolean) {
    this.bytes = this.rewritten.bytes;
  }

  /** Returns whether the text starts with a value. */
  open(bytes: Uint8Array, start: number, end: number): boolean {
    if (this.check(bytes, start, end)) return true;
    this.rewriteStrings(bytes, start, end);
    return this.check(this.rewritten.bytes, 0, this.rewritten.length);
  }

  private check(bytes: Uint8Array, start: number, end: number): boolean {
    this.bytes = bytes;
    this.start = skipSpace(bytes, start, end);
    this.end = skipValue(bytes, this.start, end);
    if (this.end < 0) return false;
    const first = bytes[this.start];
    return (
      first === OPEN_OBJECT || first === OPEN_ARRAY || first === QUOTE || this.end === end || bytes[this.end] <= 0x20
    );
  }

  /** Spark also takes strings in single quotes and, in some functions, control characters that are not escaped. */
  private rewriteStrings(bytes: Uint8Array, start: number, end: number): void {
    const out = this.rewritten.clear();
    let delimiter = -1;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (delimiter < 0 ? byte === QUOTE || byte === APOSTROPHE : byte === delimiter) {
        delimiter = delimiter < 0 ? byte : -1;
        out.push(QUOTE);
      } else if (delimiter < 0) out.push(byte);
      else if (byte === BACKSLASH && at + 1 < end) {
        if (bytes[++at] !== APOSTROPHE) out.push(BACKSLASH);
        out.push(bytes[at]);
      } else if (byte === QUOTE || (byte < 0x20 && this.allowsRawControls)) out.appendText(unicodeEscape(byte));
      else out.push(byte);
    }
  }
}

const text = /* @__PURE__ */ new JsonString();

/** Appends a checked value: a string as its text, and any other as compact JSON. */
export function writeUnquoted(out: ByteBuffer, bytes: Uint8Array, start: number, end: number): void {
  if (bytes[start] !== QUOTE) return writeCompact(out, bytes, start, end);
  text.read(bytes, start, end);
  out.append(text.bytes, text.start, text.end);
}

/** Appends a checked value as Spark copies it: with no spaces, and its strings and numbers spelt afresh. */
export function writeCompact(out: ByteBuffer, bytes: Uint8Array, start: number, end: number): void {
  for (let at = start; at < end; at = skipSpace(bytes, at, end)) {
    const byte = bytes[at];
    if (isMark(byte)) {
      out.push(bytes[at++]);
      continue;
    }
    const stop = byte === QUOTE ? skipString(bytes, at, end) : skipValue(bytes, at, end);
    if (byte === QUOTE) writeString(out, text.read(bytes, at, stop));
    else if (byte > 0x60) out.append(bytes, at, stop);
    else writeNumber(out, bytes, at, stop);
    at = stop;
  }
}

function isMark(byte: number): boolean {
  return (
    byte === COMMA ||
    byte === COLON ||
    byte === OPEN_OBJECT ||
    byte === CLOSE_OBJECT ||
    byte === OPEN_ARRAY ||
    byte === CLOSE_ARRAY
  );
}

/** In a copy, Spark escapes the characters that take four bytes. */
function writeString(out: ByteBuffer, { bytes, start, end }: JsonString): void {
  const from = out.length;
  writeJsonString(out, bytes, start, end);
  for (let at = start; at < end; at++) {
    if (bytes[at] < 0xf0) continue;
    const written = decodeText(out.bytes, from, out.length);
    out.length = from;
    return out.appendText(written.replace(/[\ud800-\udfff]/g, (unit) => unicodeEscape(unit.charCodeAt(0))));
  }
}

function writeNumber(out: ByteBuffer, bytes: Uint8Array, start: number, end: number): void {
  const digits = bytes[start] === MINUS ? start + 1 : start;
  for (let at = digits; at < end; at++) {
    if ((bytes[at] - ZERO) >>> 0 > 9)
      return writeJsonNumber(out, parseDouble(bytes, start, end) as number, formatDouble);
  }
  out.append(bytes, bytes[digits] === ZERO ? digits : start, end);
}

/** Whether a checked key, with its quotes, spells a name. */
export function keyEquals(
  bytes: Uint8Array,
  start: number,
  end: number,
  name: Uint8Array,
  from: number,
  to: number,
): boolean {
  // Escapes only lengthen a key.
  if (end - start - 2 < to - from) return false;
  text.read(bytes, start, end);
  return equalBytes(text.bytes, text.start, text.end, name, from, to);
}
