import { decodeText } from "../../runtime/columns/bytes.js";
import type { DataFile } from "../files/data-file.js";
import { type Complaint, fatalError } from "../text/faults.js";
import { maxCapacity, recordTooLong } from "../text/read.js";
import { openText } from "../text/stream.js";
import { TextWindow } from "../text/window.js";
import type { CsvOptions } from "./options.js";
import { type Dialect, dialectOf, nextLine, RecordSplitter, SPACE, STARVED } from "./records.js";

const HEAD_BYTES = 1 << 16;
const DELIMITERS = [",", ";", "\t", "|"];

/** The start of a file, from which its layout is worked out. */
export interface Head {
  /** It is at the first line that may be a record. */
  readonly window: TextWindow;
  readonly seekable: boolean;
  /** Those that the file may be in, likeliest first. */
  readonly dialects: readonly Dialect[];
}

export interface HeadRecord {
  readonly texts: readonly string[];
  /** Its position, and that of the record after it. */
  readonly start: number;
  readonly end: number;
  readonly blank: boolean;
  /** Whether a space follows every delimiter. */
  readonly spaced: boolean;
  readonly complaint: Complaint | undefined;
}

export async function readHead(file: DataFile, options: CsvOptions): Promise<Head> {
  const stream = await openText(file, options);
  const window = new TextWindow(stream, 0, stream.seekable ? Math.min(HEAD_BYTES, file.size + 1) : HEAD_BYTES);
  const advance = async (): Promise<void> => {
    if (!(await window.advance(maxCapacity(options))))
      throw await fatalError(file, options, recordTooLong(window, options));
  };
  const endOfLine = async (): Promise<number> => {
    while (nextLine(window, window.at) === STARVED) await advance();
    return nextLine(window, window.at);
  };
  try {
    await advance();
    window.skipByteOrderMark();
    for (let line = 0; line < (options.skipLines ?? 0) && !window.exhausted; line++) window.at = await endOfLine();
    const lineEnd = await endOfLine();
    const stated = /^"?sep=([^"\r\n\x80-\uffff])"?[,;\t]*[\r\n]*$/i.exec(
      decodeText(window.bytes, window.at, Math.min(lineEnd, window.at + 200)),
    );
    if (stated !== null) window.at = lineEnd;
    const delimiter = options.delimiter ?? stated?.[1];
    const dialects = (delimiter === undefined ? DELIMITERS : [delimiter]).map((each) => dialectOf(options, each));
    // A head that ends before any record that has text does not show the layout.
    while (!window.last && !dialects.every((dialect) => hasText(window, dialect))) await advance();
    return { window, seekable: stream.seekable, dialects };
  } finally {
    await window.close();
  }
}

/** At most `limit` whole records from a position in the head, leaving out comments. */
export function* headRecords(
  window: TextWindow,
  dialect: Dialect,
  limit: number,
  position = window.position,
): Generator<HeadRecord> {
  const splitter = new RecordSplitter(dialect);
  const { bytes, offset } = window;
  for (
    let at = position - offset, next;
    limit > 0 && at < window.end && (next = splitter.split(window, at)) !== STARVED;
    at = next
  ) {
    const { count, spans, complaint } = splitter;
    if (count === 0 && complaint === undefined) continue;
    const blank = complaint === undefined && splitter.isBlank(bytes);
    let spaced = count > 1;
    for (let field = 1; field < count; field++) spaced &&= bytes[spans[2 * field]] === SPACE;
    yield { texts: splitter.texts(bytes), start: offset + at, end: offset + next, blank, spaced, complaint };
    if (!blank) limit--;
  }
}

/** A record's fields as names. In a spaced header a quote still counts after the space. */
export function headerTexts(window: TextWindow, dialect: Dialect, record: HeadRecord): readonly string[] {
  const [trimmed = record] = record.spaced ? headRecords(window, { ...dialect, trim: true }, 1, record.start) : [];
  return trimmed.texts;
}

function hasText(window: TextWindow, dialect: Dialect): boolean {
  for (const { blank } of headRecords(window, dialect, 1)) if (!blank) return true;
  return false;
}
