import { decodeText, encodeText, equalBytes } from "../../runtime/columns/bytes.js";

export type BytesTest = (bytes: Uint8Array, start: number, end: number) => boolean;

const NULL_WORD = /^(null|\(null\)|na|n\/a|#n\/a|<na>|nan|nat|none|nil|\\n|-|)$/i;

/** Whether text is a common way to write "no value". That is too rash for strings: NA is also Namibia. */
export const isNullWord: BytesTest = (bytes, start, end) =>
  end - start < 64 && NULL_WORD.test(decodeText(bytes, start, end).trim());

export function isAnyOf(texts: readonly string[]): BytesTest {
  const encoded = texts.map(encodeText);
  return (bytes, start, end) => {
    for (const text of encoded) if (equalBytes(text, 0, text.length, bytes, start, end)) return true;
    return false;
  };
}
