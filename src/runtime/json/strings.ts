import { ByteBuffer } from "../columns/bytes.js";
import { BACKSLASH, escapedByte, hexDigit } from "./scanner.js";

/** The text of one JSON string at a time. It is copied only when it has escapes. */
export class JsonString {
  bytes: Uint8Array;
  start = 0;
  end = 0;
  private readonly unescaped = new ByteBuffer();

  constructor() {
    this.bytes = this.unescaped.bytes;
  }

  /** Takes a checked string, with its quotes. Half a surrogate pair, which UTF-8 cannot hold, becomes U+FFFD. */
  read(bytes: Uint8Array, start: number, end: number): this {
    let at = ++start;
    for (end--; at < end && bytes[at] !== BACKSLASH;) at++;
    if (at === end) return this.hold(bytes, start, end);
    const output = this.unescaped.clear();
    output.append(bytes, start, at);
    while (at < end) {
      if (bytes[at] !== BACKSLASH) output.push(bytes[at++]);
      else if (bytes[at + 1] !== 0x75) {
        output.push(escapedByte(bytes[at + 1]));
        at += 2;
      } else {
        let units = "";
        for (; at < end && bytes[at] === BACKSLASH && bytes[at + 1] === 0x75; at += 6) units += unitAt(bytes, at + 2);
        output.appendText(units);
      }
    }
    return this.hold(output.bytes, 0, output.length);
  }

  private hold(bytes: Uint8Array, start: number, end: number): this {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    return this;
  }
}

function unitAt(bytes: Uint8Array, at: number): string {
  let unit = 0;
  for (let index = 0; index < 4; index++) unit = 16 * unit + hexDigit(bytes[at + index]);
  return String.fromCharCode(unit);
}
