import { ByteBuffer, decodeText, equalBytes } from "../columns/bytes.js";

/** Texts come from data, so only so many are remembered. */
const MAX_REMEMBERED = 1024;

/** Remembers what was made from each text, such as a zone from its name. While the text repeats, it makes no string. */
export class TextLookup<Result> {
  private readonly known = new Map<string, Result>();
  private readonly lastText = new ByteBuffer();
  private last: Result | undefined;

  constructor(private readonly make: (text: string) => Result) {}

  get(bytes: Uint8Array, start: number, end: number): Result {
    const { known, lastText } = this;
    if (known.size > 0 && equalBytes(bytes, start, end, lastText.bytes, 0, lastText.length)) return this.last as Result;
    const text = decodeText(bytes, start, end);
    if (!known.has(text)) {
      const result = this.make(text);
      if (known.size === MAX_REMEMBERED) known.clear();
      known.set(text, result);
    }
    lastText.clear().append(bytes, start, end);
    return (this.last = known.get(text) as Result);
  }
}
