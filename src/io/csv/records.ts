import { ByteBuffer, decodeText } from "../../runtime/columns/bytes.js";
import { type Complaint, MALFORMED } from "../text/faults.js";
import { CR, LF } from "../text/hot.js";
import type { TextWindow } from "../text/window.js";
import type { CsvOptions } from "./options.js";

/** The bytes that give a file its structure. One that is not in use is `NONE`. */
export interface Dialect {
  readonly delimiter: number;
  readonly quote: number;
  readonly escape: number;
  readonly comment: number;
  readonly trim: boolean;
}

const NONE = -1;
export const SPACE = 0x20;
const TAB = 0x09;
/** What is returned in place of an index when the window ends too soon. */
export const STARVED = -1;

const UNCLOSED: Complaint = {
  code: MALFORMED,
  problem: "a quoted field is never closed",
  advice: 'The file may be cut short. If its quotes are ordinary text, set quote: "".',
};
const STRAY: Complaint = {
  code: MALFORMED,
  problem: "a quoted field has text after its closing quote",
  advice:
    'Double each quote inside a field. Set escape: "\\\\" if they follow backslashes, or quote: "" if they are ordinary text.',
};

export function dialectOf(options: CsvOptions, delimiter: string, trim = options.trim ?? false): Dialect {
  const byteOf = (character: string | undefined): number => (character ? character.charCodeAt(0) : NONE);
  const { quote = '"', escape = quote, comment } = options;
  return { delimiter: byteOf(delimiter), quote: byteOf(quote), escape: byteOf(escape), comment: byteOf(comment), trim };
}

/** The index after the closing quote of the field that opens at `at`, or `STARVED`. */
export function skipQuoted(bytes: Uint8Array, at: number, end: number, quote: number, escape: number): number {
  for (at++; at < end; at++) {
    const byte = bytes[at];
    if (byte !== quote && byte !== escape) continue;
    if (bytes[at + 1] === quote || (byte !== quote && bytes[at + 1] === escape)) at++;
    else if (byte === quote) return at + 1;
  }
  return STARVED;
}

/** Puts the text of a quoted field into `output`. */
export function unquote(
  bytes: Uint8Array,
  start: number,
  end: number,
  { quote, escape }: Dialect,
  output: ByteBuffer,
): ByteBuffer {
  const target = output.clear().reserve(end - start);
  let length = 0;
  for (let at = start + 1; at < end - 1; at++) {
    if (bytes[at] === quote || (bytes[at] === escape && (bytes[at + 1] === quote || bytes[at + 1] === escape))) at++;
    target[length++] = bytes[at];
  }
  output.length = length;
  return output;
}

/** The start of the line after the one that `at` is in, or `STARVED`. */
export function nextLine({ bytes, end, last }: TextWindow, at: number): number {
  while (at < end && bytes[at] !== LF && bytes[at] !== CR) at++;
  if (at === end || (bytes[at] === CR && at + 1 === end)) return last ? end : STARVED;
  return at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1);
}

/** Divides any record into fields, one record at a time. A comment has none. */
export class RecordSplitter {
  /** The start and end of each field, with its quotes. */
  readonly spans: number[] = [];
  count = 0;
  /** Set when the quotes are wrong. The record is then taken to be one line. */
  complaint: Complaint | undefined;
  readonly dialect: Dialect;
  private readonly unquoted = new ByteBuffer();

  constructor(dialect: Dialect) {
    this.dialect = dialect;
  }

  /** Returns the start of the next record, or `STARVED`. */
  split(window: TextWindow, recordStart: number): number {
    const { bytes, end } = window;
    const { delimiter, quote, escape, comment, trim } = this.dialect;
    this.count = 0;
    this.complaint = undefined;
    if (bytes[recordStart] === comment) return nextLine(window, recordStart);
    const isSpace = (at: number): boolean => (bytes[at] === SPACE || bytes[at] === TAB) && bytes[at] !== delimiter;
    const isInside = (at: number): boolean =>
      at < end && bytes[at] !== delimiter && bytes[at] !== LF && bytes[at] !== CR;
    for (let at = recordStart; ; at++) {
      if (trim) while (isSpace(at)) at++;
      const start = at;
      let stop: number;
      if (bytes[at] === quote) {
        stop = at = skipQuoted(bytes, at, end, quote, escape);
        if (at === STARVED) return window.last ? this.refuse(UNCLOSED, window, recordStart) : STARVED;
        while (isSpace(at)) at++;
        if (isInside(at)) return this.refuse(STRAY, window, recordStart);
      } else {
        while (isInside(at)) at++;
        for (stop = at; trim && stop > start && isSpace(stop - 1);) stop--;
      }
      this.spans[2 * this.count] = start;
      this.spans[2 * this.count++ + 1] = stop;
      if (bytes[at] !== delimiter) return nextLine(window, at);
    }
  }

  /** Whether the fields from `first` on hold nothing but spaces. */
  isBlank(bytes: Uint8Array, first = 0): boolean {
    for (let field = first; field < this.count; field++) {
      for (let at = this.spans[2 * field]; at < this.spans[2 * field + 1]; at++)
        if (bytes[at] !== SPACE && bytes[at] !== TAB) return false;
    }
    return true;
  }

  text(bytes: Uint8Array, field: number): string {
    const start = this.spans[2 * field];
    const end = this.spans[2 * field + 1];
    return bytes[start] === this.dialect.quote
      ? unquote(bytes, start, end, this.dialect, this.unquoted).toString()
      : decodeText(bytes, start, end);
  }

  texts(bytes: Uint8Array): string[] {
    const texts: string[] = [];
    for (let field = 0; field < this.count; field++) texts.push(this.text(bytes, field));
    return texts;
  }

  private refuse(complaint: Complaint, window: TextWindow, recordStart: number): number {
    this.complaint = complaint;
    return nextLine(window, recordStart);
  }
}
