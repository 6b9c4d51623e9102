import { decodeText } from "../columns/bytes.js";

const SHOWN_BYTES = 200;

/** A string as an error message quotes it, cut short when it is long. */
export function showText(bytes: Uint8Array, start: number, end: number): string {
  const text = JSON.stringify(decodeText(bytes, start, Math.min(end, start + SHOWN_BYTES)));
  return end - start > SHOWN_BYTES ? `${text}…` : text;
}
