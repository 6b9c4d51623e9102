// Finds where JSON values end, checking them against RFC 8259. A failure at `position` is returned as `~position`, which
// is negative; the position is `end` when the text stops too soon.

/** How many arrays and objects may enclose a value. It is the limit of Jackson, and so of Spark. */
export const MAX_JSON_DEPTH = 1000;

export const QUOTE = 0x22;
export const COMMA = 0x2c;
export const COLON = 0x3a;
export const BACKSLASH = 0x5c;
export const OPEN_ARRAY = 0x5b;
export const CLOSE_ARRAY = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;
/** The first byte of `null`, and of no other value. */
export const NULL_START = 0x6e;

const ESCAPES = '"\\/bfnrt';
const ESCAPED = '"\\/\b\f\n\r\t';

export function skipSpace(bytes: Uint8Array, at: number, end: number): number {
  for (; at < end; at++) {
    const byte = bytes[at];
    if (byte > 0x20 || (byte !== 0x20 && byte !== 0x0a && byte !== 0x0d && byte !== 0x09)) break;
  }
  return at;
}

/** Skips the string whose opening quote is at `at`. */
export function skipString(bytes: Uint8Array, at: number, end: number): number {
  for (at++; at < end; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) return at + 1;
    if (byte < 0x20) return ~at;
    if (byte !== BACKSLASH) continue;
    if (++at === end) break;
    if (bytes[at] === 0x75) {
      for (const last = at + 4; at < last;) if (++at === end || hexDigit(bytes[at]) < 0) return ~at;
    } else if (escapedByte(bytes[at]) < 0) return ~at;
  }
  return ~end;
}

/** Skips the value that starts at `at`. `NaN` and `Infinity`, which Python writes and Spark reads, count as numbers. */
export function skipValue(bytes: Uint8Array, at: number, end: number, depth = 0): number {
  if (at >= end) return ~end;
  switch (bytes[at]) {
    case QUOTE:
      return skipString(bytes, at, end);
    case OPEN_OBJECT:
    case OPEN_ARRAY:
      return depth === MAX_JSON_DEPTH ? ~at : skipContainer(bytes, at, end, depth + 1);
    case 0x74:
      return skipWord(bytes, at, end, "true");
    case 0x66:
      return skipWord(bytes, at, end, "false");
    case NULL_START:
      return skipWord(bytes, at, end, "null");
    case 0x4e:
      return skipWord(bytes, at, end, "NaN");
    default:
      return skipNumber(bytes, at, end);
  }
}

/** From the end of a key to the start of its value. */
export function skipColon(bytes: Uint8Array, at: number, end: number): number {
  at = skipSpace(bytes, at, end);
  return at < end && bytes[at] === COLON ? skipSpace(bytes, at + 1, end) : ~at;
}

/** In checked text, from the end of a member or element to the start of the next, or to the closing bracket. */
export function skipComma(bytes: Uint8Array, at: number, end: number): number {
  at = skipSpace(bytes, at, end);
  return bytes[at] === COMMA ? skipSpace(bytes, at + 1, end) : at;
}

/** What a letter stands for after a backslash, or -1. */
export function escapedByte(letter: number): number {
  const index = ESCAPES.indexOf(String.fromCharCode(letter));
  return index < 0 ? -1 : ESCAPED.charCodeAt(index);
}

export function hexDigit(byte: number): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30;
  const letter = byte | 0x20;
  return letter >= 0x61 && letter <= 0x66 ? letter - 0x57 : -1;
}

function skipContainer(bytes: Uint8Array, at: number, end: number, depth: number): number {
  const close = bytes[at] === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_ARRAY;
  at = skipSpace(bytes, at + 1, end);
  if (at < end && bytes[at] === close) return at + 1;
  for (;;) {
    if (close === CLOSE_OBJECT) {
      if (at === end || bytes[at] !== QUOTE) return ~at;
      if ((at = skipString(bytes, at, end)) < 0 || (at = skipColon(bytes, at, end)) < 0) return at;
    }
    if ((at = skipValue(bytes, at, end, depth)) < 0) return at;
    if ((at = skipSpace(bytes, at, end)) === end) return ~end;
    if (bytes[at] === close) return at + 1;
    if (bytes[at] !== COMMA) return ~at;
    at = skipSpace(bytes, at + 1, end);
  }
}

function skipWord(bytes: Uint8Array, at: number, end: number, word: string): number {
  for (let index = 0; index < word.length; index++, at++) {
    if (at === end || bytes[at] !== word.charCodeAt(index)) return ~at;
  }
  return at;
}

function skipNumber(bytes: Uint8Array, at: number, end: number): number {
  if (bytes[at] === 0x2d && ++at === end) return ~end;
  if (bytes[at] === 0x49) return skipWord(bytes, at, end, "Infinity");
  at = bytes[at] === 0x30 ? at + 1 : skipDigits(bytes, at, end);
  if (at >= 0 && at < end && bytes[at] === 0x2e) at = skipDigits(bytes, at + 1, end);
  if (at < 0 || at === end || (bytes[at] | 0x20) !== 0x65) return at;
  if (++at < end && (bytes[at] === 0x2b || bytes[at] === 0x2d)) at++;
  return skipDigits(bytes, at, end);
}

function skipDigits(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && bytes[at] >= 0x30 && bytes[at] <= 0x39) at++;
  return at === start ? ~at : at;
}
