import { type ByteBuffer, decodeText } from "../../columns/bytes.js";

const [UPPER_A, LOWER_A, CASE_BIT, SPACE] = [0x41, 0x61, 0x20, 0x20];

/** Changes the case of a letter of the alphabet that starts at `first`, with no branch. */
function flip(byte: number, first: number): number {
  return byte ^ ((((first - 1 - byte) & (byte - first - 26)) >> 31) & CASE_BIT);
}

/** Returns false, having appended nothing, unless the text is ASCII. */
function appendFlipped(buffer: ByteBuffer, bytes: Uint8Array, start: number, end: number, first: number): boolean {
  const target = buffer.reserve(end - start);
  let to = buffer.length;
  let seen = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    seen |= byte;
    target[to++] = flip(byte, first);
  }
  if (seen > 0x7f) return false;
  buffer.length = to;
  return true;
}

export function appendLower(buffer: ByteBuffer, bytes: Uint8Array, start: number, end: number): void {
  if (!appendFlipped(buffer, bytes, start, end, UPPER_A))
    buffer.appendText(decodeText(bytes, start, end).toLowerCase());
}

export function appendUpper(buffer: ByteBuffer, bytes: Uint8Array, start: number, end: number): void {
  if (!appendFlipped(buffer, bytes, start, end, LOWER_A))
    buffer.appendText(decodeText(bytes, start, end).toUpperCase());
}

export function appendInitcap(buffer: ByteBuffer, bytes: Uint8Array, start: number, end: number): void {
  const from = buffer.length;
  if (!appendFlipped(buffer, bytes, start, end, UPPER_A)) {
    return buffer.appendText(decodeText(bytes, start, end).replace(/[^ ]+/g, capitalize));
  }
  const target = buffer.bytes;
  for (let at = from; at < buffer.length; at++) {
    if (at === from || target[at - 1] === SPACE) target[at] = flip(target[at], LOWER_A);
  }
}

function capitalize(word: string): string {
  const [initial] = word;
  // The whole word is lowered, because the form of a sigma depends on its neighbours.
  return titleCase(initial) + word.toLowerCase().slice(initial.toLowerCase().length);
}

const IOTA_SUBSCRIPT = "\u0345";

/** JavaScript has no title case. It is upper case but for digraphs, Georgian, iota subscripts and ligatures. */
function titleCase(character: string): string {
  if (/[\u10d0-\u10ff]/.test(character)) return character;
  const digraph = [..."ǅǈǋǲ"].find((title) => title.toLowerCase() === character.toLowerCase());
  if (digraph) return digraph;
  const parts = character.normalize("NFD");
  if (parts.length > 1 && parts.endsWith(IOTA_SUBSCRIPT)) {
    const title = parts.slice(0, -1).toUpperCase().normalize("NFC") + IOTA_SUBSCRIPT;
    return title.normalize("NFC").length === 1 ? title.normalize("NFC") : title;
  }
  return character.toUpperCase().replace(/(?<=\p{Lu}).+/u, (rest) => rest.toLowerCase());
}
